package org.changediag.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.HysteresisRule;

/** Keeps all that monitors report. */
final class Recorder implements Monitors.Listener {
    /** A reading of 10 raises the alarm, and one of 0 clears it. Between 0 and 1, each moves the posterior a little. */
    static final Policy POLICY = policy("x", "high");

    final List<Event> events = new CopyOnWriteArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();

    static Policy policy(String column, String cause) {
        Problem problem = Problem.builder()
                .columns(List.of(column))
                .change(0, 0.01)
                .before(Laws.gaussian(0, 1))
                .cause(cause, Laws.gaussian(6, 1))
                .ends(cause, 0.1)
                .delayCost(1)
                .falseAlarmCost(10)
                .build();
        return Policy.of(problem, new HysteresisRule(0.9, 0.1));
    }

    @Override
    public void on(Event event) {
        events.add(event);
    }

    @Override
    public boolean traces(String stream) {
        return true;
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    /** Each row that counted, as its stream, number, time and posterior. */
    List<String> rows() {
        return events.stream()
                .filter(event -> event.kind() == Event.Kind.TRACE)
                .map(event -> event.stream() + " " + event.status().at() + " "
                        + event.status().posterior()[1])
                .toList();
    }

    /** Waits for another thread, for far longer than it should need. */
    static void await(BooleanSupplier condition) throws InterruptedException {
        for (int wait = 0; wait < 3000 && !condition.getAsBoolean(); wait++) {
            Thread.sleep(20);
        }
        assertThat(condition.getAsBoolean()).as("what was waited for").isTrue();
    }
}
