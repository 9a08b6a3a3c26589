package org.changediag.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.RandomStream;
import org.changediag.io.ModelFile;
import org.changediag.law.internal.Family;
import org.changediag.model.Problem;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every law must do. A law's reference file lists cases, each with the law as a model file has it, the source of
 * its values, and pairs of a point and a value. A null in a point is a missing column.
 */
class LawContractTest {
    private static final int DRAWS = 20_000;
    private static final double[] WILD = {-Double.MAX_VALUE, -1e300, -1, 0, Double.MIN_VALUE, 1, 1e300, Double.MAX_VALUE
    };

    @TempDir
    private Path folder;

    static List<Named<JsonNode>> references() throws IOException {
        List<Named<JsonNode>> references = new ArrayList<>();
        for (String name : Stream.concat(
                        Stream.of("categorical", "independent"),
                        Arrays.stream(Family.values()).map(Family::label))
                .toList()) {
            for (JsonNode reference :
                    new ObjectMapper().readTree(LawContractTest.class.getResource("/laws/" + name + ".json"))) {
                assertThat(reference.path("source").asText()).isNotBlank();
                references.add(Named.of(reference.get("law").toString(), reference));
            }
        }
        return references;
    }

    @ParameterizedTest
    @MethodSource("references")
    void densitiesAndMarginalsAreThoseOfTheReference(JsonNode reference) throws IOException {
        Law law = law(reference);
        for (JsonNode pair : reference.get("log_density")) {
            double[] point = point(pair);
            double expected = Double.parseDouble(pair.get(1).asText());
            var tolerance = within(Double.isFinite(expected) ? 1e-9 * (1 + Math.abs(expected)) : 0);
            assertThat(law.logMarginalDensity(point)).as("%s", pair).isCloseTo(expected, tolerance);
            if (Arrays.stream(point).noneMatch(Double::isNaN)) {
                assertThat(law.logDensity(point)).as("%s", pair).isCloseTo(expected, tolerance);
            }
        }
        assertThat(law.logMarginalDensity(filled(law, Double.NaN))).isZero();
    }

    @ParameterizedTest
    @MethodSource("references")
    void wildValuesGiveNeitherNanNorAnInfiniteDensity(JsonNode reference) throws IOException {
        Law law = law(reference);
        for (double value : WILD) {
            assertThat(law.logDensity(filled(law, value)) < Double.POSITIVE_INFINITY)
                    .as("at %s", value)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("references")
    void drawsLieInTheSupportAndFollowTheDistributionFunction(JsonNode reference) throws IOException {
        Law law = law(reference);
        double[][] draws = draws(law, DRAWS);
        assertThat(Arrays.stream(draws).mapToDouble(law::logDensity).sum()).isFinite();
        for (JsonNode pair : reference.get("cdf")) {
            double[] corner = point(pair);
            double expected = pair.get(1).asDouble();
            double below = (double) Arrays.stream(draws)
                    .filter(draw -> IntStream.range(0, draw.length).allMatch(k -> draw[k] <= corner[k]))
                    .count();
            assertThat(below / DRAWS)
                    .as("%s", pair)
                    .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / DRAWS)));
        }
    }

    @ParameterizedTest
    @MethodSource("references")
    void aSamplerKeepsNothingBetweenDraws(JsonNode reference) throws IOException {
        Law law = law(reference);
        RandomStream random = random();
        for (double[] expected : draws(law, 20)) {
            double[] draw = filled(law, 0);
            law.sampler(random).sample(draw);
            assertThat(draw).containsExactly(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("references")
    void aLawComesBackEqualFromAFileAndFromTheWire(JsonNode reference) throws IOException, ClassNotFoundException {
        Problem problem = problem(reference);
        Law law = problem.law(1);
        ModelFile.write(problem, folder.resolve("again.yaml"));
        assertThat(ModelFile.read(folder.resolve("again.yaml")).law(1))
                .isEqualTo(law)
                .hasSameHashCodeAs(law)
                .isNotEqualTo(Laws.gaussian(17, 1));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(law);
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(law);
    }

    private Law law(JsonNode reference) throws IOException {
        return problem(reference).law(1);
    }

    private Problem problem(JsonNode reference) throws IOException {
        return ModelFile.read(Files.writeString(
                folder.resolve("model.yaml"),
                "{change: {p0: 1}, causes: [{after: " + reference.get("law") + "}], costs: {delay: 1}}"));
    }

    private static double[] point(JsonNode pair) {
        return pair.get(0)
                .valueStream()
                .mapToDouble(x -> x.asDouble(Double.NaN))
                .toArray();
    }

    private static double[] filled(Law law, double value) {
        return law.outcomes().stream().mapToDouble(outcome -> value).toArray();
    }

    private static double[][] draws(Law law, int count) {
        Law.Sampler sampler = law.sampler(random());
        double[][] draws = new double[count][law.outcomes().size()];
        Arrays.stream(draws).forEach(sampler::sample);
        return draws;
    }

    private static RandomStream random() {
        return RandomStream.of(1, "contract", 0);
    }
}
