package org.changediag.baseline;

import java.io.Serializable;
import java.util.List;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;

/**
 * What a rule with thresholds computes. At each stage it offers causes, each with a detection statistic and an isolation
 * statistic, and the rule declares a cause whose two statistics reach the two thresholds. {@link RivalSolver} tunes
 * those.
 *
 * <p>Write your own as a public record. It can then be saved, and its components that are numbers are its settings.
 */
public interface RuleStatistics extends Serializable {
    /**
     * Takes in the latest observation, and offers the causes that might be declared. It is called once a stage, from
     * stage 0, at which there is no observation yet.
     *
     * @param memory the numbers that are kept for one stream, all 0 before stage 0
     */
    void update(Posterior posterior, double[] memory, Candidates candidates);

    /** How many numbers are kept for each stream. */
    default int memorySize(Problem problem) {
        return 0;
    }

    /** Whether there is an isolation statistic. Without one, only the detection threshold is tuned. */
    default boolean isolates() {
        return true;
    }

    /** As {@link org.changediag.policy.Rule#isStationary}. */
    default boolean isStationary() {
        return false;
    }

    /**
     * The forms of these statistics to try on a problem, with whatever depends on it filled in. The best is kept, or the
     * first where the thresholds are fixed.
     */
    default List<RuleStatistics> formsFor(Problem problem) {
        return List.of(this);
    }

    /** Hears the causes that are offered at one stage. A cause may be offered more than once. */
    interface Candidates {
        /** Offers a cause from 1 to M. Of several that reach the thresholds, that of the highest rank is declared. */
        void offer(int cause, double detection, double isolation, double rank);

        /** Offers a cause whose rank is its detection statistic. */
        default void offer(int cause, double detection, double isolation) {
            offer(cause, detection, isolation, detection);
        }

        /** Offers a cause that needs no isolation. */
        default void offer(int cause, double detection) {
            offer(cause, detection, Double.POSITIVE_INFINITY);
        }

        /** An offer with a lower detection statistic would be ignored, so it need not be worked out. */
        double leastDetection();

        /** An offer with a lower isolation statistic would be ignored. */
        double leastIsolation();
    }
}
