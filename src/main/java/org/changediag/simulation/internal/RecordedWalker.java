package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.model.internal.PosteriorRecursion;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;

/**
 * Paths that replay the held-out evidence of a fitted model.
 *
 * <p>A few runs with no error do not show that errors are rare. So a right alarm is also charged for each kind of error,
 * with the probability 1 / (1 / q + n): q is the rule's own posterior probability of that error, and n the number of
 * chances that the recordings gave it. This is about q where the recordings could not have shown q, and never more than
 * one further error in all.
 */
public final class RecordedWalker extends RealisedWalker {
    private final Recorded recorded;
    private final Exposure exposure;
    private final PosteriorRecursion recursion;
    private final double[] logLikelihoods;
    private Recorded.Trace trace;
    private double weight = 1;
    private int row;

    /** Paths that are drawn carry their weight in their probability. */
    private final double[] chances;

    private RecordedWalker(Problem problem, RandomStream random) {
        super(new PosteriorState(problem), random);
        recorded = problem.recorded().orElseThrow();
        exposure = Exposure.of(problem);
        recursion = new PosteriorRecursion(belief);
        logLikelihoods = new double[belief.tables.stateWidth];
        Arrays.fill(logLikelihoods, Double.NEGATIVE_INFINITY);
        trace = recorded.traces().get(0);
        double total = Arrays.stream(exposure.weights()).sum();
        chances = Arrays.stream(exposure.weights()).map(own -> own / total).toArray();
    }

    /** For training: each path is a trace drawn at random, with its evidence scaled within the recordings' doubt. */
    static RecordedWalker drawn(Problem problem, RandomStream random) {
        return new RecordedWalker(problem, random);
    }

    /** For paths that are begun by {@link #replay}. */
    public static RecordedWalker of(Problem problem) {
        return new RecordedWalker(problem, RandomStream.of(0, "replaying", 0));
    }

    @Override
    public void begin() {
        // A sum of three uniform numbers is near enough to a normal one, and bounded.
        double noise = 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble() - 1.5);
        replay(HiddenPath.stateAt(random.nextDouble(), chances), StrictMath.exp(recorded.doubt() * noise));
        weight = 1;
    }

    /** Begins the trace with this number, with its log likelihoods multiplied by a factor. */
    public void replay(int index, double factor) {
        super.begin();
        trace = recorded.traces().get(index).times(factor);
        weight = exposure.weights()[index];
        row = problem.initialProbability() == 1 ? trace.onset() : 0;
        recursion.restart();
    }

    @Override
    void observe() {
        trace.logLikelihoods(row++, logLikelihoods);
        recursion.update(logLikelihoods);
    }

    @Override
    public boolean ended() {
        return row == trace.rows();
    }

    @Override
    public int regime() {
        return row > trace.onset() || problem.initialProbability() == 1 ? trace.cause() : 0;
    }

    @Override
    int rest() {
        return trace.rest();
    }

    private double unseenFalseAlarm(int declared) {
        return unseen(declared, belief.pi[0], recorded.normalRows() / exposure.meanWait());
    }

    private double unseenMisdiagnosis(int declared) {
        return unseen(declared, otherCauses(declared), exposure.faults());
    }

    private double otherCauses(int declared) {
        double sum = 0;
        for (int cause = 1; cause <= problem.causeCount(); cause++) {
            sum += cause == declared ? 0 : belief.pi[cause];
        }
        return sum;
    }

    private double unseen(int declared, double probability, double chancesSeen) {
        return declared != Rule.GO_ON && declared == regime() ? probability / (1 + probability * chancesSeen) : 0;
    }

    @Override
    public double errorCost(int declared) {
        if (declared == Rule.GO_ON || declared != regime()) {
            return super.errorCost(declared);
        }
        double falseAlarm = problem.cost(0, declared);
        double wrong = Math.max(0, belief.stoppingCost(declared) - belief.pi[0] * falseAlarm);
        return unseenFalseAlarm(declared) * falseAlarm + wrong / (1 + otherCauses(declared) * exposure.faults());
    }

    private double share(int declared) {
        return regime() > 0 ? 1 : declared == Rule.GO_ON ? 0 : exposure.stretch();
    }

    @Override
    public double finalCost(int declared, double risk) {
        return risk + share(declared) * (errorCost(declared) - risk);
    }

    @Override
    public Score score(int declared) {
        Score plain = super.score(declared);
        double own = weight * share(declared);
        return new Score(
                own,
                own * plain.cost(),
                own * (plain.falseAlarm() + unseenFalseAlarm(declared)),
                own * (plain.misdiagnosis() + unseenMisdiagnosis(declared)),
                own * plain.missed(),
                own * plain.delay());
    }

    @Override
    public Score realised(int declared) {
        return super.score(declared);
    }
}
