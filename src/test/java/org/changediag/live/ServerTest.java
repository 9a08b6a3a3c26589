package org.changediag.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerTest {
    private static final String STREAM = "<img src=x> \"Süd\" & 1\\2";
    private static final String CAUSE = "<b>hot</b>";
    private static final String COLUMN = "<i>x</i>";

    private Monitors monitors;
    private InetSocketAddress address;

    @BeforeEach
    void serveTwoStreams() {
        monitors = Monitors.builder(Recorder.policy(COLUMN, CAUSE))
                .serve(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .open(event -> {});
        address = monitors.address().orElseThrow();
        IntStream.range(0, 100).forEach(row -> monitors.observe("quiet", null, Double.NaN));
        monitors.observe(STREAM, null, 0);
        monitors.observe(STREAM, null, 10);
    }

    @AfterEach
    void close() {
        monitors.close();
    }

    @Test
    void theStatusAndTheMetricsSayHowEachStreamStands() throws IOException {
        JsonNode status = new ObjectMapper().readTree(get("/status"));
        assertThat(status.get("rows").asInt()).isEqualTo(102);
        assertThat(status.at("/streams/0/notices/0/kind").asText()).isEqualTo("silent");
        assertThat(status.at("/streams/1/stream").asText()).isEqualTo(STREAM);
        assertThat(status.at("/streams/1/cause").asText()).isEqualTo(CAUSE);
        assertThat(get("/metrics").lines())
                .contains(
                        "changediag_rows_total 102.0",
                        "changediag_raises_total{cause=\"<b>hot</b>\"} 1.0",
                        "changediag_standing_notices{kind=\"silent\"} 1.0");
        assertThat(get("/recent?stream=quiet")).contains("[null,null,");
        assertThat(get("/")).doesNotContain("http:", "https:", "innerHTML");
    }

    @Test
    void aPortInUseIsRefusedAndLeavesTheStateFree(@TempDir Path folder) {
        Monitors.Builder second = Monitors.builder(Recorder.POLICY).state(folder.resolve("state"));
        assertThatThrownBy(() -> second.serve(address).open(event -> {}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(":" + address.getPort(), "not in use");
        second.serve(null).open(event -> {}).close();
    }

    @Test
    void clientsThatStallHoldUpNeitherTheMonitorNorOthers() throws Exception {
        IntStream.range(0, 3000).forEach(stream -> monitors.observe("a long name ".repeat(100) + stream, null, 0));
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 24; i++) {
                Socket socket = new Socket();
                stalled.add(socket);
                socket.setReceiveBufferSize(1024);
                socket.connect(address);
                socket.getOutputStream()
                        .write((i < 4 ? "GET /status HTTP/1.1\r\nHost: here\r\n\r\n" : "GET /sta").getBytes(UTF_8));
            }
            IntStream.range(0, 898).forEach(row -> monitors.observe(STREAM, null, 0));
            Recorder.await(() -> get("/status?limit=0").contains("\"rows\":4000"));
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    @Tag("slow")
    void promtoolAcceptsTheMetrics() throws Exception {
        assumeTrue(Browser.onPath("promtool"), "promtool is not installed");
        Process promtool = new ProcessBuilder("promtool", "check", "metrics")
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = promtool.getOutputStream()) {
            in.write(get("/metrics").getBytes(UTF_8));
        }
        assertThat(new String(promtool.getInputStream().readAllBytes(), UTF_8)).isEmpty();
        assertThat(promtool.waitFor()).isZero();
    }

    @Test
    @Tag("slow")
    void aBrowserShowsUsersTextAsTextAndUpdatesByItself(@TempDir Path profile) throws Exception {
        assumeTrue(Browser.onPath("chromedriver"), "chromedriver is not installed");
        try (Browser browser = new Browser(profile)) {
            browser.open(url("/"));
            Recorder.await(() -> browser.text().contains("The last 2 rows of " + STREAM));
            assertThat(browser.text())
                    .contains("ALARM: " + CAUSE, COLUMN + " went silent", "1 standing alarm in 2 streams");
            assertThat(browser.evaluate("document.querySelectorAll('img, b, i').length")
                            .asInt())
                    .isZero();
            assertThat(browser.evaluate("[...document.querySelectorAll('canvas')].map(canvas => canvas.getContext('2d')"
                            + ".getImageData(0, 0, canvas.width, canvas.height).data.some(value => value > 0))"))
                    .hasToString("[true,true]");

            monitors.observe(STREAM, null, 0);
            Recorder.await(() -> browser.text().contains("0 standing alarms"));
            browser.evaluate(
                    "[...document.querySelectorAll('button')].find(button => button.textContent === 'quiet').click()");
            Recorder.await(() -> browser.text().contains("The last 100 rows of quiet"));
            assertThat(browser.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)"))
                    .isNotEmpty()
                    .allMatch(name -> name.asText().startsWith(url("/")));

            monitors.close();
            Recorder.await(() -> browser.text().contains("does not answer"));
        }
    }

    private String url(String path) {
        return "http://127.0.0.1:" + address.getPort() + path;
    }

    private String get(String path) {
        try (InputStream in = URI.create(url(path)).toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
