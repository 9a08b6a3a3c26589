package org.changediag.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.data.DataFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that overlap must count the very rows that one unbroken input does. */
class OverlapTest {
    private static final LocalDateTime MIDNIGHT = LocalDateTime.of(2025, 10, 26, 0, 0);

    @TempDir
    Path folder;

    private final Recorder parts = new Recorder();
    private DataFiles files = DataFiles.defaults().withStream("id").withTime("t");

    @ParameterizedTest
    @ValueSource(strings = {"count", "date", "time of day", "label", "none"})
    void windowsThatOverlapCountEachRowOnce(String clock) {
        files = clock.equals("none") ? files.withTime(null) : files;
        List<String> rows = rows("a", 400, row -> switch (clock) {
            case "count" -> Integer.toString(row);
            case "date" -> MIDNIGHT.plusMinutes(10L * row).toString();
            case "time of day" -> MIDNIGHT.plusMinutes(10L * row).toLocalTime().toString();
            default -> "sample " + row;
        });
        int[][] windows = {{0, 100}, {97, 150}, {20, 200}, {200, 300}, {290, 300}, {0, 350}, {340, 400}};
        Stream.of(windows).forEach(window -> resume(rows.subList(window[0], window[1])));
        assertThat(parts.rows()).isEqualTo(unbroken(rows));
        assertThat(parts.warnings)
                .contains(
                        "passed over the first 3 rows, which the state had read",
                        "passed over the first 130 rows, which the state had read");
    }

    @Test
    void exportsThatGiveOneStreamAfterAnotherAreKnownByTheirTimes() {
        List<String> a = rows("a", 90, Integer::toString);
        List<String> b = rows("b", 90, Integer::toString);
        for (int[] window : new int[][] {{0, 40}, {0, 60}, {10, 30}, {59, 90}}) {
            resume(Stream.of(a, b)
                    .flatMap(own -> own.subList(window[0], window[1]).stream())
                    .toList());
        }
        assertThat(parts.rows())
                .containsExactlyInAnyOrderElementsOf(
                        unbroken(Stream.concat(a.stream(), b.stream()).toList()));
    }

    /** Rows 12 to 17 are the hour from 02:00, and rows 18 to 23 are that hour again. */
    @ParameterizedTest
    @CsvSource({"18,18", "18,3", "18,14", "15,9", "21,21", "21,6", "21,16", "21,19", "24,20"})
    void theHourThatClocksRepeatStillCounts(int saved, int resumed) {
        List<String> rows = rows(
                "a",
                40,
                row -> MIDNIGHT.plusMinutes(10L * (row < 18 ? row : row - 6)).toString());
        resume(rows.subList(0, saved));
        resume(rows.subList(resumed, 40));
        assertThat(parts.rows()).isEqualTo(unbroken(rows));
    }

    @Test
    void rowsFromBeforeTheClocksWentBackAreStillKnownToBeOld() {
        List<String> rows = rows(
                "a",
                40,
                row -> MIDNIGHT.plusMinutes(10L * (row < 18 ? row : row - 6)).toString());
        resume(rows);
        resume(rows.subList(3, 30));
        assertThat(parts.rows()).isEqualTo(unbroken(rows));
    }

    @Test
    void aLivePipeThatNeverPausesIsNotHeldBack() throws IOException, InterruptedException {
        files = files.withTime(null);
        List<String> rows = rows("a", 3000, Integer::toString);
        resume(rows.subList(0, 100));
        Monitors monitors = Monitors.builder(Recorder.POLICY)
                .data(files)
                .state(folder.resolve("state"))
                .open(parts);
        CompletableFuture<Void> reading;
        int written = 100;
        try (PipedOutputStream out = new PipedOutputStream()) {
            PipedInputStream in = new PipedInputStream(out);
            reading = CompletableFuture.runAsync(() -> monitors.read("pipe", in), work -> new Thread(work).start());
            out.write("id,t,x\n".getBytes(UTF_8));
            for (; parts.rows().size() == 100 && written < rows.size(); Thread.sleep(20)) {
                out.write((rows.get(written++) + "\n").getBytes(UTF_8));
                out.flush();
            }
        }
        reading.join();
        assertThat(written).isLessThan(rows.size());
        assertThat(parts.rows()).isEqualTo(unbroken(rows.subList(0, written)));
    }

    @Test
    void aCountThatStartsAgainIsNew() {
        List<String> rows = rows("a", 150, row -> Integer.toString(row % 50));
        IntStream.of(0, 50, 100).forEach(from -> resume(rows.subList(from, from + 50)));
        assertThat(parts.rows()).isEqualTo(unbroken(rows));
    }

    @Test
    void coarseOrCyclicRowsWithNoTimesAreNotTakenForOldOnes() {
        files = files.withTime(null);
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        IntStream.range(0, 4000).forEach(row -> rows.add("coin,0," + random.nextInt(2) + "\ncycle,0,0." + row % 7));
        IntStream.range(0, 20).forEach(part -> resume(rows.subList(200 * part, 200 * part + 200)));
        assertThat(parts.rows()).isEqualTo(unbroken(rows));
    }

    @Test
    void aLogWhosePastWasEditedIsRefused() {
        List<String> rows = new ArrayList<>(rows("a", 200, Integer::toString));
        resume(rows.subList(0, 150));
        rows.set(70, "a,70,0.5");
        assertThatThrownBy(() -> resume(rows)).hasMessageContaining("repeats only part");
    }

    @Test
    void otherValuesAtNumbersThatWereReadAreRefused() {
        resume(rows("a", 50, Integer::toString));
        assertThatThrownBy(() -> resume(rows("a", 60, row -> Integer.toString(row + 1))))
                .hasMessageContaining("repeats only part");
    }

    @Test
    void aLastLineWithNoEndCountsOnceWhetherOrNotItWasRead() {
        List<String> rows = rows("a", 30, Integer::toString);
        resume(rows.subList(0, 10));
        read(String.join("\n", rows.subList(5, 10)), folder.resolve("state"), parts);
        read(String.join("\n", rows.subList(5, 20)), folder.resolve("state"), new Recorder());
        resume(rows.subList(15, 30));
        List<String> all = unbroken(rows);
        assertThat(parts.rows()).hasSize(21).endsWith(all.subList(19, 30).toArray(String[]::new));
    }

    private static List<String> rows(String stream, int count, IntFunction<String> time) {
        Random random = new Random(stream.hashCode());
        return IntStream.range(0, count)
                .mapToObj(row -> stream + "," + time.apply(row) + "," + random.nextDouble())
                .toList();
    }

    private void resume(List<String> rows) {
        read(String.join("\n", rows) + "\n", folder.resolve("state"), parts);
    }

    private List<String> unbroken(List<String> rows) {
        Recorder whole = new Recorder();
        read(String.join("\n", rows) + "\n", null, whole);
        return whole.rows();
    }

    private void read(String rows, Path state, Recorder recorder) {
        Monitors.builder(Recorder.POLICY)
                .data(files)
                .state(state)
                .open(recorder)
                .read("log", new ByteArrayInputStream(("id,t,x\n" + rows).getBytes(UTF_8)));
    }
}
