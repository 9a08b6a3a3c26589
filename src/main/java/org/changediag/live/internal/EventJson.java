package org.changediag.live.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Notice;
import org.changediag.monitor.Status;
import org.changediag.monitor.Status.Change;
import org.changediag.monitor.internal.ColumnNames;
import org.jspecify.annotations.Nullable;

/** Events and statuses as the plain data of their JSON, with the keys of streams and times where the input has those. */
public record EventJson(Problem problem, boolean hasStreams, boolean hasTimes) {
    public Map<String, @Nullable Object> of(Event event) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("event", key(event.kind()));
        Notice notice = event.notice();
        if (notice == null) {
            json.putAll(of(event.stream(), event.status()));
            json.put("cause", event.cause());
        } else {
            json.putAll(place(event.stream(), event.status()));
            json.putAll(of(notice));
        }
        return json;
    }

    static Map<String, Object> of(Notice notice) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", key(notice.kind()));
        json.put("ended", notice.ended());
        json.put("columns", notice.columns());
        json.put("message", notice.message());
        return json;
    }

    static String key(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private Map<String, @Nullable Object> place(String stream, Status status) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        if (hasStreams) {
            json.put("stream", stream.isEmpty() ? null : stream);
        }
        if (hasTimes) {
            json.put("time", status.at().time());
        }
        json.put("alarm", status.alarm());
        json.put("n", status.at().n());
        return json;
    }

    Map<String, @Nullable Object> of(String stream, Status status) {
        Map<String, @Nullable Object> json = place(stream, status);
        json.put("cause", status.alarm() ? problem.causeName(status.cause()) : null);
        json.put("posterior", status.posterior());
        Change change = status.change();
        json.put("change", change == null ? null : of(change));
        if (problem.hasStates()) {
            json.put("states", status.states());
        }
        json.put("columns", status.alarm() ? ColumnNames.of(problem, status.columns()) : null);
        if (problem.sensing().isPresent()) {
            json.put("read", ColumnNames.of(problem, status.read()));
            json.put("read_next", ColumnNames.of(problem, status.readNext()));
        }
        json.put("unfamiliar", status.unfamiliar().length > 0);
        if (status.unfamiliar().length > 0) {
            json.put("unfamiliar_columns", ColumnNames.of(problem, status.unfamiliar()));
        }
        if (status.forced()) {
            json.put("forced", true);
        }
        if (status.priorOnly()) {
            json.put("prior_only", true);
        }
        Moment since = status.since();
        if (since != null && status.alarm() && problem.hasEpisodes()) {
            json.put("raised_n", since.n());
        }
        return json;
    }

    private Map<String, @Nullable Object> of(Change change) {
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
