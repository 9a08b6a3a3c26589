package org.changediag.live;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.changediag.data.DataFiles;
import org.changediag.monitor.Event;
import org.changediag.monitor.Monitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a followed file, the rows that count are those that were written, once each and in order. */
class FollowTest {
    private static final String HEADER = "t,x\n";

    @TempDir
    Path folder;

    private final Recorder recorder = new Recorder();
    private Monitors.Builder builder;
    private Monitors monitors;
    private CompletableFuture<Void> reading;
    private Path log;
    private int written;

    @BeforeEach
    void startLog() throws IOException {
        log = Files.writeString(folder.resolve("log.csv"), HEADER);
        builder =
                Monitors.builder(Recorder.POLICY).state(folder.resolve("state")).follow(true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void followsRenamingAndTruncationWithOrWithoutANewHeader(boolean timed) throws Exception {
        builder.data(DataFiles.defaults().withTime(timed ? "t" : null));
        start();
        write(log, 5);
        Files.writeString(log, "6,0.", APPEND);
        awaitAll();
        Files.writeString(log, "006\n", APPEND);
        written++;

        write(Files.move(log, folder.resolve("log.csv.1")), 3);
        write(Files.writeString(log, HEADER), 4);
        awaitAll();

        write(log, 2);
        Files.copy(log, folder.resolve("log.csv.0"));
        write(Files.writeString(log, ""), 30);
        awaitAll();

        write(Files.writeString(log, HEADER), 40);
        awaitAll();

        Path longer = Files.copy(log, folder.resolve("draft"));
        write(longer, 3);
        Files.move(longer, log, StandardCopyOption.ATOMIC_MOVE);
        awaitAll();
    }

    @Test
    void resumesThroughRotationsThatHappenedWhileItWasDown() throws Exception {
        write(log, 5);
        start();
        awaitAll();
        stop();
        write(log, 2);
        start();
        awaitAll();
        stop();
        for (int age = 2; age > 0; age--) {
            write(log, 3);
            Files.setLastModifiedTime(
                    Files.move(log, folder.resolve("log.csv." + age)), FileTime.fromMillis(9000 - 1000L * age));
        }
        Files.writeString(folder.resolve("log2.csv"), "t,x\n1,99\n");
        write(log, 4);
        start();
        awaitAll();
        stop();
        write(log, 1);
        start();
        awaitAll();
    }

    @Test
    void saysWhenTheOldFileIsGone() throws Exception {
        write(log, 5);
        start();
        awaitAll();
        stop();
        write(Files.writeString(log, HEADER), 9);
        start();
        awaitAll();
        assertThat(recorder.warnings).anyMatch(warning -> warning.contains("are lost"));
    }

    @Test
    void noticesOnceThatTheInputHasStoppedAndOnceThatItGoesOn() throws Exception {
        write(log, 1);
        builder.stoppedAfter(Duration.ofMillis(300));
        start();
        awaitAll();
        Recorder.await(() -> !notices().isEmpty() && !notices().get(notices().size() - 1));
        int before = notices().size();
        Thread.sleep(500);
        assertThat(notices()).hasSize(before);
        write(log, 1);
        awaitAll();
        assertThat(notices().get(before)).isTrue();
    }

    @Test
    void aFileThatIsNotThereIsRefused() {
        assertThatThrownBy(() -> builder.open(recorder).read(folder.resolve("other.csv")))
                .hasMessageContaining("no such file");
    }

    private List<Boolean> notices() {
        return recorder.events.stream()
                .filter(event -> event.kind() == Event.Kind.NOTICE)
                .map(event -> event.notice().ended())
                .toList();
    }

    private void write(Path file, int rows) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            text.append(++written).append(',').append(written / 1000.0).append('\n');
        }
        Files.writeString(file, text, CREATE, APPEND);
    }

    private void start() {
        monitors = builder.open(recorder);
        reading = CompletableFuture.runAsync(() -> monitors.read(log), work -> new Thread(work).start());
    }

    @AfterEach
    void stop() {
        if (monitors != null) {
            monitors.stop();
            reading.join();
        }
    }

    private void awaitAll() throws InterruptedException {
        Recorder.await(() -> recorder.rows().size() >= written || reading.isDone());
        Monitor alone = Monitor.of(Recorder.POLICY);
        assertThat(recorder.rows())
                .map(row -> row.substring(row.lastIndexOf(' ') + 1))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, written)
                        .mapToObj(row -> {
                            alone.observe(row / 1000.0);
                            return Double.toString(alone.posterior().probability(1));
                        })
                        .toList());
    }
}
