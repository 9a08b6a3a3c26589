package org.changediag.monitor.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.changediag.monitor.Notice;

/** One stream's notices that have begun and not ended, and those that it has yet to report. */
final class StandingNotices {
    private final List<Notice> standing = new ArrayList<>();
    private final List<Notice> unreported = new ArrayList<>();

    boolean has(Notice.Kind kind) {
        for (int i = 0; i < standing.size(); i++) {
            if (standing.get(i).kind() == kind) {
                return true;
            }
        }
        return false;
    }

    void begin(Notice.Kind kind, List<String> columns, String message) {
        Notice notice = new Notice(kind, false, columns, message);
        standing.add(notice);
        unreported.add(notice);
    }

    /** Ends a kind of notice in some columns. It stands on in any others. */
    void end(Notice.Kind kind, List<String> columns, String message) {
        standing.replaceAll(notice -> notice.kind() != kind
                ? notice
                : new Notice(
                        kind,
                        false,
                        notice.columns().stream()
                                .filter(own -> !columns.contains(own))
                                .toList(),
                        notice.message()));
        standing.removeIf(notice -> notice.kind() == kind && notice.columns().isEmpty());
        unreported.add(new Notice(kind, true, columns, message));
    }

    /** Ends a kind of notice in all its columns. */
    void end(Notice.Kind kind, String message) {
        end(
                kind,
                standing.stream()
                        .filter(own -> own.kind() == kind)
                        .flatMap(own -> own.columns().stream())
                        .toList(),
                message);
    }

    void report(Consumer<Notice> sink) {
        unreported.forEach(sink);
        unreported.clear();
    }

    boolean anyToReport() {
        return !unreported.isEmpty();
    }

    List<Notice> list() {
        return List.copyOf(standing);
    }

    void restore(List<Notice> saved) {
        standing.addAll(saved);
    }
}
