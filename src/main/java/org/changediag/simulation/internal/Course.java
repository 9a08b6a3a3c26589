package org.changediag.simulation.internal;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import org.changediag.internal.RandomStream;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.simulation.Source;
import org.jspecify.annotations.Nullable;

/**
 * Where a problem's paths come from.
 *
 * @param truth the model whose laws give the observations, with the problem's causes and costs
 * @param source another source, where there is no such model; with neither, the paths are the recorded ones
 */
public record Course(
        Problem problem, @Nullable Problem truth, @Nullable Source source) implements Serializable {
    /** The problem's own paths. */
    public static Course of(Problem problem) {
        return new Course(problem, problem.recorded().isPresent() ? null : problem, null);
    }

    public static Course of(Problem problem, Source source) {
        return source instanceof ModelSource model
                ? new Course(problem, model.alignedWith(problem), null)
                : new Course(problem, null, source);
    }

    /** Whether the paths are held-out runs. */
    public boolean isRecorded() {
        return truth == null && source == null;
    }

    /** Whether the paths come from the problem's own laws and chain. */
    public boolean isOwnModel() {
        return Objects.equals(problem, truth);
    }

    /** Whether the likelihoods that the truth draws are those that the problem's evidence would give. */
    private boolean sharesLikelihoods(Problem model) {
        Chain chain = problem.chain();
        return problem.isExact()
                && model.correction().lags() == 0
                && model.chain().stateCount() == chain.stateCount()
                && IntStream.range(0, chain.stateCount())
                        .allMatch(state -> chain.law(state).equals(model.chain().law(state)));
    }

    public Walker walker(RandomStream random) {
        if (truth != null) {
            return sharesLikelihoods(truth)
                    ? new ModelWalker(problem, truth, random)
                    : new FilteredWalker(problem, truth, random);
        }
        return source != null ? new SourceWalker(problem, source, random) : RecordedWalker.drawn(problem, random);
    }

    /** A rough cost of one step, in nanoseconds. */
    public double work() {
        CompiledProblem tables = CompiledProblem.of(problem);
        if (isRecorded()) {
            return 60 + 6.0 * tables.states;
        } else if (truth != null && sharesLikelihoods(truth)) {
            return tables.work();
        }
        return 80 + 2.5 * tables.work() + (tables.star ? 0 : 40.0 * tables.transitions.sources.length);
    }
}
