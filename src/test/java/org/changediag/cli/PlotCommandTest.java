package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.changediag.io.PolicyFile;
import org.changediag.plot.Pictures;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotCommandTest {
    @TempDir
    Path folder;

    @Test
    void drawsThePathThatItReports() throws IOException {
        Path file = folder.resolve("a.svg");

        JsonNode json = Run.of("plot", policy(2), "-o", file, "--view", "regions,polar,posterior", "--json")
                .json();

        assertThat(Pictures.texts(Files.readString(file)))
                .contains("change at θ = " + json.get("change_time") + ": "
                        + json.get("cause").asText())
                .contains("alarm: " + json.get("declared").asText(), "h₁ = h₂", "radius r₂");
    }

    @Test
    void aSeedGivesTheSamePng() {
        Path policy = policy(2);
        Run.of("plot", policy, "-o", folder.resolve("a.png"));
        Run.of("plot", policy, "-o", folder.resolve("b.PNG"), "--threads", 1);
        Run.of("plot", policy, "-o", folder.resolve("c.png"), "--seed", 2);

        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.PNG"));
        assertThat(folder.resolve("c.png").toFile().length())
                .isNotIn(0L, folder.resolve("a.png").toFile().length());
    }

    @Test
    void aFaceIsChosenByNameOrNumber() throws IOException {
        Path file = folder.resolve("a.svg");
        Run.of("plot", policy(12), "-o", file, "--face", "c11, 4");

        assertThat(Pictures.texts(Files.readString(file))).contains("c11", "declare c4", "h₁₁ = h₄");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | a.gif | --no-path | .svg or .png",
                "2 | a.svg | --face c1,leak | --face is 'c1,leak'",
                "2 | a.svg | --face 1,3 | second cause is 3",
                "2 | a.svg | --face 2,c2 | one cause twice",
                "2 | a.svg | --stage -1 | stage is -1",
                "2 | a.svg | --view posterior --no-path | leave out --no-path",
                "2 | a | --paper | no policy",
                "5 | a.svg | --view polar | 2 or 3 causes"
            })
    void badRequestsNameTheRemedy(int causes, String name, String options, String message) {
        Path file = folder.resolve(name);

        Run run = Run.of(Stream.concat(Stream.of("plot", policy(causes), "-o", file), Arrays.stream(options.split(" ")))
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(file).doesNotExist();
    }

    @Test
    void compressReportsItsRuleBesideTheSource() throws IOException {
        Path source = policy(2);
        Path small = folder.resolve("small.json");

        JsonNode json = Run.of("compress", source, "-o", small, "--test-paths", 5000, "--json")
                .json();

        assertThat(json.get("bytes").asLong()).isEqualTo(Files.size(small));
        assertThat(json.get("risk"))
                .isEqualTo(Run.of("evaluate", small, "--paths", 5000, "--json")
                        .json()
                        .get("risk"));
        assertThat(json.get("source_risk"))
                .isEqualTo(Run.of("evaluate", source, "--paths", 5000, "--json")
                        .json()
                        .get("risk"));
    }

    private Path policy(int causes) {
        Path file = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(RandomProblems.shifts(3, causes), new ThresholdRule(5)), file);
        return file;
    }
}
