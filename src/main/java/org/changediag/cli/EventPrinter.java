package org.changediag.cli;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.changediag.data.DataFiles;
import org.changediag.data.internal.Cells;
import org.changediag.internal.Numbers;
import org.changediag.live.Monitors;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Status;
import org.changediag.monitor.Status.Change;
import org.jspecify.annotations.Nullable;

/** The lines that {@code monitor} prints: one for each alarm, and one for each stream that ends without one. */
final class EventPrinter implements Monitors.Listener {
    private static final int MOST_NAMED = 5;

    private final Problem problem;
    private final boolean hasStreams;
    private final boolean hasTimes;
    private final boolean restarts;
    private final boolean trace;
    private final @Nullable RunPicture picture;
    private final Output output;

    /** The streams whose latest line of JSON already says how they stand. */
    private final Set<String> traced = new HashSet<>();

    EventPrinter(
            Problem problem,
            DataFiles files,
            boolean restarts,
            boolean trace,
            @Nullable RunPicture picture,
            Output output) {
        this.problem = problem;
        hasStreams = files.streamColumn().isPresent();
        hasTimes = files.timeColumn().isPresent();
        this.restarts = restarts;
        this.trace = trace;
        this.picture = picture;
        this.output = output;
    }

    @Override
    public boolean traces(String stream) {
        return trace || (picture != null && picture.draws(stream));
    }

    @Override
    public void on(Event event) {
        if (picture != null) {
            picture.add(event);
        }
        if (event.kind() == Event.Kind.TRACE && !trace) {
            return;
        } else if (!output.json()) {
            output.line("%s", Cells.printable((hasStreams ? "[" + event.stream() + "] " : "") + text(event)));
        } else if (needsLine(event)) {
            output.printJson(json(event.stream(), event.status()));
        }
        if (event.kind() == Event.Kind.RAISE) {
            output.flush();
        }
    }

    /** A trace in JSON has exactly one line an observation. */
    private boolean needsLine(Event event) {
        if (event.kind() == Event.Kind.TRACE) {
            traced.add(event.stream());
            return !event.status().alarm();
        }
        return event.kind() != Event.Kind.END || !traced.contains(event.stream());
    }

    private String text(Event event) {
        Status status = event.status();
        return switch (event.kind()) {
            case RAISE -> sentence(status);
            case END ->
                (restarts ? "no alarm standing " : "no alarm ")
                        + (status.at().n() == 0 ? "before any observation" : "at " + describe(status.at())) + ": "
                        + standing(status);
            default -> describe(status.at()) + ": " + standing(status);
        };
    }

    @Override
    public void warn(String message) {
        output.flush();
        output.warn(message);
    }

    @Override
    public boolean flush() {
        return output.flush();
    }

    private String sentence(Status alarm) {
        String cause = problem.causeName(alarm.cause());
        double probability = alarm.posterior()[alarm.cause()];
        Change change = alarm.change();
        if (change == null) {
            return Numbers.format("ALARM before any observation: %s, with probability %.4f", cause, probability);
        }
        String verdict = Numbers.format(
                alarm.forced()
                        ? "STOP at %s, forced by the horizon: the best guess is %s, with probability %.4f"
                        : "ALARM at %s: %s, with probability %.4f",
                describe(alarm.at()),
                cause,
                probability);
        if (problem.initialProbability() < 1) {
            verdict += Numbers.format(
                    "; change likeliest at %s, 95%% interval %s to %s",
                    label(change.likeliest()), label(change.earliest()), label(change.latest()));
        }
        if (problem.outcomes().size() > 1 && alarm.columns().length > 0 && !alarm.forced()) {
            verdict += "; raised by " + String.join(", ", names(alarm.columns()));
        }
        return alarm.unfamiliar().length == 0 ? verdict : verdict + "; " + unfamiliar(alarm);
    }

    private String unfamiliar(Status status) {
        List<String> names = names(status.unfamiliar());
        String shown = String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())));
        return "UNFAMILIAR: unlike all that was recorded, in " + shown
                + (names.size() > MOST_NAMED ? " and others" : "") + ", so the model cannot judge it";
    }

    private List<String> names(int[] columns) {
        return Arrays.stream(columns)
                .mapToObj(k -> problem.columns().isEmpty()
                        ? Integer.toString(k + 1)
                        : problem.columns().get(k))
                .toList();
    }

    private String standing(Status status) {
        if (status.unfamiliar().length > 0) {
            return unfamiliar(status);
        }
        double[] posterior = status.posterior();
        int likeliest = 1;
        for (int cause = 2; cause < posterior.length; cause++) {
            likeliest = posterior[cause] > posterior[likeliest] ? cause : likeliest;
        }
        return Numbers.format(
                "no change %.4f, %s %.4f", posterior[0], problem.causeName(likeliest), posterior[likeliest]);
    }

    private static String describe(Moment moment) {
        return moment.time() == null
                ? "observation " + moment.n()
                : moment.time() + " (observation " + moment.n() + ")";
    }

    private static String label(Moment moment) {
        return moment.time() == null ? Long.toString(moment.n()) : moment.time();
    }

    private Map<String, @Nullable Object> json(String stream, Status status) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        if (hasStreams) {
            json.put("stream", stream);
        }
        if (hasTimes) {
            json.put("time", status.at().time());
        }
        json.put("alarm", status.alarm());
        json.put("n", status.at().n());
        json.put("cause", status.alarm() ? problem.causeName(status.cause()) : null);
        json.put("posterior", status.posterior());
        json.put("change", status.change() == null ? null : json(status.change()));
        if (problem.hasStates()) {
            json.put("states", status.states());
        }
        json.put("columns", status.alarm() ? names(status.columns()) : null);
        json.put("unfamiliar", status.unfamiliar().length > 0);
        if (status.unfamiliar().length > 0) {
            json.put("unfamiliar_columns", names(status.unfamiliar()));
        }
        if (status.forced()) {
            json.put("forced", true);
        }
        return json;
    }

    private Map<String, @Nullable Object> json(Change change) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("n", change.likeliest().n());
        json.put("earliest_n", change.earliest().n());
        json.put("latest_n", change.latest().n());
        if (hasTimes) {
            json.put("time", change.likeliest().time());
            json.put("earliest_time", change.earliest().time());
            json.put("latest_time", change.latest().time());
        }
        return json;
    }
}
