package org.changediag.estimation.internal.learners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.HeldOutSegment;
import org.changediag.evidence.internal.RunningFeatures;
import org.changediag.evidence.internal.Scales;
import org.changediag.evidence.internal.Tree;
import org.changediag.evidence.internal.TreeEvidence;
import org.changediag.internal.Folds;
import org.changediag.internal.RandomStream;
import org.changediag.internal.Series;
import org.changediag.internal.Tasks;
import org.changediag.model.Evidence;

/** Learns trees that classify a row by its stream's past. The trees of all folds together are the evidence for use. */
public final class TreeLearner {

    private static final int MOST_ROWS = 24_000;
    private static final double MOST_VALUES = 2e7;

    /**
     * A sensor that froze at one value could have frozen at another. So it is learnt as recorded half of the time, and
     * otherwise at these standardised values.
     */
    private static final double[] FROZEN_AT = {-30, -4, -1.5, -0.5, 0.5, 1.5, 4, 30};

    private final List<HeldOutSegment> segments;
    private final Scales scales;
    private final int regimes;
    private final Execution execution;

    /** The rows that were drawn: each one's features by feature, its regime, and its segment. */
    private final float[][] columns;

    private final int[] labels;
    private final int[] owners;

    /** The features of one drawn row. */
    private record Example(int segment, int regime, float[] features) {}

    private TreeLearner(List<HeldOutSegment> segments, Scales scales, int regimes, Execution execution) {
        this.segments = segments;
        this.scales = scales;
        this.regimes = regimes;
        this.execution = execution;
        int width = RunningFeatures.FEATURES * scales.width();
        double[] rates = rates(Math.max(500, Math.min(MOST_ROWS, MOST_VALUES / width)));
        List<Example> examples = Tasks.map(
                        execution,
                        "describing rows",
                        IntStream.range(0, segments.size()).boxed().toList(),
                        index -> draw(index, rates))
                .stream()
                .flatMap(List::stream)
                .toList();
        labels = examples.stream().mapToInt(Example::regime).toArray();
        owners = examples.stream().mapToInt(Example::segment).toArray();
        columns = new float[width][labels.length];
        for (int row = 0; row < labels.length; row++) {
            float[] features = examples.get(row).features;
            for (int feature = 0; feature < width; feature++) {
                columns[feature][row] = features[feature];
            }
        }
    }

    public static Learnt learn(List<HeldOutSegment> segments, Scales scales, int regimes, Execution execution) {
        // Where baselines differ, a reading's level tells the run and not the regime, so half the trees go without.
        return learn(
                new TreeLearner(segments, scales, regimes, execution),
                tree -> tree % 2 == 0 ? RunningFeatures.ABSOLUTE : 0);
    }

    /** Trees that see no level, and so know a fault by its first rows alone. They suit readings that wander. */
    public static Learnt learnOnsets(List<HeldOutSegment> segments, Scales scales, int regimes, Execution execution) {
        List<HeldOutSegment> onsets = segments.stream()
                .map(segment -> segment.upTo(FitSettings.JUMP_ROWS))
                .toList();
        return learn(new TreeLearner(onsets, scales, regimes, execution), tree -> RunningFeatures.LEVELS);
    }

    /** Each tree splits on the features of a column from a first one on. */
    private static Learnt learn(TreeLearner learner, IntUnaryOperator firstFeature) {
        Scales scales = learner.scales;
        int regimes = learner.regimes;
        float[] usual = learner.usual();
        List<List<Tree>> forests = Tasks.map(
                learner.execution,
                "growing trees",
                IntStream.range(0, FitSettings.DEALS * Folds.COUNT).boxed().toList(),
                number -> learner.forest(number, firstFeature));
        List<Tree> all = forests.stream().flatMap(List::stream).toList();
        Function<HeldOutSegment, Evidence> heldOut = segment -> new TreeEvidence(
                scales,
                regimes,
                usual,
                IntStream.range(0, FitSettings.DEALS)
                        .mapToObj(deal -> forests.get(deal * Folds.COUNT + segment.folds()[deal]))
                        .flatMap(List::stream)
                        .toList());
        return new Learnt(heldOut, new TreeEvidence(scales, regimes, usual, all));
    }

    private static double emphasis(HeldOutSegment segment, int row) {
        double age = (row - segment.onset()) / FitSettings.ONSET_ROWS;
        return age < 0 ? 1 : 1 + FitSettings.ONSET_BOOST / (1 + age + age * age);
    }

    /** For each segment's faulty rows, and last for all normal rows, the draws for each unit of emphasis. */
    private double[] rates(double draws) {
        int[] counts = new int[regimes];
        segments.forEach(
                segment -> counts[segment.cause()] += segment.cutFrom() == HeldOutSegment.WHOLE ? Folds.COUNT : 1);
        double total = Arrays.stream(counts).skip(1).mapToDouble(Math::sqrt).sum();
        double[] rates = new double[segments.size() + 1];
        for (int k = 0; k < segments.size(); k++) {
            HeldOutSegment segment = segments.get(k);
            double emphasis = IntStream.range(segment.onset(), segment.rows().length)
                    .mapToDouble(row -> emphasis(segment, row))
                    .sum();
            // A cause with more runs gets more rows, but not in proportion, and its runs get equal parts.
            double share = (segment.cutFrom() == HeldOutSegment.WHOLE ? Folds.COUNT : 1)
                    / Math.sqrt(counts[segment.cause()])
                    / total;
            rates[k] = emphasis == 0 ? 0 : (1 - FitSettings.NORMAL_SHARE) * draws * share / emphasis;
        }
        rates[segments.size()] = FitSettings.NORMAL_SHARE
                * draws
                / segments.stream().mapToLong(HeldOutSegment::onset).sum();
        return rates;
    }

    private List<Example> draw(int index, double[] rates) {
        HeldOutSegment segment = segments.get(index);
        int[] frozen = segment.frozenColumns();
        double normal = rates[segments.size()];
        List<Example> examples =
                draw(index, row -> segment.rows()[row], normal, rates[index] / (frozen.length > 0 ? 2 : 1));
        for (double level : frozen.length > 0 ? FROZEN_AT : new double[0]) {
            IntFunction<double[]> moved = row -> {
                double[] values = segment.rows()[row].clone();
                for (int column : row < segment.onset() ? new int[0] : frozen) {
                    values[column] = scales.centres()[column] + level * scales.spreads()[column];
                }
                return values;
            };
            examples.addAll(draw(index, moved, 0, rates[index] / 2 / FROZEN_AT.length));
        }
        return examples;
    }

    /** Draws rows of a segment at even steps of emphasis. */
    private List<Example> draw(int index, IntFunction<double[]> rows, double normalRate, double faultyRate) {
        HeldOutSegment segment = segments.get(index);
        double[] memory = RunningFeatures.newMemory(scales);
        List<Example> examples = new ArrayList<>();
        double due = RandomStream.of(execution.seed(), "drawing rows", index).nextDouble();
        for (int row = 0; row < segment.rows().length; row++) {
            RunningFeatures.observe(scales, rows.apply(row), memory);
            due += emphasis(segment, row) * (row < segment.onset() ? normalRate : faultyRate);
            if (due >= 1) {
                Example example = new Example(index, segment.regime(row), RunningFeatures.features(memory));
                examples.addAll(Collections.nCopies((int) due, example));
                due %= 1;
            }
        }
        return examples;
    }

    /** Each feature's median over the normal rows. */
    private float[] usual() {
        int[] normal = IntStream.range(0, labels.length)
                .filter(row -> labels[row] == 0 && row % 8 == 0)
                .toArray();
        float[] usual = new float[columns.length];
        for (int feature = 0; feature < usual.length; feature++) {
            float[] values = columns[feature];
            usual[feature] = (float) Series.quantile(
                    Arrays.stream(normal).mapToDouble(row -> values[row]).toArray(), 0.5);
        }
        return usual;
    }

    private List<Tree> forest(int number, IntUnaryOperator firstFeature) {
        int[] others = IntStream.range(0, labels.length)
                .filter(row -> segments.get(owners[row]).folds()[number / Folds.COUNT] != number % Folds.COUNT)
                .toArray();
        int[] training = others.length > 0 ? others : new int[] {0};
        RandomStream random = RandomStream.of(execution.seed(), "growing trees", number);
        List<Tree> trees = new ArrayList<>();
        for (int k = 0; k < FitSettings.TREES_A_FOLD; k++) {
            int first = firstFeature.applyAsInt(k);
            int[] usable = IntStream.range(0, columns.length)
                    .filter(feature -> feature % RunningFeatures.FEATURES >= first)
                    .toArray();
            int[] rows = ExtraTrees.bootstrap(training, FitSettings.ROWS_A_TREE, random);
            trees.add(ExtraTrees.grow(columns, labels, regimes, usable, rows, random));
        }
        return trees;
    }
}
