package org.changediag.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher with stand-ins for Java and Maven, which print what they were given. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class LauncherTest {
    private static final String JAVA = """
            case "$*" in *-Xshare:dump*) for a; do case $a in *ArchiveFile=*) echo x >"${a#*=}";; esac; done;; esac
            echo "$(locale charmap) $*"
            """;
    private static final String MAVEN = "printf '\\033[0m'; echo >>builds; sleep 0.3; touch target/changediag.jar";

    @TempDir
    Path root;

    @BeforeEach
    void copyTheLauncher() throws IOException {
        Files.createDirectories(root.resolve("src/main"));
        Files.createFile(root.resolve("pom.xml"));
        for (String script : List.of("bin/changediag", "bin/archive-classes")) {
            program(script, Files.readString(Path.of(script)));
        }
        program("jdk/bin/java", JAVA);
        program("jdk/bin/mvn", MAVEN);
    }

    private void program(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), "#!/bin/sh\n" + text);
        Files.setPosixFilePermissions(root.resolve(name), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private String shell(String command) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder("sh", "-c", command).directory(root.toFile()).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().put("PATH", root.resolve("jdk/bin") + ":" + System.getenv("PATH"));
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void bothEndsOfAPipelineShareOneBuildEvenAfterAKilledOne() throws IOException {
        String out =
                shell("mkdir target; echo 999999999 >target/launcher.lock; bin/changediag a >&2 | bin/changediag b");
        assertThat(out).contains("changediag.jar a\n", "changediag.jar b\n").doesNotContain("\u001b");
        assertThat(root.resolve("builds")).hasSize(1);
    }

    @Test
    void worksUnderCronWithAnotherCollectorAndASearchPathForFolders() throws IOException {
        assertThat(shell("LANG=C CDPATH=.:/ JAVA_OPTS=-XX:+UseG1GC bin/changediag '*'"))
                .contains("UTF-8 @" + root.toRealPath() + "/bin/jvm.options", "-XX:-UseSerialGC -XX:+UseG1GC -jar")
                .endsWith("changediag.jar *\n");
    }

    @Test
    void anotherJdkGetsAnotherArchiveAndOneThatCannotMakeItGoesWithout() throws IOException {
        String first = shell("bin/changediag a").replaceAll("(?s).*ArchiveFile=(\\S+).*", "$1");
        assertThat(Path.of(first)).isNotEmptyFile();
        program("jdk/bin/java", JAVA + "# A later release");
        assertThat(shell("bin/changediag a")).contains("ArchiveFile=").doesNotContain(first);
        program("jdk/bin/java", "case \"$*\" in *dump*) exit 1;; esac; echo \"$*\"");
        assertThat(shell("bin/changediag a"))
                .endsWith("changediag.jar a\n")
                .doesNotContain("Archive")
                .hasLineCount(1);
    }

    @Test
    void sparkIsBuiltOnlyForACommandThatWillRunOnIt() throws IOException {
        program("jdk/bin/mvn", "case \"$*\" in *-Pspark*) echo Spark; exit 1;; esac; touch target/changediag.jar");
        Files.createDirectories(root.resolve("src/spark"));
        for (String line : List.of(
                "solve m --master local --help",
                "solve -h --master=local",
                "--master local",
                "slove --master local",
                "solve m --master",
                "solve m --master --json",
                "solve -- --master local")) {
            assertThat(shell("bin/changediag " + line)).endsWith("changediag.jar " + line + "\n");
        }
        Matcher commands =
                Pattern.compile("(?m)^  ([a-z]+) ").matcher(Run.of("--help").out());
        assertThat(commands.results().map(found -> found.group(1)))
                .contains("solve", "fit")
                .allSatisfy(command -> {
                    boolean takesIt = Run.of("help", command).out().contains("--master=");
                    assertThat(shell("bin/changediag " + command + " --master local")
                                    .contains("Spark\n"))
                            .as(command)
                            .isEqualTo(takesIt);
                });
    }

    @Test
    void aFailedBuildIsShownWithoutColourCodes() throws IOException {
        program("jdk/bin/mvn", "printf '\\033[1;31mERROR\\033[m no compiler\\n'; exit 1");
        assertThat(shell("bin/changediag a; echo status $?"))
                .contains("\nERROR no compiler\n")
                .endsWith("status 1\n");
    }
}
