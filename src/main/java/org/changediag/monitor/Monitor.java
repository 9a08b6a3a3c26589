package org.changediag.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
 */
public final class Monitor {
    private final int capacity;
    private Tracker tracker;

    private Monitor(Policy policy) {
        capacity = ChangeTimes.capacity(policy.problem(), 1);
        tracker = new Tracker(policy, "");
    }

    /** A monitor that has seen nothing yet. A rule may stop even then, so {@link #alarm()} may already be present. */
    public static Monitor of(Policy policy) {
        return new Monitor(policy);
    }

    /**
     * Takes in an observation, as {@link org.changediag.model.Filter#update} does, and returns {@link #alarm()}. Once
     * the alarm is raised, observations are ignored until {@link #restart()}.
     *
     * @throws org.changediag.InvalidInputException if no regime allows the observation, which then does not count
     */
    public Optional<Alarm> observe(double... observation) {
        if (!tracker.alarmed()) {
            tracker.observe(observation, null, capacity);
        }
        return alarm();
    }

    public Optional<Alarm> alarm() {
        return tracker.alarmed() ? Optional.of(new Alarm(tracker.event(Event.Kind.RAISE))) : Optional.empty();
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
        tracker = tracker.restarted();
    }
}
