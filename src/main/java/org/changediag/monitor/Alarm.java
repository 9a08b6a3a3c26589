package org.changediag.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The {@link Event} that raised an alarm, in short. Immutable. */
public final class Alarm {
    private final Event raise;

    /**
     * When the change came, given that it has, as numbers of observations from 1.
     *
     * @param likeliest the likeliest first observation after the change
     * @param earliest the start of a credible interval for it, which leaves out at most 2.5% on each side
     * @param latest the end of that interval
     */
    public record ChangeTime(long likeliest, long earliest, long latest) {}

    Alarm(Event raise) {
        this.raise = raise;
    }

    /** The cause declared, from 1 to M. */
    public int cause() {
        return raise.status().cause();
    }

    public String causeName() {
        return Objects.requireNonNull(raise.cause());
    }

    /** The number of observations that the monitor had taken in. */
    public long observations() {
        return raise.status().at().n();
    }

    /** A copy of the M + 1 probabilities at the alarm, no change first. */
    public double[] probabilities() {
        return raise.status().posterior();
    }

    /** The columns, from 0, that did most to raise the alarm, the foremost first. */
    public List<Integer> columns() {
        return Arrays.stream(raise.status().columns()).boxed().toList();
    }

    /** Whether the horizon forced this stop, where the rule would have gone on. */
    public boolean forced() {
        return raise.status().forced();
    }

    /** Whether it rests on the prior alone, which moved on while no readings came. */
    public boolean priorOnly() {
        return raise.status().priorOnly();
    }

    /** Empty where the rule stopped before any observation. */
    public Optional<ChangeTime> changeTime() {
        return Optional.ofNullable(raise.status().change())
                .map(change -> new ChangeTime(
                        change.likeliest().n(),
                        change.earliest().n(),
                        change.latest().n()));
    }

    @Override
    public String toString() {
        return causeName() + " at observation " + observations();
    }
}
