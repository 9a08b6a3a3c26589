package org.changediag.simulation.internal;

import java.util.Objects;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.StreamFilter;
import org.changediag.simulation.Source;
import org.jspecify.annotations.Nullable;

/** Paths from a user's source. It reads one observation ahead, so that it knows when a stream has ended. */
final class SourceWalker extends RealisedWalker {
    private final StreamFilter filter;
    private final Source source;
    private Source.@Nullable Observations stream;
    private double @Nullable [] next;
    private int regime;

    SourceWalker(Problem problem, Source source, RandomStream random) {
        this(new StreamFilter(problem), source, random);
    }

    private SourceWalker(StreamFilter filter, Source source, RandomStream random) {
        super(filter.belief(), random);
        this.filter = filter;
        this.source = source;
    }

    @Override
    public void begin() {
        super.begin();
        filter.restart();
        Source.Observations fresh = source.open(random);
        stream = fresh;
        regime = checked(fresh.regime());
        next = fresh.next();
    }

    @Override
    void observe() {
        Source.Observations open = Objects.requireNonNull(stream);
        filter.update(Objects.requireNonNull(next));
        regime = checked(open.regime());
        next = open.next();
    }

    private int checked(int given) {
        Checks.between("the source's regime", given, 0, problem.causeCount());
        return given;
    }

    @Override
    public boolean ended() {
        return next == null;
    }

    @Override
    public int regime() {
        return regime;
    }
}
