package org.changediag.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.law.Law;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;

/**
 * A known process: columns of stationary AR(1) noise with variance 1. One cause adds the shift to the first column, and
 * the other takes it from the last.
 */
record Plant(int columns, double autocorrelation, double shift) {
    /** An endless run of a regime from 0 to 2. */
    Supplier<double[]> run(int regime, Random random) {
        double[] noise = new double[columns];
        Arrays.setAll(noise, k -> random.nextGaussian());
        double innovation = Math.sqrt(1 - autocorrelation * autocorrelation);
        return () -> {
            Arrays.setAll(noise, k -> autocorrelation * noise[k] + innovation * random.nextGaussian());
            double[] row = noise.clone();
            row[0] += regime == 1 ? shift : 0;
            row[columns - 1] -= regime == 2 ? shift : 0;
            return row;
        };
    }

    double[][] rows(int regime, int count, Random random) {
        return Stream.generate(run(regime, random)).limit(count).toArray(double[][]::new);
    }

    Recordings record(int rows, Random random) {
        return Recordings.empty()
                .before(rows(0, rows, random))
                .cause("up", rows(1, rows, random))
                .cause("down", rows(2, rows, random));
    }

    /** The share of runs of this process in which a monitor raises the alarm before the change comes. */
    double falseAlarmRate(Policy policy, int runs, Random random) {
        int alarms = 0;
        for (int i = 0; i < runs; i++) {
            Monitor monitor = Monitor.of(policy);
            Supplier<double[]> normal = run(0, random);
            while (monitor.alarm().isEmpty()
                    && random.nextDouble() >= policy.problem().changeProbability()) {
                monitor.observe(normal.get());
            }
            alarms += monitor.alarm().isPresent() ? 1 : 0;
        }
        return (double) alarms / runs;
    }

    /** The problem of these laws, with the costs that a fit starts with. */
    static Problem problem(List<Law> laws, Correction correction, double changeProbability) {
        ProblemBuilder builder = Problem.builder()
                .change(0, changeProbability)
                .correction(correction)
                .before(laws.get(0))
                .delayCost(1)
                .falseAlarmCost(1000)
                .misdiagnosisCost(1000);
        IntStream.range(1, laws.size()).forEach(i -> builder.cause("cause " + i, laws.get(i)));
        return builder.build();
    }
}
