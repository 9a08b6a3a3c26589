package org.changediag.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands write, and where: nothing that was there is lost, and no failure passes in silence. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class WritingTest {
    private static final Path MODEL = Path.of("experiments/models/nile.yaml").toAbsolutePath();

    @TempDir
    Path folder;

    private ProcessBuilder command(Object... args) {
        Stream<String> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        return new ProcessBuilder(Stream.concat(java, Stream.of(args).map(Object::toString))
                        .toList())
                .redirectError(folder.resolve("errors").toFile());
    }

    private Run simulate(Path file) {
        return Run.of("simulate", MODEL, "--length", 2, "-o", file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "/dev/stdout"})
    void aPolicySentToStandardOutputIsAppendedAndStandsAlone(String name) throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "\n\n");
        Process process = command("solve", MODEL, "--method=threshold", "--paths=200", "--test-paths=200", "-o", name)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        assertThat(process.waitFor()).isZero();
        assertThat(log).content().startsWith("\n\n{");
        assertThat(PolicyFile.read(log).problem().name()).isEqualTo("nile");
        assertThat(folder.resolve("errors")).content().containsIgnoringCase("risk");
    }

    @Test
    void aFullDeviceIsAnError() throws Exception {
        File full = new File("/dev/full");
        assumeTrue(full.exists());
        assertThat(command("completion").redirectOutput(full).start().waitFor()).isEqualTo(1);
        assertThat(simulate(full.toPath()).status()).isEqualTo(1);
    }

    @Test
    void noCommandWritesOverItsInput() throws IOException {
        Path model = Files.copy(MODEL, folder.resolve("model.svg"));
        Path link = Files.createSymbolicLink(folder.resolve("link.svg"), model);
        assertThat(List.of(
                        Run.of("simulate", model, "-o", model),
                        Run.of("simulate", model, "-o", link),
                        Run.of("monitor", MODEL, model, "--plot", model),
                        Run.of("backtest", MODEL, model, "--label=x", "-o", model)))
                .allSatisfy(run -> assertThat(run.err()).contains("is also an input"));
        assertThat(model).hasSameBinaryContentAs(MODEL);
    }

    @Test
    void aReplacedFileKeepsItsModeAndALinkStaysALink() throws IOException {
        Path file = folder.resolve("rows.csv");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
        assertThat(simulate(link).status()).isZero();
        for (String mode : List.of("rw-------", "rwxrw-r--")) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
            assertThat(simulate(link).status()).isZero();
            assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString(mode));
        }
        assertThat(link).isSymbolicLink();
        assertThat(file).content().startsWith("stream,time");
    }

    @Test
    void aTargetThatCannotBeWrittenIsRefusedBeforeTheWork() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept"), "kept");
        Files.setPosixFilePermissions(kept, PosixFilePermissions.fromString("r--r--r--"));
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        for (Path target : List.of(kept, loop, Path.of("/proc/policy.json"), folder.resolve("x".repeat(300)))) {
            Run run = Run.of("solve", "absent.yaml", "-o", target);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).startsWith("error: " + target);
        }
        assertThat(kept).hasContent("kept");
    }

    @Test
    void anInterruptLeavesNoDraft() throws Exception {
        Process process = command("simulate", MODEL, "--length=1e11", "-o", folder.resolve("rows.csv"))
                .start();
        try {
            while (Stream.of(folder.toFile().listFiles()).noneMatch(file -> file.length() > 10_000)) {
                Thread.sleep(10);
            }
        } finally {
            process.destroy();
            process.waitFor();
        }
        assertThat(folder.toFile().list()).containsExactly("errors");
    }

    @Test
    void anInterruptedMonitorStillDrawsItsPicture() throws Exception {
        Path policy = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(ModelFile.read(MODEL), new ThresholdRule(1)), policy);
        Path picture = folder.resolve("run.svg");
        Process process =
                command("monitor", policy, "--trace", "--plot", picture).start();
        try (BufferedReader out = process.inputReader(UTF_8)) {
            process.getOutputStream().write("flow\n1100\n".getBytes(UTF_8));
            process.getOutputStream().flush();
            assertThat(out.readLine()).startsWith("observation 1");
            process.toHandle().destroy();
            assertThat(out.readLine()).startsWith("no alarm at observation 1");
            process.waitFor();
        } finally {
            process.destroyForcibly();
        }
        assertThat(picture).content().contains("</svg>");
    }

    @Test
    void noNameCanSteerTheTerminal() throws IOException {
        String name = "\"a\\e[2J\\x9b\\r\"";
        Path model = Files.writeString(
                folder.resolve("model.yaml"),
                Files.readString(MODEL).replace("drop", name).replace("nile", name));
        Path policy = folder.resolve("policy.json");
        assertThat(List.of(
                        Run.of("solve", model, "--method=threshold", "--paths=200", "--test-paths=200", "-o", policy),
                        Run.of("evaluate", policy, "--paths=200"),
                        Run.of("evaluate", policy, "--paths=200", "--json"),
                        Run.of("evaluate", "a\u001b[2J"),
                        Run.of("a\u001b[2J")))
                .allSatisfy(run ->
                        assertThat(run.out() + run.err()).contains("[2J").doesNotContain("\u001b", "\u009b", "\r"));
    }

    @Test
    void anArgumentThatTheLocaleCouldNotDecodeIsRefused() {
        Run run = Run.of("fit", "--cause", "\ufffd\ufffd=a.csv");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("LC_ALL=C.UTF-8");
    }
}
