package org.changediag.risk;

import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.model.Problem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.LongRun;
import org.changediag.model.internal.StreamFilter;
import org.changediag.policy.Policy;
import org.changediag.simulation.internal.PathFactory;

/** Measures a rule where the evidence draws the rows. A row may take a millisecond, so the work is bounded by a formula. */
final class GeneratedPaths {
    static final String CAVEAT =
            "the figures are for Gaussian noise with the learnt spreads, cycles and relations, and for faults"
                    + " of 3 to 6 standard deviations: they cannot show what normal running did not, so check the rule on further normal rows";

    private static final double SECONDS = 3;
    private static final long FEWEST_PATHS = 4, MOST_PATHS = 2000;
    private static final int STREAMS = 8;
    private static final int FEWEST_ALARMS = 4;
    private static final long MOST_QUIET_ROWS = 1_000_000;

    private GeneratedPaths() {}

    /** The number of paths, or with episodes of cycles, that take a few seconds. */
    static long affordable(PathFactory factory) {
        Problem problem = factory.problem();
        double length = problem.hasEpisodes() ? LongRun.of(problem).cycle() : 20 + 1 / problem.changeProbability();
        return (long) Math.max(FEWEST_PATHS, Math.min(rows(factory) / length, MOST_PATHS));
    }

    private static double rows(PathFactory factory) {
        return SECONDS * 1e9 / factory.work();
    }

    /**
     * The rows of normal running for each false alarm. Where too few came to measure that, it is a bound that holds nine
     * times in ten.
     */
    static Estimate quietRows(Policy policy, GenerativeEvidence truth, PathFactory factory, Execution execution) {
        long length = (long) Math.ceil(Math.min(rows(factory), MOST_QUIET_ROWS) / STREAMS);
        Blocks.Paths<Long> block = (random, count) -> falseAlarms(policy, truth.open(random), length);
        double alarms = Blocks.reduce(execution, "waiting for false alarms", STREAMS, 1, block, Long::sum);
        double rows = (double) STREAMS * length;
        return alarms < FEWEST_ALARMS
                ? Estimate.atLeast(rows / (alarms + 1 + 1.3 * Math.sqrt(alarms + 1)))
                : new Estimate(rows / alarms, rows / alarms / Math.sqrt(alarms));
    }

    private static long falseAlarms(Policy policy, GenerativeEvidence.Stream stream, long rows) {
        StreamFilter filter = new StreamFilter(policy.problem());
        double[] observation = new double[policy.problem().outcomes().size()];
        double[] memory = policy.newMemory();
        long alarms = 0;
        int display = 0;
        for (long row = 0; row < rows; row++) {
            stream.draw(0, observation);
            filter.update(observation);
            int next = policy.decide(filter.posterior(), display, memory);
            alarms += next > 0 && next != display ? 1 : 0;
            display = next;
            if (display > 0 && !policy.problem().hasEpisodes()) {
                filter.restart();
                memory = policy.newMemory();
                display = 0;
            }
        }
        return alarms;
    }
}
