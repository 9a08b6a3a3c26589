package org.changediag.live.internal;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.model.Problem;
import org.changediag.monitor.Notice;

/** An overview in the text format of Prometheus. */
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    /** Each stream is a time series to Prometheus, so at most this many have their own. */
    private static final int MOST_STREAMS = 1000;

    private record Sample(Labels labels, double value) {}

    private Metrics() {}

    static void write(Overview view, Problem problem, OutputStream out) throws IOException {
        List<Integer> causes =
                IntStream.rangeClosed(1, problem.causeCount()).boxed().toList();
        Function<Integer, Labels> cause = own -> Labels.of("cause", problem.causeName(own));
        List<Notice.Kind> kinds = List.of(Notice.Kind.values());
        Function<Notice.Kind, Labels> kind = own -> Labels.of("kind", EventJson.key(own));
        List<Overview.Stream> streams = view.troubledFirst(MOST_STREAMS);
        List<Overview.Stream> alarmed =
                streams.stream().filter(own -> own.status().alarm()).toList();
        MetricSnapshots metrics = MetricSnapshots.of(
                counter("rows", "Rows taken in.", single((double) view.rows())),
                counter("raises", "Alarms raised.", samples(causes, cause, own -> (double) view.raises()[own])),
                counter(
                        "notices",
                        "Notices begun.",
                        samples(
                                kinds,
                                kind,
                                own -> view.begun().getOrDefault(own, 0L).doubleValue())),
                gauge("streams", "Streams that have begun.", single(view.streamCount())),
                gauge(
                        "last_row_timestamp_seconds",
                        "When the latest row came, or 0 before the first.",
                        single(view.latestRow() / 1e3)),
                gauge(
                        "standing_alarms",
                        "Streams whose alarm stands.",
                        samples(causes, cause, own -> view.standing()[own])),
                gauge(
                        "standing_notices",
                        "Notices that have not ended.",
                        samples(
                                kinds,
                                kind,
                                own -> view.unended().getOrDefault(own, 0L).doubleValue())),
                gauge(
                        "alarm",
                        "1 while this alarm stands.",
                        samples(
                                alarmed,
                                own -> Labels.of(
                                        "stream",
                                        own.name(),
                                        "cause",
                                        problem.causeName(own.status().cause())),
                                own -> 1)),
                gauge(
                        "fault_probability",
                        "The posterior probability of any fault.",
                        samples(
                                streams,
                                own -> Labels.of("stream", own.name()),
                                own -> 1 - own.status().posterior()[0])));
        PrometheusTextFormatWriter.create().write(out, metrics);
    }

    private static Stream<Sample> single(double value) {
        return Stream.of(new Sample(Labels.EMPTY, value));
    }

    private static <T> Stream<Sample> samples(List<T> items, Function<T, Labels> labels, ToDoubleFunction<T> value) {
        return items.stream().map(item -> new Sample(labels.apply(item), value.applyAsDouble(item)));
    }

    private static MetricSnapshot counter(String name, String help, Stream<Sample> samples) {
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name("changediag_" + name).help(help);
        samples.forEach(sample -> counter.dataPoint(CounterDataPointSnapshot.builder()
                .labels(sample.labels)
                .value(sample.value)
                .build()));
        return counter.build();
    }

    private static MetricSnapshot gauge(String name, String help, Stream<Sample> samples) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name("changediag_" + name).help(help);
        samples.forEach(sample -> gauge.dataPoint(GaugeDataPointSnapshot.builder()
                .labels(sample.labels)
                .value(sample.value)
                .build()));
        return gauge.build();
    }
}
