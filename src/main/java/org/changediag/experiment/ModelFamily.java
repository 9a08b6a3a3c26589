package org.changediag.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.DirichletSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Components;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Problems;

/**
 * The kinds of the example models, at any number of causes. Stored studies rely on these definitions.
 *
 * @deprecated Name the family in a study's spec.
 */
@Deprecated(since = "0.3.0")
public enum ModelFamily {
    /** A fair die turns into one of M loaded ones. The dice, priors and costs are drawn once for each M. */
    DICE,

    /** A mean moves to one of M levels within two standard deviations, and a wrong level costs by its distance. */
    LEVELS,

    /** One of M independent sensors shifts by a standard deviation. */
    SENSORS,

    /** K components in suspended animation, a sensor on each. The M = 2^K - 1 causes are the failed subsets. */
    COMPONENTS,
    /** A fault on one of M sensors grows through three stages, each plainer and dearer. There are 3 M + 1 states. */
    GROWING;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Problem problem(int causes) {
        Checks.between("causes", causes, 1, Problem.MAX_CAUSES);
        Checks.fitsInHeap(key() + " with " + causes + " causes", 40.0 * causes * causes, "give fewer causes");
        ProblemBuilder builder = switch (this) {
            case DICE -> dice(causes);
            case LEVELS -> levels(causes);
            case SENSORS -> sensors(causes);
            case COMPONENTS -> components(causes);
            case GROWING -> growing(causes);
        };
        // The example files named dice-M hold other draws.
        return builder.name((this == DICE ? "random-" : "") + key() + "-" + causes)
                .delayCost(1)
                .build();
    }

    private static ProblemBuilder dice(int causes) {
        RandomStream random = RandomStream.of(0, "dice", causes);
        int faces = (int) Math.max(4, Math.round(12 * Math.log10(causes) - 4));
        DirichletSampler loaded = DirichletSampler.symmetric(random, faces, 2.5);
        double[] priors = causes == 1
                ? new double[] {1}
                : DirichletSampler.symmetric(random, causes, 3).sample();
        ProblemBuilder builder =
                Problem.builder().change(0.01, 0.02).before(Laws.categorical(vector(faces, face -> 1.0 / faces)));
        for (int i = 0; i < causes; i++) {
            builder.cause("c" + (i + 1), priors[i], Laws.categorical(loaded.sample()));
        }
        return builder.falseAlarmCost(vector(causes, j -> random.nextInt(60, 141)))
                .misdiagnosisCost(matrix(causes, (i, j) -> i.equals(j) ? 0 : random.nextInt(10, 91)));
    }

    private static ProblemBuilder levels(int causes) {
        int below = causes / 2;
        int above = causes - below;
        double[] steps = vector(causes, i -> i < below ? i - below : i - below + 1);
        ProblemBuilder builder = Problem.builder().change(0, 0.02).before(Laws.gaussian(0, 1));
        for (int i = 0; i < causes; i++) {
            builder.cause("c" + (i + 1), Laws.gaussian(2 * steps[i] / above, 1));
        }
        return builder.falseAlarmCost(100)
                .misdiagnosisCost(matrix(causes, (i, j) -> 100 * Math.abs(steps[i] - steps[j]) / above));
    }

    private static ProblemBuilder sensors(int causes) {
        ProblemBuilder builder = Problem.builder().change(0, 0.02).before(shifted(causes, sensor -> 0));
        for (int i = 0; i < causes; i++) {
            int moved = i;
            builder.cause("c" + (i + 1), shifted(causes, sensor -> sensor == moved ? 1 : 0));
        }
        return builder.columns(sensorNames(causes)).falseAlarmCost(100).misdiagnosisCost(50);
    }

    private static ProblemBuilder components(int causes) {
        int count = Integer.bitCount(causes);
        if (Integer.bitCount(causes + 1) != 1) {
            throw new InvalidInputException(
                    "causes is " + causes + ", but K components have 2^K - 1: give 1, 3, 7, 15, 31 and so on");
        }
        List<Law> after = IntStream.rangeClosed(1, causes)
                .mapToObj(failed -> shifted(count, sensor -> failed >> sensor & 1))
                .toList();
        Components components = Components.which(vector(count, k -> (k + 1) / 100.0));
        return Problems.suspendedAnimation(components, shifted(count, sensor -> 0), after)
                .columns(sensorNames(count))
                .falseAlarmCost(100)
                .misdiagnosisCost(matrix(causes, (i, j) -> 40 * Integer.bitCount((i + 1) ^ (j + 1))));
    }

    private static ProblemBuilder growing(int causes) {
        double[] shifts = {0.5, 1, 2};
        double[] delayCosts = {0.3, 1, 8};
        HiddenState normal = HiddenState.normal("normal", shifted(causes, sensor -> 0));
        Map<String, Double> onsets = new LinkedHashMap<>();
        IntStream.rangeClosed(1, causes).forEach(cause -> onsets.put("c" + cause + " stage 1", 0.02 / causes));
        ProblemBuilder builder = Problem.builder().state(normal.to(onsets));
        for (int i = 0; i < causes; i++) {
            int moved = i;
            String cause = "c" + (i + 1);
            for (int stage = 0; stage < shifts.length; stage++) {
                double shift = shifts[stage];
                HiddenState state = HiddenState.faulty(
                                cause + " stage " + (stage + 1),
                                cause,
                                shifted(causes, sensor -> sensor == moved ? shift : 0))
                        .withDelayCost(delayCosts[stage]);
                builder.state(stage + 1 < shifts.length ? state.to(cause + " stage " + (stage + 2), 0.05) : state);
            }
        }
        return builder.columns(sensorNames(causes)).falseAlarmCost(100).misdiagnosisCost(50);
    }

    private static Law shifted(int sensors, IntToDoubleFunction mean) {
        return Laws.gaussian(vector(sensors, mean), vector(sensors, sensor -> 1));
    }

    private static List<String> sensorNames(int sensors) {
        return IntStream.rangeClosed(1, sensors).mapToObj(k -> "s" + k).toList();
    }

    private static double[] vector(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    private static double[][] matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
        double[][] matrix = new double[size][];
        Arrays.setAll(matrix, i -> vector(size, j -> entry.applyAsDouble(i, j)));
        return matrix;
    }
}
