package org.changediag.simulation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.model.Recorded.Trace;

/**
 * How held-out runs stand for a problem, whose priors and p need not be those of the recordings.
 *
 * @param weights by trace: they give each cause its prior, and all the traces of a run together the weight of one
 * @param faults the number of runs with a fault
 * @param leadIn the mean number of normal rows before a recorded fault
 * @param meanWait the mean wait for the change that the figures stand for: 1 / p, or the lead-in where that is longer
 * @param stretch that wait over the normal rows that the traces hold for each fault. A false alarm weighs this much
 *     more than a path without one, which turns its share f into K f / (K f + 1 - f), as a geometric wait would.
 */
public record Exposure(double[] weights, double faults, double leadIn, double meanWait, double stretch) {
    public static Exposure of(Problem problem) {
        List<Trace> traces = problem.recorded().orElseThrow().traces();
        Map<Integer, Long> copies = traces.stream().collect(Collectors.groupingBy(Trace::run, Collectors.counting()));
        double[] runs = new double[problem.causeCount() + 1];
        traces.forEach(trace -> runs[trace.cause()] += 1.0 / Objects.requireNonNull(copies.get(trace.run())));
        double faults = Arrays.stream(runs).skip(1).sum();
        double[] weights = new double[traces.size()];
        double faulty = 0;
        double leadIns = 0;
        double rows = 0;
        for (int k = 0; k < weights.length; k++) {
            Trace trace = traces.get(k);
            int cause = trace.cause();
            weights[k] = (cause == 0 ? 1 : faults * problem.prior(cause) / runs[cause])
                    / Objects.requireNonNull(copies.get(trace.run()));
            faulty += cause == 0 ? 0 : weights[k];
            leadIns += cause == 0 ? 0 : weights[k] * trace.onset();
            rows += weights[k] * trace.onset();
        }
        if (faulty == 0) {
            throw new InvalidInputException("no recorded cause has a prior above 0: give one a prior, or fit again");
        }
        boolean waits = problem.initialProbability() < 1;
        double wait = Math.max(leadIns / faulty, waits ? 1 / problem.changeProbability() : 0);
        return new Exposure(weights, faults, leadIns / faulty, wait, wait * faulty / rows);
    }
}
