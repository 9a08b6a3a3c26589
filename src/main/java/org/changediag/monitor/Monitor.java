package org.changediag.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.changediag.model.Posterior;
import org.changediag.monitor.internal.ChangeTimes;
import org.changediag.monitor.internal.Tracker;
import org.changediag.policy.Policy;

/**
 * Runs a policy on one stream of observations as they arrive, in bounded memory. Mutable, and for one thread.
 *
 * <pre>{@code
 * Monitor monitor = Monitor.of(policy);
 * while (monitor.alarm().isEmpty()) {
 *     monitor.observe(sensor.read());
 * }
 * }</pre>
 *
 * <p>With episodes it never stops: {@link #alarm()} is the alarm that stands, and a listener hears each raise and clear.
 */
public final class Monitor {
    private final int capacity;
    private final Tracker tracker;
    private final Consumer<Event> listener;

    private Monitor(Policy policy, Consumer<Event> listener) {
        capacity = ChangeTimes.capacity(policy.problem(), 1);
        tracker = new Tracker(policy, "");
        this.listener = listener;
    }

    /** A monitor that has seen nothing yet. A rule may stop even then, so {@link #alarm()} may already be present. */
    public static Monitor of(Policy policy) {
        return of(policy, event -> {});
    }

    /** The same, with a listener that hears of the raises, clears and notices that observations bring. */
    public static Monitor of(Policy policy, Consumer<Event> listener) {
        return new Monitor(policy, listener);
    }

    /**
     * Takes in an observation, as {@link org.changediag.model.Filter#update} does, and returns {@link #alarm()}. Once
     * a single alarm is raised, observations are ignored until {@link #restart()}.
     *
     * @throws org.changediag.InvalidInputException if no regime allows the observation, which then does not count
     */
    public Optional<Alarm> observe(double... observation) {
        if (!tracker.stopped()) {
            tracker.observe(observation, null, capacity, false, listener);
        }
        return alarm();
    }

    /**
     * The columns, from 0, that the next observation must hold. With {@link org.changediag.model.Problem#sensing sensing}
     * these are the rule's choice, and none once it has stopped; the other values are never used, and may be NaN.
     * Otherwise they are all the columns.
     */
    public List<Integer> readNext() {
        return tracker.readNext();
    }

    /** The alarm that stands, as it was when it was raised. */
    public Optional<Alarm> alarm() {
        return Optional.ofNullable(tracker.raise()).map(Alarm::new);
    }

    /** A view of the posterior, which changes with each observation until a restart. */
    public Posterior posterior() {
        return tracker.posterior();
    }

    /**
     * The columns, from 0, in which the stream is now unlike all the recordings of a fitted model. Where there are any,
     * the posterior is not to be trusted.
     */
    public List<Integer> unfamiliarColumns() {
        return Arrays.stream(tracker.unfamiliar()).boxed().toList();
    }

    /** The number of observations taken in, through all restarts. */
    public long observations() {
        return tracker.now().n();
    }

    /** Starts again from the prior, as after a repair. */
    public void restart() {
        tracker.restart();
    }
}
