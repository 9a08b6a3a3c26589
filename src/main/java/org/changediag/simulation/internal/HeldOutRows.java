package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.model.Recorded.Trace;
import org.changediag.model.internal.PosteriorFilter;
import org.changediag.model.internal.PosteriorRecursion;
import org.changediag.model.internal.PosteriorState;

/** The held-out runs or logs of a fitted model. They hold log likelihoods, so they pass by the evidence. */
@SuppressWarnings("deprecation")
final class HeldOutRows implements PathSource {
    final Recorded recorded;
    final Exposure exposure;

    private final RandomStream random;
    private final PosteriorRecursion recursion;
    private final boolean startsChanged;
    private final double[] logLikelihoods;
    private final double[] chances;
    private Trace trace;
    private double weight = 1;
    private int row;

    /** By trace, the true regime of each row of a log, or none for a run. */
    private final int[][] logs;

    private int[] log = {};

    HeldOutRows(PosteriorState posterior, RandomStream random) {
        this.random = random;
        Problem problem = posterior.problem();
        recorded = problem.recorded().orElseThrow();
        exposure = Exposure.of(problem);
        recursion = new PosteriorRecursion(posterior);
        startsChanged = problem.initialProbability() == 1;
        logLikelihoods = new double[posterior.tables.stateWidth];
        Arrays.fill(logLikelihoods, Double.NEGATIVE_INFINITY);
        trace = recorded.traces().get(0);
        logs = new int[recorded.traces().size()][];
        double total = Arrays.stream(exposure.weights()).sum();
        chances = Arrays.stream(exposure.weights()).map(own -> own / total).toArray();
    }

    /** For training: a trace is drawn by its weight, and its evidence is scaled within the recordings' doubt. */
    @Override
    public void begin(PosteriorFilter filter) {
        // A sum of three uniform numbers is near enough to a normal one, and bounded.
        double noise = 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble() - 1.5);
        replay(HiddenPath.stateAt(random.nextDouble(), chances), StrictMath.exp(recorded.doubt() * noise));
        weight = 1;
    }

    /** Begins the trace with this number, with its log likelihoods multiplied by a factor. */
    void replay(int index, double factor) {
        trace = recorded.traces().get(index).times(factor);
        weight = exposure.weights()[index];
        if (logs[index] == null) {
            logs[index] = trace.labels() == null ? new int[0] : trace.regimes();
        }
        log = logs[index];
        row = startsChanged ? trace.onset() : 0;
        recursion.restart();
    }

    /** The weight of this path among the others. */
    double weight() {
        return weight;
    }

    @Override
    public void feed(PosteriorFilter filter, Action action) {
        trace.logLikelihoods(log.length > 0 ? trace.stored(row, log.length) : row, logLikelihoods);
        row++;
        recursion.update(logLikelihoods);
    }

    @Override
    public boolean ended() {
        return row == (log.length > 0 ? log.length : trace.rows());
    }

    @Override
    public int regime() {
        if (log.length > 0) {
            return row == 0 ? 0 : log[row - 1];
        }
        return row > trace.onset() || startsChanged ? trace.cause() : 0;
    }

    @Override
    public int rowsLeftOut() {
        return trace.rest();
    }
}
