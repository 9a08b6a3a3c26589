package org.changediag.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorStateTest {
    @TempDir
    Path folder;

    private Path policy;
    private Path state;

    @BeforeEach
    void savePolicy() {
        state = folder.resolve("state.json");
        usePolicy("nile", 1);
    }

    @ParameterizedTest
    @CsvSource({"nile,false", "nile,true", "wald,false", "dice-10,true"})
    void runsInPartsEndAsAnUnbrokenRunDoes(String name, boolean repeats) throws IOException {
        usePolicy(name, 0.5);
        List<String> rows = Run.of("simulate", "experiments/models/" + name + ".yaml", "--streams", 6, "--length", 90)
                .out()
                .lines()
                .toList();
        Object[] flags = {"--stream", "stream", "--time", "time"};
        String last = "";
        for (int from = 1, to = 3; from < rows.size(); from = to, to = Math.min(to + 91, rows.size())) {
            last = resume(rows.get(0) + "\n" + String.join("\n", rows.subList(repeats ? 1 : from, to)), flags)
                    .out();
        }
        assertThat(last.lines()).hasSize(6);
        assertThat(last).isEqualTo(monitor(String.join("\n", rows), flags).out());
    }

    @Test
    @Timeout(120)
    void printsAnAlarmWhileThePipeIsOpenAndSurvivesAKill() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "monitor",
                        policy.toString(),
                        "--json",
                        "--restart",
                        "--state",
                        state.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String alarm;
        try (BufferedReader out = process.inputReader(UTF_8)) {
            process.getOutputStream().write("flow\n1000\n100\n900\n".getBytes(UTF_8));
            process.getOutputStream().flush();
            alarm = out.readLine();
            while (!Files.exists(state) || !Files.readString(state).contains("\"rows\":3")) {
                Thread.sleep(20);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(alarm
                        + System.lineSeparator()
                        + resume("850\n600\n1100\n", "--restart").out())
                .isEqualTo(
                        monitor("1000\n100\n900\n850\n600\n1100\n", "--restart").out());
    }

    @Test
    void rowsThatMayRepeatByChanceNeedTheFlag() throws IOException {
        resume("1100\n");
        assertThat(resume("1100\n").err()).contains("--rows again");
        assertThat(resume("1100\n", "--rows", "again").json().get("n").asInt()).isEqualTo(1);
        assertThat(resume("1100\n", "--rows", "new").json().get("n").asInt()).isEqualTo(2);
        assertThat(resume("1200\n", "--rows", "again").status()).isEqualTo(2);
        assertThat(resume("1200\n").json().get("n").asInt()).isEqualTo(3);
    }

    @Test
    void aBadRowLeavesTheEarlierOnesSavedAndAnEditedPastIsRefused() throws IOException {
        assertThat(resume("t,flow\n1,1000\n2,900\n3,oops\n", "--time", "t").status())
                .isEqualTo(2);
        assertThat(resume("t,flow\n1,1000\n2,901\n3,800\n", "--time", "t").err())
                .contains("repeats only part");
        String mended = "t,flow\n1,1000\n2,900\n3,800\n";
        Run resumed = resume(mended, "--time", "t");
        assertThat(resumed.err()).contains("first 2 rows");
        assertThat(resumed.out()).isEqualTo(monitor(mended, "--time", "t").out());
    }

    @Test
    void aStateThatDoesNotFitIsNamedAndLeftAlone() throws IOException {
        resume("1000\n");
        String saved = Files.readString(state);
        assertThat(resume("900\n", "--restart").err()).contains("without --restart");
        Files.writeString(state, saved.replace("\"format_version\":3", "\"format_version\":4"));
        assertThat(resume("900\n").err()).contains("later version");
        for (String damaged : List.of(saved.replace("\"n\":1", "\"n\":2"), saved.substring(0, 99), "notes", "{}")) {
            Files.writeString(state, damaged);
            assertThat(resume("900\n").err()).contains("damaged");
            assertThat(state).hasContent(damaged);
        }
        Files.writeString(state, saved);
        usePolicy("nile", 2);
        assertThat(resume("900\n").err()).contains("another policy");
    }

    @Test
    void aStateOfTheFirstVersionStillResumes() throws IOException {
        Files.copy(Path.of("src/test/resources/formats/v1/monitor-state.jsonl"), state);
        String all = "id,t,flow\na,1,1000\nb,1,100\na,2,900\na,3,500\n";
        Run resumed = resume(all, "--stream", "id", "--time", "t");
        assertThat(resumed.err()).contains("first 3 rows");
        assertThat(withFewDigits(resumed)).isEqualTo(withFewDigits(monitor(all, "--stream", "id", "--time", "t")));
    }

    /** The sample's last row had no line end, and the next input does not give it again. */
    @Test
    void aStateOfTheSecondVersionStillResumes() throws IOException {
        Files.copy(Path.of("src/test/resources/formats/v2/monitor-state.jsonl"), state);
        Run resumed = resume("id,t,flow\na,3,500\n", "--stream", "id", "--time", "t");
        String all = "id,t,flow\na,1,1000\nb,1,100\na,2,900\na,3,500\n";
        assertThat(withFewDigits(resumed)).isEqualTo(withFewDigits(monitor(all, "--stream", "id", "--time", "t")));
    }

    private static String withFewDigits(Run run) {
        // A stream that ended under version 1 has no record of its columns.
        return run.out().replace("[\"flow\"]", "[]").replaceAll("(\\.\\d{9})\\d+", "$1");
    }

    private void usePolicy(String name, double threshold) {
        policy = folder.resolve("policy.json");
        PolicyFile.write(
                Policy.of(ModelFile.read(Path.of("experiments/models", name + ".yaml")), new ThresholdRule(threshold)),
                policy);
    }

    private Run resume(String data, Object... flags) throws IOException {
        return monitor(
                data,
                Stream.concat(Stream.of("--state", state), Stream.of(flags)).toArray());
    }

    private Run monitor(String data, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), data);
        return Run.of(Stream.concat(Stream.of("monitor", policy, file, "--json"), Stream.of(flags))
                .toArray());
    }
}
