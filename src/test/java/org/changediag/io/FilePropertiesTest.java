package org.changediag.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.changediag.InvalidInputException;
import org.changediag.io.FirstVersionTest.Answers;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.testing.RandomProblems;

/** Files come back equal, and a mangled file gives a result or a clear error. */
class FilePropertiesTest {
    private static final List<String> NAMES = List.of(
            "flow",
            "Flow",
            "no",
            "null",
            "~",
            "010",
            "1",
            "1e3",
            "a: b",
            "#1",
            " x ",
            "<<",
            "*a",
            "[",
            "it's \"so\"",
            "two\nlines",
            "\\",
            "=1+1",
            "\u00e9\u6c34\ud83d\ude00",
            "\u0085\u2028.",
            "\u0007",
            "-",
            "a, b",
            "law");
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "1e308",
            "1e-320",
            "9999999999",
            ".nan",
            "1/0",
            "null",
            "[]",
            "{}",
            "[[]]",
            "[1]",
            "[[1, 2], [3]]",
            "{1: 2}",
            "[",
            "}",
            ",",
            ": ",
            "\n",
            "\t",
            "\"",
            "&a ",
            "*a",
            "!!set ",
            "<<: ",
            "---\n",
            "? ",
            "law",
            "parts",
            "sd",
            "covariance",
            "symbols",
            "categorical",
            "independent",
            "gaussian",
            "a.B",
            "force");

    private Path folder;

    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("files");
    }

    @AfterProperty
    void removeFolder() throws IOException {
        for (String name : List.of("file.yaml", "file.json", "")) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    @Provide
    Arbitrary<Problem> problems() {
        return Arbitraries.oneOf(RandomProblems.any(1, 6), Arbitraries.longs().map(seed -> awkward(new Random(seed))));
    }

    @Property(seed = "1", tries = 600)
    void modelsAndPoliciesComeBackEqual(@ForAll("problems") Problem problem) {
        for (Path file : List.of(folder.resolve("file.yaml"), folder.resolve("file.json"))) {
            ModelFile.write(problem, file);
            assertThat(ModelFile.read(file)).isEqualTo(problem);
        }
        Policy policy = Policy.of(problem, new ThresholdRule(problem.delayCost()));
        PolicyFile.write(policy, folder.resolve("file.json"));
        Policy read = PolicyFile.read(folder.resolve("file.json"));
        assertThat(read.problem()).isEqualTo(problem);
        assertThat(read.rule()).isEqualTo(policy.rule());
    }

    @Property(seed = "1", tries = 3000)
    void aMangledModelGivesAModelOrAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Path file = mangle(pick(random, List.of("model.yaml", "model-components.yaml")), "file.yaml", random);
        Problem problem;
        try {
            problem = ModelFile.read(file);
        } catch (InvalidInputException e) {
            assertClear(e, file);
            return;
        }
        ModelFile.write(problem, file);
        assertThat(ModelFile.read(file)).isEqualTo(problem);
    }

    @Property(seed = "1", tries = 1000)
    void aMangledPolicyIsUnchangedOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Path whole = pick(random, FirstVersionTest.policies());
        Path file = mangle("policies/" + whole.getFileName(), "file.json", random);
        try {
            assertThat(Answers.of(PolicyFile.read(file))).isEqualTo(Answers.of(PolicyFile.read(whole)));
        } catch (InvalidInputException e) {
            assertClear(e, file);
        }
    }

    private static void assertClear(InvalidInputException error, Path file) {
        assertThat(error.getMessage())
                .startsWith(file.toString())
                .doesNotContain("Exception")
                .hasLineCount(1);
    }

    /** Replaces a few words, marks or innermost brackets, and sometimes a byte. */
    private Path mangle(String sample, String name, Random random) throws IOException {
        String text = Files.readString(FirstVersionTest.FOLDER.resolve(sample));
        String part = random.nextBoolean() ? "[\\w.]+|[^\\w\\s]" : "\\[[^\\[\\]]*]|\\{[^{}]*}|[\\d.]+";
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            var found =
                    pick(random, Pattern.compile(part).matcher(text).results().toList());
            text = text.substring(0, found.start()) + pick(random, PIECES) + text.substring(found.end());
        }
        byte[] bytes = text.getBytes(UTF_8);
        if (random.nextInt(8) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return Files.write(folder.resolve(name), bytes);
    }

    /** A problem with odd names, mixed families, and numbers that often repeat, as the writer leaves those out. */
    private static Problem awkward(Random random) {
        int[] kinds = random.ints(1 + random.nextInt(3), 0, 3).toArray();
        List<String> symbols = names(random, 2);
        ProblemBuilder builder = Problem.builder()
                .name(pick(random, NAMES))
                .columns(names(random, random.nextBoolean() ? kinds.length : 0))
                .change(pick(random, List.of(0.0, 1.0, 1.0 / 3)), 1e-5)
                .before(law(kinds, symbols, random))
                .delayCost(Math.exp(100 * random.nextGaussian()))
                .falseAlarmCost(random.nextInt(2))
                .misdiagnosisCost(random.nextInt(2));
        names(random, 1 + random.nextInt(3)).forEach(name -> builder.cause(name, law(kinds, symbols, random)));
        double[] lag =
                IntStream.of(kinds).mapToDouble(kind -> kind == 0 ? -0.3 : 0).toArray();
        Correction correction = Correction.none().withAutoregression(lag, lag).withClip(3);
        return builder.correction(random.nextBoolean() ? correction : Correction.none())
                .build();
    }

    /** Columns of kind 0 hold real numbers, 1 counts and 2 symbols. */
    private static Law law(int[] kinds, List<String> symbols, Random random) {
        if (kinds.length == 2 && kinds[0] + kinds[1] == 0 && random.nextBoolean()) {
            return Laws.gaussian(new double[] {0, random.nextInt(2)}, new double[][] {
                {1, 0.1}, {0.1, 1 + random.nextInt(2)}
            });
        }
        return Laws.independent(IntStream.of(kinds)
                .mapToObj(kind -> {
                    double x = pick(random, List.of(0.5, 1.0));
                    return pick(
                            random,
                            switch (kind) {
                                case 0 -> List.of(Laws.gaussian(x, 1), Laws.gamma(x, 1), Laws.weibull(x, 1));
                                case 1 -> List.of(Laws.poisson(x), Laws.bernoulli(x), Laws.binomial(x, 4));
                                default -> List.of(Laws.categorical(symbols, x, 1 - x));
                            });
                })
                .toList());
    }

    private static List<String> names(Random random, int count) {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        return names.subList(0, count);
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
