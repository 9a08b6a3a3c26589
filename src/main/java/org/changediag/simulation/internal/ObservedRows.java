package org.changediag.simulation.internal;

import java.util.Objects;
import java.util.function.Supplier;
import org.changediag.internal.Checks;
import org.changediag.model.internal.PosteriorFilter;
import org.changediag.simulation.Source;
import org.jspecify.annotations.Nullable;

/** The rows of a user's source, or of a labelled run. It reads one ahead, so that it knows when a stream has ended. */
final class ObservedRows implements PathSource {
    private final Supplier<Source.Observations> streams;
    private final int lastRegime;
    private Source.@Nullable Observations stream;
    private double @Nullable [] next;
    private int regime;

    ObservedRows(Supplier<Source.Observations> streams, int lastRegime) {
        this.streams = streams;
        this.lastRegime = lastRegime;
    }

    @Override
    public void begin(PosteriorFilter filter) {
        filter.restart();
        stream = streams.get();
        readAhead();
    }

    @Override
    public void feed(PosteriorFilter filter, Action action) {
        filter.update(action.seen(Objects.requireNonNull(next)));
        readAhead();
    }

    private void readAhead() {
        Source.Observations open = Objects.requireNonNull(stream);
        regime = open.regime();
        Checks.between("the source's regime", regime, 0, lastRegime);
        next = open.next();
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
