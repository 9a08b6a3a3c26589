package org.changediag.model.internal;

import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.changediag.law.Law;
import org.changediag.law.internal.Regimes;
import org.changediag.model.Problem;

/** A problem as padded primitive arrays, made once and shared among threads. Nobody may change the arrays. */
public final class Tables {
    private static final Map<Problem, Tables> MADE = new WeakHashMap<>();

    /** The number M of causes. */
    public final int causes;

    /** The padded length of an array with one entry a regime. */
    public final int width;

    public final double delayCost;

    /** The posterior at stage 0. */
    public final double[] start;

    /** What one step adds to each regime for each unit of pi_0: -p, then p nu_i. */
    public final double[] inflow;

    public final Regimes regimes;
    public final Losses losses;
    public final LawGroups groups;

    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

    private Tables(Problem problem) {
        causes = problem.causeCount();
        width = Kernels.padded(causes + 1);
        delayCost = problem.delayCost();
        start = new double[width];
        inflow = new double[width];
        start[0] = 1 - problem.initialProbability();
        inflow[0] = -problem.changeProbability();
        for (int i = 1; i <= causes; i++) {
            start[i] = problem.initialProbability() * problem.prior(i);
            inflow[i] = problem.changeProbability() * problem.prior(i);
        }
        List<Law> laws = IntStream.rangeClosed(0, causes).mapToObj(problem::law).toList();
        regimes = Regimes.of(laws);
        losses = new Losses(problem, inflow);
        groups = new LawGroups(laws, losses);
    }

    public static Tables of(Problem problem) {
        synchronized (MADE) {
            return MADE.computeIfAbsent(problem, Tables::new);
        }
    }

    /** Further tables of another layer, made on first use. They must not refer to the problem. */
    public <T> T derived(Class<T> type, Function<Tables, T> make) {
        Object known = derived.get(type);
        if (known == null) {
            // Making one table may ask for another, which computeIfAbsent forbids.
            derived.putIfAbsent(type, make.apply(this));
            known = derived.get(type);
        }
        return type.cast(known);
    }

    /** A rough cost of one simulated step, in nanoseconds: a formula, so budgets made from it repeat. */
    public double work() {
        return 15 + regimes.work() + 0.6 * width + losses.work();
    }
}
