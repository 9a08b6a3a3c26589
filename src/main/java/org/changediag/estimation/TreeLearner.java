package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.estimation.internal.ExtraTrees;
import org.changediag.estimation.internal.History;
import org.changediag.estimation.internal.Scales;
import org.changediag.estimation.internal.Tree;
import org.changediag.estimation.internal.TreeEvidence;
import org.changediag.internal.RandomStream;
import org.changediag.internal.Tasks;
import org.changediag.model.Evidence;

/** Learns trees that classify a row by its stream's past. The trees of all folds together are the evidence for use. */
final class TreeLearner {

    private static final int TREES_A_FOLD = 16;
    private static final int ROWS_A_TREE = 5000;
    private static final int MOST_ROWS = 24_000;
    private static final double MOST_VALUES = 2e7;

    private static final double NORMAL_SHARE = 0.4;

    /** Rows just after an onset are drawn this much more often, since those are the ones that must be recognised. */
    private static final double ONSET_BOOST = 3, ONSET_ROWS = 100;

    /**
     * A sensor that froze at one value could have frozen at another. So it is learnt as recorded half of the time, and
     * otherwise at these standardised values.
     */
    private static final double[] FROZEN_AT = {-30, -4, -1.5, -0.5, 0.5, 1.5, 4, 30};

    private final List<Piece> pieces;
    private final Scales scales;
    private final int regimes;
    private final Execution execution;

    /** The rows that were drawn: each one's features by feature, its regime, and its piece. */
    private final float[][] columns;

    private final int[] labels;
    private final int[] owners;

    /** The features of one drawn row. */
    private record Example(int piece, int regime, float[] features) {}

    private TreeLearner(List<Piece> pieces, Scales scales, int regimes, Execution execution) {
        this.pieces = pieces;
        this.scales = scales;
        this.regimes = regimes;
        this.execution = execution;
        int width = History.FEATURES * scales.width();
        double[] rates = rates(Math.max(500, Math.min(MOST_ROWS, MOST_VALUES / width)));
        List<Example> examples = Tasks.map(
                        execution,
                        "describing rows",
                        IntStream.range(0, pieces.size()).boxed().toList(),
                        index -> draw(index, rates))
                .stream()
                .flatMap(List::stream)
                .toList();
        labels = examples.stream().mapToInt(Example::regime).toArray();
        owners = examples.stream().mapToInt(Example::piece).toArray();
        columns = new float[width][labels.length];
        for (int row = 0; row < labels.length; row++) {
            float[] features = examples.get(row).features;
            for (int feature = 0; feature < width; feature++) {
                columns[feature][row] = features[feature];
            }
        }
    }

    static Learnt learn(List<Piece> pieces, Scales scales, int regimes, Execution execution) {
        TreeLearner learner = new TreeLearner(pieces, scales, regimes, execution);
        float[] usual = learner.usual();
        List<List<Tree>> forests = Tasks.map(
                execution,
                "growing trees",
                IntStream.range(0, Folds.DEALS * Folds.COUNT).boxed().toList(),
                learner::forest);
        List<Tree> all = forests.stream().flatMap(List::stream).toList();
        Function<Piece, Evidence> heldOut = piece -> new TreeEvidence(
                scales,
                regimes,
                usual,
                IntStream.range(0, Folds.DEALS)
                        .mapToObj(deal -> forests.get(deal * Folds.COUNT + piece.folds()[deal]))
                        .flatMap(List::stream)
                        .toList());
        return new Learnt(heldOut, new TreeEvidence(scales, regimes, usual, all));
    }

    private static double emphasis(Piece piece, int row) {
        double age = (row - piece.onset()) / ONSET_ROWS;
        return age < 0 ? 1 : 1 + ONSET_BOOST / (1 + age + age * age);
    }

    /** For each piece's faulty rows, and last for all normal rows, the draws for each unit of emphasis. */
    private double[] rates(double draws) {
        int[] counts = new int[regimes];
        pieces.forEach(piece -> counts[piece.cause()] += piece.cutFrom() == Piece.WHOLE ? Folds.COUNT : 1);
        double total = Arrays.stream(counts).skip(1).mapToDouble(Math::sqrt).sum();
        double[] rates = new double[pieces.size() + 1];
        for (int k = 0; k < pieces.size(); k++) {
            Piece piece = pieces.get(k);
            double emphasis = IntStream.range(piece.onset(), piece.rows().length)
                    .mapToDouble(row -> emphasis(piece, row))
                    .sum();
            // A cause with more runs gets more rows, but not in proportion, and its runs get equal parts.
            double share =
                    (piece.cutFrom() == Piece.WHOLE ? Folds.COUNT : 1) / Math.sqrt(counts[piece.cause()]) / total;
            rates[k] = emphasis == 0 ? 0 : (1 - NORMAL_SHARE) * draws * share / emphasis;
        }
        rates[pieces.size()] =
                NORMAL_SHARE * draws / pieces.stream().mapToLong(Piece::onset).sum();
        return rates;
    }

    private List<Example> draw(int index, double[] rates) {
        Piece piece = pieces.get(index);
        int[] frozen = piece.frozenColumns();
        double normal = rates[pieces.size()];
        List<Example> examples =
                draw(index, row -> piece.rows()[row], normal, rates[index] / (frozen.length > 0 ? 2 : 1));
        for (double level : frozen.length > 0 ? FROZEN_AT : new double[0]) {
            IntFunction<double[]> moved = row -> {
                double[] values = piece.rows()[row].clone();
                for (int column : row < piece.onset() ? new int[0] : frozen) {
                    values[column] = scales.centres()[column] + level * scales.spreads()[column];
                }
                return values;
            };
            examples.addAll(draw(index, moved, 0, rates[index] / 2 / FROZEN_AT.length));
        }
        return examples;
    }

    /** Draws rows of a piece at even steps of emphasis. */
    private List<Example> draw(int index, IntFunction<double[]> rows, double normalRate, double faultyRate) {
        Piece piece = pieces.get(index);
        double[] memory = History.newMemory(scales);
        List<Example> examples = new ArrayList<>();
        double due = RandomStream.of(execution.seed(), "drawing rows", index).nextDouble();
        for (int row = 0; row < piece.rows().length; row++) {
            History.observe(scales, rows.apply(row), memory);
            due += emphasis(piece, row) * (row < piece.onset() ? normalRate : faultyRate);
            if (due >= 1) {
                Example example = new Example(index, piece.regime(row), History.features(memory));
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
        for (int feature = 0; feature < usual.length && normal.length > 0; feature++) {
            float[] values = columns[feature];
            usual[feature] = (float) Arrays.stream(normal)
                    .mapToDouble(row -> values[row])
                    .sorted()
                    .toArray()[normal.length / 2];
        }
        return usual;
    }

    private List<Tree> forest(int number) {
        int[] others = IntStream.range(0, labels.length)
                .filter(row -> pieces.get(owners[row]).folds()[number / Folds.COUNT] != number % Folds.COUNT)
                .toArray();
        int[] training = others.length > 0 ? others : new int[] {0};
        RandomStream random = RandomStream.of(execution.seed(), "growing trees", number);
        List<Tree> trees = new ArrayList<>();
        for (int k = 0; k < TREES_A_FOLD; k++) {
            // Where baselines differ, a reading's level tells the run and not the regime, so half the trees go without.
            int first = k % 2 == 0 ? History.ABSOLUTE : 0;
            int[] usable = IntStream.range(0, columns.length)
                    .filter(feature -> feature % History.FEATURES >= first)
                    .toArray();
            int[] rows = IntStream.range(0, Math.min(ROWS_A_TREE, training.length))
                    .map(row -> training[random.nextInt(training.length)])
                    .sorted()
                    .toArray();
            trees.add(ExtraTrees.grow(columns, labels, regimes, usable, rows, random));
        }
        return trees;
    }
}
