package org.changediag.live.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class ArrivalsTest {
    private static final long START = 1_800_000_000;

    private int second;

    @Test
    void aFastInputHasStoppedAfterTenSecondsEachTime() {
        assertThat(notices(false, time -> time <= 100 || (time >= 200 && time <= 220), 300))
                .containsExactly("110 began", "200 ended", "230 began");
    }

    @Test
    void aSlowInputsPaceIsLearntOrReadFromItsDates() {
        IntPredicate eachMinute = time -> time % 60 == 0 && time <= 6000;
        assertThat(notices(false, eachMinute, 7000))
                .containsExactly("10 began", "60 ended", "70 began", "120 ended", "6240 began");
        assertThat(notices(true, eachMinute, 7000)).containsExactly("10 began", "60 ended", "6240 began");
    }

    private List<String> notices(boolean dated, IntPredicate rowAt, int seconds) {
        List<String> notices = new ArrayList<>();
        Arrivals arrivals =
                new Arrivals(null, START, notice -> notices.add(second + (notice.ended() ? " ended" : " began")));
        for (second = 0; second < seconds; second++) {
            String time = dated ? Instant.ofEpochSecond(START + second).toString() : null;
            if (rowAt.test(second)) {
                arrivals.arrived(List.of(new Row(1, 1, "", time, new double[1], true, "")), START + second);
            } else {
                arrivals.waited(START + second);
            }
        }
        return notices;
    }
}
