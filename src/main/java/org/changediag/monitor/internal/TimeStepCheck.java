package org.changediag.monitor.internal;

import java.util.List;
import org.changediag.data.internal.Timestamp;
import org.changediag.internal.Numbers;
import org.changediag.monitor.Notice.Kind;
import org.jspecify.annotations.Nullable;

/** Notices when the time between a stream's rows is unlike that of the recordings, or of the rows that it learnt from. */
final class TimeStepCheck {
    /** Two steps are alike if neither is this many times the other. */
    private static final double RATIO = 1.5;

    /** So many steps in a row, all too long or all too short, begin a notice, and as many that are not end it. */
    private static final int STEPS = 12;

    /** Fewer will do if they are the stream's first, since a rule at the wrong pace may soon raise an alarm. */
    private static final int FIRST_STEPS = 4;

    /** What the memory holds. SIDE is 1 for steps that are too long, -1 for too short, and otherwise 0. */
    private static final int EXPECTED = 0, VOTES = 1, SEEN = 2, SIDE = 3, ON_THAT_SIDE = 4, ON_ANOTHER_SIDE = 5;

    final double[] memory = new double[6];

    private final StandingNotices notices;
    private @Nullable Timestamp latest;

    /** The expected step is NaN where it is not known. */
    TimeStepCheck(double expected, StandingNotices notices) {
        this.notices = notices;
        memory[EXPECTED] = expected > 0 ? expected : 0;
    }

    /** Sets the time of the latest row of a stream that is resumed. */
    void resumeAt(@Nullable String time) {
        latest = time == null ? null : Timestamp.parse(time);
    }

    void observe(@Nullable String time, boolean learning) {
        if (time == null || (memory[EXPECTED] == 0 && !learning)) {
            return;
        }
        Timestamp before = latest;
        latest = Timestamp.parse(time);
        double step = before == null || latest == null ? Double.NaN : latest.since(before);
        if (step > 0 && learning) {
            learn(step);
        } else if (step > 0) {
            compare(step);
        }
    }

    /** A majority vote, in one pass: each step supports the candidate, or takes a vote from it. */
    private void learn(double step) {
        memory[EXPECTED] = memory[VOTES] == 0 ? step : memory[EXPECTED];
        memory[VOTES] += side(step) == 0 ? 1 : -1;
    }

    private int side(double step) {
        return step >= RATIO * memory[EXPECTED] ? 1 : RATIO * step <= memory[EXPECTED] ? -1 : 0;
    }

    private void compare(double step) {
        memory[SEEN]++;
        int side = side(step);
        if (notices.has(Kind.TIME_STEP)) {
            memory[ON_ANOTHER_SIDE] = side == memory[SIDE] ? 0 : memory[ON_ANOTHER_SIDE] + 1;
            if (memory[ON_ANOTHER_SIDE] == STEPS) {
                memory[ON_THAT_SIDE] = memory[ON_ANOTHER_SIDE] = 0;
                notices.end(Kind.TIME_STEP, "the time step is now " + shown(step));
            }
            return;
        }
        memory[ON_THAT_SIDE] = side == memory[SIDE] ? memory[ON_THAT_SIDE] + 1 : 1;
        memory[SIDE] = side;
        if (side != 0 && memory[ON_THAT_SIDE] == (memory[SEEN] == FIRST_STEPS ? FIRST_STEPS : STEPS)) {
            notices.begin(
                    Kind.TIME_STEP,
                    List.of(),
                    "the time step is " + shown(step) + ", but the model is for a step of " + shown(memory[EXPECTED])
                            + ", so its alarms are not to be trusted: feed it at that step, or fit it at this one");
        }
    }

    private static String shown(double step) {
        return Numbers.rounded(step, 6);
    }
}
