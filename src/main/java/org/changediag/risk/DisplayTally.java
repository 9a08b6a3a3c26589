package org.changediag.risk;

import java.util.Arrays;
import org.changediag.policy.Policy;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.Score;
import org.changediag.simulation.internal.Scoring;

/** One policy's display along a stream with episodes, and what it has cost since its costs were cleared. */
final class DisplayTally {
    private static final double ROUNDING = 1e-14;

    final RiskTally tally;
    int display;

    private final Policy policy;
    private final PosteriorPath path;
    private final Scoring scoring;
    private final double[] memory;
    private double rows;
    private double cost;
    private double falseAlarms;
    private double wrongRaises;
    private double missed;
    private double rowsNotShown;

    /** The true regime, and whether its episode began on a charged row and has had no cause shown yet. */
    private int regime;

    private boolean awaited;
    private long waited;

    DisplayTally(Policy policy, PosteriorPath path) {
        this.policy = policy;
        this.path = path;
        scoring = path.scoring();
        memory = policy.newMemory();
        tally = new RiskTally(policy.problem().causeCount());
    }

    /** Begins a stream. */
    void restart() {
        Arrays.fill(memory, 0);
        display = 0;
        regime = 0;
        awaited = false;
    }

    void clearCosts() {
        rows = cost = falseAlarms = wrongRaises = missed = rowsNotShown = 0;
    }

    /** Sets the display after a row that is not charged. */
    void pass() {
        display = policy.decide(path.posterior(), display, memory);
        regime = path.regime();
    }

    /** Sets the display after a row, and then charges the row. */
    void charge() {
        int before = display;
        display = policy.decide(path.posterior(), before, memory);
        double notShown = 1 - scoring.chance(0) - (display > 0 ? scoring.chance(display) : 0);
        if (display > 0 && display != before) {
            cost += scoring.raiseCost(display);
            falseAlarms += scoring.chance(0);
            wrongRaises += notShown > ROUNDING ? notShown : 0;
        }
        cost += scoring.rowCost(display);
        rowsNotShown += notShown;
        rows++;
        followEpisode();
    }

    /** An episode is judged by the first cause that is shown in it. */
    private void followEpisode() {
        if (path.regime() != regime) {
            if (awaited) {
                missed++;
                tally.countEpisode(regime, 0, waited);
            }
            regime = path.regime();
            awaited = regime > 0;
            waited = 0;
        }
        if (awaited && display > 0) {
            tally.countEpisode(regime, display, waited);
            awaited = false;
        }
        waited++;
    }

    Score score() {
        return new Score(rows, cost, falseAlarms, wrongRaises, missed, rowsNotShown);
    }
}
