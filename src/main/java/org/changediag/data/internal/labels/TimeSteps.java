package org.changediag.data.internal.labels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.changediag.data.internal.Timestamp;
import org.jspecify.annotations.Nullable;

/** The usual step of time between a stream's rows, from the first steps of each file. */
final class TimeSteps {
    private static final int STEPS_A_FILE = 10_000;

    private final List<Double> steps = new ArrayList<>();
    private final Map<String, Timestamp> latest = new HashMap<>();
    private int enough;
    private boolean inSeconds;

    void startFile() {
        latest.clear();
        enough = steps.size() + STEPS_A_FILE;
    }

    void add(String stream, @Nullable String cell) {
        Timestamp time = cell == null || steps.size() == enough ? null : Timestamp.parse(cell);
        Timestamp before = time == null ? null : latest.put(stream, time);
        if (time != null && before != null && time.since(before) > 0) {
            steps.add(time.since(before));
            inSeconds = time.kind() != Timestamp.Kind.NUMBER;
        }
    }

    /** NaN where no step was seen. */
    double median() {
        return steps.stream().sorted().skip(steps.size() / 2).findFirst().orElse(Double.NaN);
    }

    boolean inSeconds() {
        return inSeconds;
    }
}
