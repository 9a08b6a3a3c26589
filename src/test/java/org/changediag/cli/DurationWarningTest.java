package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.changediag.Progress;
import org.junit.jupiter.api.Test;

class DurationWarningTest {
    private final List<String> warnings = new ArrayList<>();
    private final long[] seconds = {0};
    private final Progress progress =
            new DurationWarning(Progress.SILENT, warnings::add, () -> seconds[0] * 1_000_000_000);

    private void runForTenSeconds(String phase, long total) {
        for (int done = 0; done <= 10; done++) {
            progress.update(phase, done, total);
            seconds[0]++;
        }
    }

    @Test
    void onlyLongWorkIsAnnouncedAndOnlyOnce() {
        runForTenSeconds("training", 600);
        assertThat(warnings).isEmpty();
        runForTenSeconds("evaluating", 36_005);
        assertThat(warnings).singleElement().asString().contains("evaluating will take 10 hours");
    }
}
