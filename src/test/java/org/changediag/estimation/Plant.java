package org.changediag.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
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
            return shifted(noise.clone(), regime);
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

    /** The shares of runs with a false alarm and with a wrong or no cause, and the mean delay. */
    record Results(double falseAlarms, double wrong, double delay) {
        double risk() {
            return delay + 1000 * (falseAlarms + wrong);
        }
    }

    /** Monitors runs of this process, which are the same for every policy. A run ends 2,000 rows after its change. */
    Results monitor(Policy policy, int runs) {
        double falseAlarms = 0;
        double wrong = 0;
        double delay = 0;
        Random seeds = new Random(1);
        for (int i = 0; i < runs; i++) {
            Random random = new Random(seeds.nextLong());
            long change = 1
                    + (long) (Math.log(1 - random.nextDouble())
                            / Math.log1p(-policy.problem().changeProbability()));
            int cause = 1 + i % 2;
            Monitor monitor = Monitor.of(policy);
            Supplier<double[]> noise = run(0, random);
            long rows = 0;
            while (monitor.alarm().isEmpty() && rows < change + 2000) {
                monitor.observe(shifted(noise.get(), ++rows < change ? 0 : cause));
            }
            falseAlarms += rows < change ? 1 : 0;
            wrong += rows >= change
                            && monitor.alarm()
                                    .filter(alarm -> alarm.cause() == cause)
                                    .isEmpty()
                    ? 1
                    : 0;
            delay += (double) Math.max(0, rows - change);
        }
        return new Results(falseAlarms / runs, wrong / runs, delay / runs);
    }

    /** The laws of the rows, where they are independent. */
    List<Law> laws() {
        double[] sd = DoubleStream.generate(() -> 1).limit(columns).toArray();
        return IntStream.range(0, 3)
                .mapToObj(regime -> Laws.gaussian(shifted(new double[columns], regime), sd))
                .toList();
    }

    private double[] shifted(double[] row, int regime) {
        row[0] += regime == 1 ? shift : 0;
        row[columns - 1] -= regime == 2 ? shift : 0;
        return row;
    }

    /** What a row says about a cause in the long run, in nats. */
    double information() {
        return shift * shift / 2 * (1 - autocorrelation) / (1 + autocorrelation);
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
