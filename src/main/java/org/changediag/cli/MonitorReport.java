package org.changediag.cli;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.changediag.data.DataFiles;
import org.changediag.data.internal.Cells;
import org.changediag.model.Problem;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Status;
import org.changediag.monitor.Status.Change;
import org.changediag.monitor.StreamListener;
import org.jspecify.annotations.Nullable;

/** The lines that {@code monitor} prints: one for each alarm, and one for each stream that ends without one. */
final class MonitorReport implements StreamListener {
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

    MonitorReport(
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
    public void observed(String stream, Supplier<Status> status) {
        if (picture != null) {
            picture.observed(stream, status);
        }
        if (trace) {
            trace(stream, status.get());
        }
    }

    private void trace(String stream, Status now) {
        if (!output.json()) {
            print(stream, describe(now.at()) + ": " + standing(now));
            return;
        } else if (!now.alarm()) {
            output.printJson(json(stream, now));
        }
        traced.add(stream);
    }

    @Override
    public void alarmed(String stream, Status alarm) {
        if (picture != null) {
            picture.alarmed(stream, alarm);
        }
        if (output.json()) {
            output.printJson(json(stream, alarm));
        } else {
            print(stream, sentence(alarm));
        }
        output.flush();
    }

    @Override
    public void ended(String stream, Status last) {
        if (!output.json()) {
            String none = restarts ? "no alarm standing" : "no alarm";
            print(
                    stream,
                    none + " " + (last.at().n() == 0 ? "before any observation" : "at " + describe(last.at())) + ": "
                            + standing(last));
        } else if (!traced.contains(stream)) {
            output.printJson(json(stream, last));
        }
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

    private void print(String stream, String text) {
        output.line("%s", Cells.printable(hasStreams ? "[" + stream + "] " + text : text));
    }

    private String sentence(Status alarm) {
        String cause = problem.causeName(alarm.cause());
        double probability = alarm.posterior()[alarm.cause()];
        Change change = alarm.change();
        if (change == null) {
            return Output.format("ALARM before any observation: %s, with probability %.4f", cause, probability);
        }
        String verdict = Output.format(
                alarm.forced()
                        ? "STOP at %s, forced by the horizon: the best guess is %s, with probability %.4f"
                        : "ALARM at %s: %s, with probability %.4f",
                describe(alarm.at()),
                cause,
                probability);
        if (problem.initialProbability() < 1) {
            verdict += Output.format(
                    "; change likeliest at %s, 95%% interval %s to %s",
                    label(change.likeliest()), label(change.earliest()), label(change.latest()));
        }
        if (problem.outcomes().size() > 1 && alarm.columns().length > 0 && !alarm.forced()) {
            verdict += "; raised by " + String.join(", ", names(alarm.columns()));
        }
        return alarm.unfamiliar().length == 0 ? verdict : verdict + "; " + unfamiliar(alarm);
    }

    private String unfamiliar(Status reading) {
        List<String> names = names(reading.unfamiliar());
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

    private String standing(Status reading) {
        if (reading.unfamiliar().length > 0) {
            return unfamiliar(reading);
        }
        double[] posterior = reading.posterior();
        int likeliest = 1;
        for (int cause = 2; cause < posterior.length; cause++) {
            likeliest = posterior[cause] > posterior[likeliest] ? cause : likeliest;
        }
        return Output.format(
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

    private Map<String, @Nullable Object> json(String stream, Status reading) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        if (hasStreams) {
            json.put("stream", stream);
        }
        if (hasTimes) {
            json.put("time", reading.at().time());
        }
        json.put("alarm", reading.alarm());
        json.put("n", reading.at().n());
        json.put("cause", reading.alarm() ? problem.causeName(reading.cause()) : null);
        json.put("posterior", reading.posterior());
        json.put("change", reading.change() == null ? null : json(reading.change()));
        if (problem.hasStates()) {
            json.put("states", reading.states());
        }
        json.put("columns", reading.alarm() ? names(reading.columns()) : null);
        json.put("unfamiliar", reading.unfamiliar().length > 0);
        if (reading.unfamiliar().length > 0) {
            json.put("unfamiliar_columns", names(reading.unfamiliar()));
        }
        if (reading.forced()) {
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
