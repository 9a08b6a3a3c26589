package org.changediag.simulation.internal;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Moments;
import org.changediag.internal.RandomStream;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.StreamFilter;
import org.changediag.simulation.Source;
import org.jspecify.annotations.Nullable;

/**
 * Where a problem's paths come from.
 *
 * @param truth the model whose laws give the observations, with the problem's causes and costs
 * @param source another source, where there is no such model; with neither, the paths are the recorded ones
 */
public record PathFactory(
        Problem problem, @Nullable Problem truth, @Nullable Source source) implements Serializable {
    /** The problem's own paths. */
    public static PathFactory of(Problem problem) {
        return new PathFactory(problem, problem.recorded().isPresent() ? null : problem, null);
    }

    public static PathFactory of(Problem problem, Source source) {
        return source instanceof ModelSource model
                ? new PathFactory(problem, model.alignedWith(problem), null)
                : new PathFactory(problem, null, source);
    }

    /** Whether the paths are held-out runs. */
    public boolean isRecorded() {
        return truth == null && source == null;
    }

    /** Whether the paths come from the problem's own laws and chain. */
    public boolean isOwnModel() {
        return Objects.equals(problem, truth);
    }

    /** The evidence that draws the paths, where their model has such. */
    public Optional<GenerativeEvidence> generator() {
        return truth == null ? Optional.empty() : GenerativeEvidence.of(truth);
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

    /** Puts together the source, the filter and the scoring. */
    public PosteriorPath open(RandomStream random) {
        StreamFilter filter = new StreamFilter(problem);
        PosteriorState posterior = filter.posterior();
        if (truth != null) {
            boolean shared = sharesLikelihoods(truth);
            PosteriorState exact = shared && isOwnModel() ? posterior : new PosteriorState(truth);
            ModelRows rows = new ModelRows(exact, shared ? exact.tables.regimes.source(random) : null, random);
            return generator().isPresent()
                    ? new PosteriorPath(random, rows, filter, realised -> realised)
                    : PosteriorPath.of(rows, filter, random);
        } else if (source != null) {
            PathSource rows = new ObservedRows(() -> source.open(random), problem.causeCount());
            return new PosteriorPath(random, rows, filter, realised -> realised);
        }
        HeldOutRows rows = new HeldOutRows(posterior, random);
        return new PosteriorPath(random, rows, filter, realised -> new HeldOutScoring(rows, posterior, realised));
    }

    /** Follows a path from its start, and returns some numbers about it. It may run on another machine. */
    @FunctionalInterface
    public interface Measure extends Serializable {
        double[] of(PosteriorPath path);
    }

    /** The moments of what is measured on so many paths, in blocks of a size. No two uses may share a purpose. */
    public Moments measure(
            Execution execution, String purpose, long paths, int blockSize, RareChangeShortcut cut, Measure measure) {
        Blocks.Paths<Moments> block = (random, count) -> {
            PosteriorPath path = open(random);
            Moments moments = null;
            for (int number = 0; number < count; number++) {
                path.start(number, cut);
                double[] values = measure.of(path);
                moments = moments == null ? new Moments(values.length) : moments;
                moments.add(values);
            }
            return Objects.requireNonNull(moments);
        };
        return Blocks.reduce(execution, purpose, paths, blockSize, block, Moments::merge);
    }

    /** A rough cost of one step, in nanoseconds. */
    public double work() {
        CompiledProblem tables = CompiledProblem.of(problem);
        if (isRecorded()) {
            return 60 + 6.0 * tables.states;
        } else if (truth != null && sharesLikelihoods(truth)) {
            return tables.work();
        }
        double evidence =
                GenerativeEvidence.of(problem).map(GenerativeEvidence::work).orElse(0.0);
        return 80 + evidence + 2.5 * tables.work() + (tables.star ? 0 : 40.0 * tables.transitions.sources.length);
    }
}
