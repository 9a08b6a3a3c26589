package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.io.PolicyFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.HysteresisRule;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands as they run in service: processes in a heap of 64 MB that follow a file, save, serve and are killed. */
@Timeout(600)
class ServiceTest {
    @TempDir
    Path folder;

    private Path policy;
    private Path log;
    private Path state;
    private Process process;
    private URI status;

    @BeforeEach
    void savePolicy() throws IOException {
        policy = folder.resolve("policy.json");
        state = folder.resolve("state");
        log = Files.writeString(folder.resolve("log.csv"), "t,x\n");
        Problem problem = Problem.builder()
                .columns(List.of("x"))
                .timeStep(1)
                .change(0, 0.001)
                .before(Laws.gaussian(0, 1))
                .cause("high", Laws.gaussian(9, 1))
                .ends("high", 0.01)
                .delayCost(1)
                .falseAlarmCost(10)
                .build();
        PolicyFile.write(Policy.of(problem, new HysteresisRule(0.9, 0.1)), policy);
    }

    @AfterEach
    void kill() throws InterruptedException {
        if (process != null) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void noticesGoToStandardErrorAndAmongTheLinesOnlyIfAsked() throws IOException {
        append(1, 150, n -> n > 20 ? "NA" : "0");
        Run plain = Run.of("monitor", policy, log, "--json");
        assertThat(plain.err()).containsOnlyOnce("notice: at observation 120: x went silent");
        assertThat(plain.out()).doesNotContain("notice");
        assertThat(Run.of("monitor", policy, log, "--json", "--notices").out()).startsWith("""
                        {"event":"notice","alarm":false,"n":120,"kind":"silent","ended":false,"columns":["x"],"message":""");
        assertThat(Run.of("monitor", policy, log, "--serve", "80a").err()).contains("HOST:PORT");
    }

    @Test
    @Tag("slow")
    void tenMillionRowsCountOnceThroughAKillAndARotation() throws IOException, InterruptedException {
        IntFunction<String> reading = n -> n % 100_000 >= 99_000 ? "9" : n % 100_000 / 200 == 7 ? "NA" : "0";
        append(1, 6_000_000, reading);
        start("monitor", policy, log);
        await(now -> now.get("rows").asInt() > 1_000_000);
        Run second = Run.of("monitor", policy, log, "--time", "t", "--state", state);
        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("in use by another monitor");
        kill();

        Files.move(log, folder.resolve("log.csv.1"));
        append(6_000_001, 10_000_000, reading);
        start("monitor", policy, log);
        assertThat(await(now -> now.at("/streams/0/time").asInt() == 10_000_000)
                        .at("/streams/0/n")
                        .asInt())
                .isEqualTo(10_000_000);
        process.toHandle().destroy();
        process.waitFor();
        assertThat(Files.readAllLines(folder.resolve("out")).stream()
                        .map(line -> new Run(0, line, "").json())
                        .filter(line -> line.get("event").asText().equals("raise"))
                        .map(line -> line.get("n").asInt())
                        .distinct())
                .containsExactlyElementsOf(IntStream.range(0, 100)
                        .mapToObj(k -> 100_000 * k + 99_000)
                        .toList());
    }

    @Test
    @Tag("slow")
    void watchResumesInAFileThatHasLostItsHeader() throws IOException, InterruptedException {
        Random random = new Random(1);
        append(1, 150, n -> Double.toString(random.nextGaussian()));
        start("watch", log, "--learn", 200);
        assertThat(await(now -> now.get("rows").asInt() == 150)
                        .at("/streams/0/learning")
                        .asBoolean())
                .isTrue();
        process.toHandle().destroy();
        process.waitFor();

        Files.writeString(log, "");
        append(151, 340, n -> Double.toString(random.nextGaussian() + (n > 300 ? 8 : 0)));
        start("watch", log, "--learn", 200);
        assertThat(await(now -> now.at("/streams/0/n").asInt() == 340)
                        .at("/streams/0/cause")
                        .asText())
                .isEqualTo("x high");
    }

    private void append(int first, int last, IntFunction<String> reading) throws IOException {
        try (Writer out = Files.newBufferedWriter(log, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            for (int n = first; n <= last; n++) {
                out.write(n + "," + reading.apply(n) + "\n");
            }
        }
    }

    private void start(Object... command) throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Object[] jvm = {
            java, "-Xmx64m", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), Main.class.getName()
        };
        Object[] flags = {"--follow", "--time", "t", "--state", state, "--serve", 0, "--json", "--notices"};
        Path err = folder.resolve("err");
        process = new ProcessBuilder(Stream.of(jvm, command, flags)
                        .flatMap(Stream::of)
                        .map(Object::toString)
                        .toList())
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("out").toFile()))
                .redirectError(err.toFile())
                .start();
        while (!Files.readString(err).contains("/\n")) {
            assertThat(process.isAlive()).as(Files.readString(err)).isTrue();
            Thread.sleep(50);
        }
        status = URI.create(Files.readString(err).replaceFirst("(?s).*Serving at (\\S+).*", "$1status"));
    }

    private JsonNode await(Predicate<JsonNode> condition) throws IOException, InterruptedException {
        for (; ; Thread.sleep(100)) {
            JsonNode now = new ObjectMapper().readTree(status.toURL());
            if (condition.test(now)) {
                return now;
            }
        }
    }
}
