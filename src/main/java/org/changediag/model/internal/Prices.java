package org.changediag.model.internal;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.model.Problem;

/**
 * What a rule pays when the true regime is known. A regime above M is a cause that the problem does not have: it cannot
 * be named rightly, and costs as much as the dearest cause that the problem does have.
 */
public final class Prices {
    private final int causes;
    private final Losses losses;
    private final double[] delays;
    private final double alarm;
    private final double stale;

    Prices(Problem problem, Losses losses) {
        this.losses = losses;
        causes = problem.causeCount();
        alarm = problem.alarmCost();
        stale = problem.staleCost();
        delays = new double[causes + 2];
        for (int cause = 1; cause <= causes; cause++) {
            delays[cause] = problem.delayCost(cause);
            delays[causes + 1] = Math.max(delays[causes + 1], delays[cause]);
        }
    }

    public static Prices of(Problem problem) {
        return CompiledProblem.of(problem).prices;
    }

    /** The cost of a row in a regime that has not been declared. */
    public double delay(int regime) {
        return delays[Math.min(regime, causes + 1)];
    }

    /** The cost of declaring a cause in a regime. With one cause, a false alarm is the only error that has a price. */
    public double error(int regime, int declared) {
        if (regime <= causes) {
            return losses.cost(regime, declared);
        }
        return causes == 1 ? losses.cost(0, 1) : dearest(cause -> losses.cost(cause, declared));
    }

    /** The cost of a stream that ends in a regime with no alarm: the dearest error for its cause. */
    public double miss(int regime) {
        return regime == 0 ? 0 : dearest(declared -> error(causes == 1 ? 0 : regime, declared));
    }

    /** With episodes, the cost of changing the display to a cause in a regime. A clear is free. */
    public double raise(int regime, int cause) {
        return alarm + error(regime, cause);
    }

    /** The part of the cost of a raise that is paid even where it is right. */
    public double alarm() {
        return alarm;
    }

    /** With episodes, the cost of a row in a regime under a display, where 0 is normal. */
    public double row(int regime, int display) {
        return regime == display ? 0 : regime == 0 ? stale : delay(regime);
    }

    private double dearest(IntToDoubleFunction byCause) {
        return IntStream.rangeClosed(1, causes).mapToDouble(byCause).max().orElseThrow();
    }
}
