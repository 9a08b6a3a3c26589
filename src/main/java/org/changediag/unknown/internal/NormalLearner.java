package org.changediag.unknown.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;

/**
 * Learns {@link NormalRunning} from runs, each a table of rows in order of time with NaN for a missing value. It fits
 * modes, cycles and relations, starts each channel's baseline, and then replays the rows to see how far normal running
 * departs from that model.
 */
public final class NormalLearner {
    /** Fewer rows than this are too few to learn from. */
    public static final int FEWEST_ROWS = 30;

    /** A symptom was recorded if its sum passed this. Normal running stays well below it. */
    private static final double RECORDED_SUM = 25;

    private final NormalRunning model;
    private final double[] memory;

    private NormalLearner(List<double[][]> runs, Adaptation adaptation) {
        long rows = runs.stream().mapToLong(run -> run.length).sum();
        if (rows < FEWEST_ROWS) {
            throw new InvalidInputException(
                    "there are " + rows + " rows of normal running, which are too few to learn from: give at least "
                            + FEWEST_ROWS + ", and some hundreds if you can");
        }
        int width = runs.stream().flatMap(Arrays::stream).findFirst().orElseThrow().length;
        List<Column> columns = IntStream.range(0, width)
                .mapToObj(k -> Column.fit(series(runs, k)))
                .toList();
        List<double[][]> residuals = values(unlearnt(columns, List.of(), adaptation), runs);
        List<Relation> relations = RelationFitter.fit(
                IntStream.range(0, columns.size())
                        .mapToObj(k -> Trimming.clipped(Trimming.joined(series(residuals, k))))
                        .toArray(double[][]::new),
                columns.stream().mapToDouble(Column::floor).toArray());
        model = unlearnt(columns, relations, adaptation);
        memory = model.start();
        List<double[][]> values = values(model, runs);
        for (int index = 0; index < model.channels(); index++) {
            double[] readings = Trimming.present(Trimming.joined(series(index < width ? runs : values, index)));
            model.channel(index, memory)
                    .start(
                            series(values, index).stream()
                                    .map(Trimming::present)
                                    .toList(),
                            readings.length == 0 ? 0 : readings[0]);
        }
    }

    /** The model for new streams like these runs of normal running. */
    public static NormalRunning forNewStreams(List<double[][]> runs) {
        NormalLearner learner = new NormalLearner(runs, Adaptation.BASELINE);
        learner.replay(runs);
        learner.model.restart(learner.memory);
        return learner.model;
    }

    /** The model for the rest of the stream that began with these rows. */
    public static NormalRunning forRestOf(double[][] rows, Adaptation adaptation) {
        List<double[][]> runs = List.<double[][]>of(rows);
        NormalLearner learner = new NormalLearner(runs, adaptation);
        learner.replay(runs);
        return learner.model;
    }

    /**
     * The model that speaks only for what no recording has shown.
     *
     * @param normal the runs, with every faulty row missing
     * @param all the same runs, whole
     */
    public static NormalRunning beyondRecordings(List<double[][]> normal, List<double[][]> all) {
        NormalLearner learner = new NormalLearner(normal, Adaptation.NONE);
        learner.replay(all);
        learner.model.restart(learner.memory);
        for (int index = 0; index < learner.model.channels(); index++) {
            Channel channel = learner.model.channel(index, learner.memory);
            channel.filter()
                    .ignoreAbove(RECORDED_SUM, channel.baseline().jumps().isBursty());
        }
        return learner.model;
    }

    private static NormalRunning unlearnt(List<Column> columns, List<Relation> relations, Adaptation adaptation) {
        return new NormalRunning(
                columns, relations, adaptation, new double[NormalRunning.memorySize(columns, relations.size())]);
    }

    /** One column of each run. */
    private static List<double[]> series(List<double[][]> runs, int column) {
        return runs.stream()
                .map(run -> {
                    double[] series = new double[run.length];
                    Arrays.setAll(series, t -> NormalRunning.bounded(run[t][column]));
                    return series;
                })
                .toList();
    }

    /** The channels' values by run and row. The cycles are left where the last run ends. */
    private static List<double[][]> values(NormalRunning model, List<double[][]> runs) {
        return runs.stream()
                .map(run -> {
                    model.restart(model.start());
                    return Arrays.stream(run)
                            .map(row -> model.values(row, model.start()))
                            .toArray(double[][]::new);
                })
                .toList();
    }

    private void replay(List<double[][]> runs) {
        List<double[][]> values = values(model, runs);
        for (int index = 0; index < model.channels(); index++) {
            Channel channel = model.channel(index, memory);
            List<double[][]> readings = index < model.columns().size() ? runs : values;
            if (channel.isWatched()) {
                replay(readings, values, index, channel::record);
                replay(readings, values, index, channel::train);
            }
        }
    }

    private interface Step {
        void take(double reading, double value);
    }

    private void replay(List<double[][]> readings, List<double[][]> values, int index, Step step) {
        for (int run = 0; run < values.size(); run++) {
            model.channel(index, memory).restart();
            for (int t = 0; t < values.get(run).length; t++) {
                double value = values.get(run)[t][index];
                if (!Double.isNaN(value)) {
                    step.take(NormalRunning.bounded(readings.get(run)[t][index]), value);
                }
            }
        }
    }
}
