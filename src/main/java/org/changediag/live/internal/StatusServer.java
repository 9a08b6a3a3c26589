package org.changediag.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.changediag.InvalidInputException;
import org.changediag.internal.AtomicFiles.Content;
import org.changediag.report.internal.Json;
import org.jspecify.annotations.Nullable;

/**
 * Serves the live page, its data and the metrics. A request copies what it needs under the streams' lock, and writes
 * to its client only after that, so no client can hold up the monitor.
 */
final class StatusServer implements AutoCloseable {
    private static final int MOST_CLIENTS = 256;

    /** A client that has not been served within this many seconds is dropped. */
    private static final int PATIENCE = 10;

    private static final String JSON = "application/json";
    private static final String PAGE_POLICY =
            "default-src 'none'; connect-src 'self'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'";

    private final HttpServer server;
    private final ThreadPoolExecutor threads;
    private final Overviews overviews;
    private final EventJson json;

    StatusServer(InetSocketAddress address, Streams streams, EventJson json) {
        this.json = json;
        String place = address.getHostString() + ":" + address.getPort();
        if (address.isUnresolved()) {
            throw new InvalidInputException(
                    "cannot serve at " + place + ", as that host is not known: give an address of this machine");
        }
        try {
            server = HttpServer.create(address, MOST_CLIENTS);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot serve at " + place + " (" + e.getMessage()
                            + "): choose a port that is not in use, at an address of this machine",
                    e);
        }
        overviews = new Overviews(streams, new Activity(json.problem()));
        threads = new ThreadPoolExecutor(
                MOST_CLIENTS, MOST_CLIENTS, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                    Thread thread = new Thread(work, "changediag-server");
                    thread.setDaemon(true);
                    return thread;
                });
        threads.allowCoreThreadTimeOut(true);
        server.setExecutor(exchange -> threads.execute(() -> runWithPatience(exchange)));
        server.createContext("/", this::answer);
        server.start();
    }

    /** Interrupting a thread that waits on its client closes their connection. */
    private static void runWithPatience(Runnable exchange) {
        FutureTask<Boolean> task = new FutureTask<>(exchange, true);
        CompletableFuture.delayedExecutor(PATIENCE, TimeUnit.SECONDS, Runnable::run)
                .execute(() -> task.cancel(true));
        task.run();
    }

    InetSocketAddress address() {
        return server.getAddress();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                refuse(exchange, 405, "This server is read-only.");
                return;
            }
            switch (exchange.getRequestURI().getPath()) {
                case "/" -> send(exchange, 200, "text/html; charset=utf-8", StatusServer::page);
                case "/status" ->
                    send(
                            exchange,
                            200,
                            JSON,
                            out -> overviews.use(view -> status(view, parameter(exchange, "limit"), out)));
                case "/metrics" ->
                    send(
                            exchange,
                            200,
                            Metrics.CONTENT_TYPE,
                            out -> overviews.use(view -> Metrics.write(view, json.problem(), out)));
                case "/recent" -> recent(exchange);
                default -> refuse(exchange, 404, "Ask for /, /status or /metrics.");
            }
        }
    }

    private static void page(OutputStream out) throws IOException {
        try (InputStream page = Objects.requireNonNull(StatusServer.class.getResourceAsStream("page.html"))) {
            page.transferTo(out);
        }
    }

    /** The streams are written one at a time, as there may be thousands. */
    private void status(Overview view, String limit, OutputStream out) throws IOException {
        Map<String, @Nullable Object> head = new LinkedHashMap<>();
        head.put("model", json.problem().name());
        head.put("rows", view.rows());
        head.put("seconds_since_row", view.rows() == 0 ? null : (System.currentTimeMillis() - view.latestRow()) / 1e3);
        head.put("raises", Arrays.stream(view.raises()).sum());
        head.put("standing_alarms", view.streamCount() - view.standing()[0]);
        head.put("notices", view.notices().stream().map(EventJson::of).toList());
        head.put("stream_count", view.streamCount());
        String start = Json.of(head);
        out.write((start.substring(0, start.length() - 1) + ",\"streams\":[").getBytes(UTF_8));
        String separator = "";
        for (Overview.Stream stream :
                limit.matches("\\d{1,9}") ? view.troubledFirst(Integer.parseInt(limit)) : view.streams()) {
            Map<String, @Nullable Object> entry = json.of(stream.name(), stream.status());
            entry.put("stream", stream.name());
            entry.put("learning", stream.learning());
            entry.put("notices", stream.notices().stream().map(EventJson::of).toList());
            out.write((separator + Json.of(entry)).getBytes(UTF_8));
            separator = ",";
        }
        out.write("]}\n".getBytes(UTF_8));
    }

    private void recent(HttpExchange exchange) throws IOException {
        Optional<Map<String, Object>> recent = overviews.recent(parameter(exchange, "stream"), json.problem());
        if (recent.isPresent()) {
            send(exchange, 200, JSON, out -> out.write(Json.of(recent.get()).getBytes(UTF_8)));
        } else {
            refuse(exchange, 404, "No rows of that stream are at hand.");
        }
    }

    /** Empty where it is not given. */
    private static String parameter(HttpExchange exchange, String name) {
        return Arrays.stream(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")
                        .split("&", -1))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                .findFirst()
                .orElse("");
    }

    private static void refuse(HttpExchange exchange, int code, String text) throws IOException {
        send(exchange, code, "text/plain; charset=utf-8", out -> out.write((text + "\n").getBytes(UTF_8)));
    }

    private static void send(HttpExchange exchange, int code, String type, Content content) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.getResponseHeaders().set("Content-Security-Policy", PAGE_POLICY);
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(code, headOnly ? -1 : 0);
        if (!headOnly) {
            OutputStream out = new BufferedOutputStream(exchange.getResponseBody());
            content.writeTo(out);
            out.flush();
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
