package org.changediag.live.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.monitor.Notice;

/** What a run that is served keeps of its rows and events. The lock of its streams guards it. */
final class Activity {
    /** An overview lists as many streams as hold about this many numbers. */
    private static final int MOST_NUMBERS = 400_000;

    final RecentRows recent;

    private final long[] raises;
    private final Map<Notice.Kind, Long> begun = new EnumMap<>(Notice.Kind.class);
    private final int mostStreams;
    private List<Notice> inputNotices = List.of();
    private long rows;
    private long latestRow;

    Activity(Problem problem) {
        recent = new RecentRows(problem);
        raises = new long[problem.causeCount() + 1];
        mostStreams = MOST_NUMBERS
                / (20 + raises.length + (problem.hasStates() ? problem.chain().stateCount() : 0));
    }

    void countRow() {
        rows++;
        latestRow = System.currentTimeMillis();
    }

    void count(Event event) {
        Notice notice = event.notice();
        if (event.kind() == Event.Kind.RAISE) {
            raises[event.status().cause()]++;
        } else if (notice != null) {
            begun.merge(notice.kind(), notice.ended() ? 0L : 1L, Long::sum);
            if (notice.kind() == Notice.Kind.STOPPED) {
                inputNotices = notice.ended() ? List.of() : List.of(notice);
            }
        }
    }

    Overview overview(Streams streams) {
        int[] standing = new int[raises.length];
        Map<Notice.Kind, Long> unended = new EnumMap<>(Notice.Kind.class);
        inputNotices.forEach(notice -> unended.merge(notice.kind(), 1L, Long::sum));
        List<Overview.Stream> first = new ArrayList<>();
        List<Overview.Stream> others = new ArrayList<>();
        boolean allFit = streams.count() <= mostStreams;
        streams.describe(stream -> {
            standing[stream.status().cause()]++;
            stream.notices().forEach(notice -> unended.merge(notice.kind(), 1L, Long::sum));
            List<Overview.Stream> list = allFit || stream.isInTrouble() ? first : others;
            if (list.size() < mostStreams) {
                list.add(stream);
            }
        });
        first.addAll(others.subList(0, Math.min(others.size(), mostStreams - first.size())));
        return new Overview(
                rows,
                latestRow,
                raises.clone(),
                standing,
                Map.copyOf(begun),
                unended,
                inputNotices,
                streams.count(),
                first);
    }
}
