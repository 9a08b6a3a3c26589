package org.changediag.cli;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.changediag.data.internal.Cells;
import org.changediag.internal.Numbers;
import org.changediag.live.Monitors;
import org.changediag.live.internal.EventJson;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Status;
import org.changediag.monitor.Status.Change;
import org.changediag.monitor.internal.ColumnNames;
import org.jspecify.annotations.Nullable;

/** The lines that {@code monitor} prints: one for each event. */
final class EventPrinter implements Monitors.Listener {
    private final Problem problem;
    private final EventJson json;
    private final Options options;
    private final @Nullable RunPicture picture;
    private final Output output;

    /** The streams whose latest line of JSON already says how they stand. */
    private final Set<String> traced = new HashSet<>();

    /** Whether streams restart, whether traces and notices are printed, and whether a program waits to hear what to read. */
    record Options(boolean restarts, boolean trace, boolean notices, boolean driven) {}

    EventPrinter(EventJson json, Options options, @Nullable RunPicture picture, Output output) {
        problem = json.problem();
        this.json = json;
        this.options = options;
        this.picture = picture;
        this.output = output;
    }

    @Override
    public boolean traces(String stream) {
        return options.trace || options.driven || (picture != null && picture.draws(stream));
    }

    @Override
    public void on(Event event) {
        if (picture != null) {
            picture.add(event);
        }
        if (event.kind() == Event.Kind.NOTICE) {
            output.flush();
            output.aside("notice: " + line(event));
        }
        if (!isPrinted(event)) {
            return;
        } else if (output.json()) {
            output.printJson(json.of(event));
        } else {
            output.line("%s", line(event));
        }
        if (event.kind() != Event.Kind.TRACE && event.kind() != Event.Kind.END) {
            output.flush();
        }
    }

    /** A trace in JSON has exactly one line an observation, which is its raise or clear if it has one. */
    private boolean isPrinted(Event event) {
        boolean oneLineEach = (options.trace || options.driven) && output.json();
        if (event.kind() == Event.Kind.TRACE && oneLineEach) {
            traced.add(event.stream());
            return !event.status().at().equals(event.status().since());
        }
        return switch (event.kind()) {
            case TRACE -> options.trace || options.driven;
            case NOTICE -> options.notices && output.json();
            case END -> !options.trace || !traced.contains(event.stream());
            case RAISE, CLEAR -> true;
        };
    }

    private String line(Event event) {
        return Cells.printable((event.stream().isEmpty() ? "" : "[" + event.stream() + "] ") + text(event));
    }

    private String text(Event event) {
        Status status = event.status();
        String when = status.at().n() == 0 ? "before any observation" : "at " + describe(status.at());
        return switch (event.kind()) {
            case RAISE -> sentence(status);
            case CLEAR -> "CLEAR " + when + ": " + event.cause() + "; " + standing(status);
            case TRACE -> describe(status.at()) + ": " + standing(status) + readNext(status);
            case NOTICE ->
                (status.posterior().length == 0 ? "" : when + ": ")
                        + Objects.requireNonNull(event.notice()).message();
            case END -> closing(event) + " " + when + ": " + standing(status) + readNext(status);
        };
    }

    private String readNext(Status status) {
        if (problem.sensing().isEmpty() || status.alarm()) {
            return "";
        }
        return "; read next: "
                + (status.readNext().length == 0
                        ? "nothing"
                        : String.join(", ", ColumnNames.of(problem, status.readNext())));
    }

    private String closing(Event end) {
        Moment since = end.status().since();
        if (since != null && end.status().alarm()) {
            return "the alarm of " + end.cause() + ", raised at " + label(since) + ", still stands";
        }
        return options.restarts || problem.hasEpisodes() ? "no alarm standing" : "no alarm";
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
        if (problem.initialProbability() < 1 || problem.chain().leavesCauses()) {
            verdict += Numbers.format(
                    "; change likeliest at %s, 95%% interval %s to %s",
                    label(change.likeliest()), label(change.earliest()), label(change.latest()));
        }
        if (alarm.priorOnly()) {
            verdict += "; it rests on the prior alone, as no readings came";
        } else if (problem.outcomes().size() > 1 && alarm.columns().length > 0 && !alarm.forced()) {
            verdict += "; raised by " + String.join(", ", ColumnNames.of(problem, alarm.columns()));
        }
        return alarm.unfamiliar().length == 0 ? verdict : verdict + "; " + unfamiliar(alarm);
    }

    private String unfamiliar(Status status) {
        return "UNFAMILIAR: unlike all that was recorded, in "
                + ColumnNames.listed(ColumnNames.of(problem, status.unfamiliar())) + ", so the model cannot judge it";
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
                "%s %.4f, %s %.4f",
                problem.hasEpisodes() ? "normal" : "no change",
                posterior[0],
                problem.causeName(likeliest),
                posterior[likeliest]);
    }

    private static String describe(Moment moment) {
        return moment.time() == null
                ? "observation " + moment.n()
                : moment.time() + " (observation " + moment.n() + ")";
    }

    private static String label(Moment moment) {
        return moment.time() == null ? Long.toString(moment.n()) : moment.time();
    }
}
