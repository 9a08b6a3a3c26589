package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.internal.RandomStream;

/**
 * Deals recordings into folds, so that each row can be weighed by a fit that never saw it.
 *
 * <p>Whole runs are held out wherever a cause has more than one. Otherwise its recording is cut into stretches, one a
 * fold. A fault that was recorded with no lead-in is joined to normal rows of the same fold.
 */
final class Folds {
    static final int COUNT = 4;

    /** Whole runs are dealt this many times over, so that more trees can weigh each. */
    static final int DEALS = 3;

    /** A run with fewer normal rows than this counts as having no lead-in. */
    private static final int SHORTEST_LEAD_IN = 8;

    private static final int JOINED_LEAD_IN = 300;
    private static final int TWINS_A_FOLD = 3;
    private static final int LONGEST_QUIET = 2000;

    private final RandomStream random;
    private final List<Piece> pieces = new ArrayList<>();
    /** Normal rows that go on for as long as a joined fault does, or the trees would learn that late rows are faulty. */
    private final List<Piece> twins = new ArrayList<>();

    private int joins;

    private Folds(long seed) {
        random = RandomStream.of(seed, "folds", 0);
    }

    static List<Piece> of(Runs runs, long seed) {
        Folds folds = new Folds(seed);
        List<Run> quiet = new ArrayList<>();
        List<List<Run>> byCause = Stream.generate(() -> (List<Run>) new ArrayList<Run>())
                .limit(runs.causes().size() + 1L)
                .toList();
        runs.list().forEach(run -> (run.hasFault() ? byCause.get(runs.causeOf(run)) : quiet).add(run));
        // With any join, all deals must agree, or a lead-in would be held out in one and learnt from in another.
        boolean joins = runs.list().stream().anyMatch(run -> run.hasFault() && !hasLeadIn(run));
        folds.addQuiet(quiet);
        folds.addRuns(byCause, true, !joins);
        folds.addRuns(byCause, false, false);
        folds.pieces.addAll(folds.twins);
        return List.copyOf(folds.pieces);
    }

    private static boolean hasLeadIn(Run run) {
        return run.onset() >= SHORTEST_LEAD_IN;
    }

    private void addQuiet(List<Run> quiet) {
        for (int k = 0; k < quiet.size(); k++) {
            double[][] rows = quiet.get(k).rows();
            boolean whole = quiet.size() >= COUNT || rows.length < COUNT;
            for (int part = 0; part < (whole ? 1 : COUNT); part++) {
                double[][] own = whole ? rows : stretch(rows, part, COUNT);
                int count = (own.length + LONGEST_QUIET - 1) / LONGEST_QUIET;
                for (int i = 0; i < count; i++) {
                    double[][] normal = stretch(own, i, count);
                    pieces.add(new Piece(normal, normal.length, 0, always((k + part) % COUNT), Piece.WHOLE));
                }
            }
        }
    }

    /** Adds the faulty runs that have a lead-in, or those that have none. */
    private void addRuns(List<List<Run>> byCause, boolean withLeadIn, boolean shuffles) {
        int dealt = 0;
        for (int cause = 1; cause < byCause.size(); cause++) {
            List<Run> all = byCause.get(cause);
            List<Run> own =
                    all.stream().filter(run -> hasLeadIn(run) == withLeadIn).toList();
            int[][] orders = new int[DEALS][];
            for (int deal = 0; deal < DEALS; deal++) {
                orders[deal] = deal > 0 && !shuffles ? orders[0] : order(own.size());
            }
            for (int k = 0; k < own.size(); k++) {
                Run run = own.get(k);
                int[] folds = new int[DEALS];
                for (int deal = 0; deal < DEALS; deal++) {
                    folds[deal] = (dealt + orders[deal][k] + (shuffles ? deal * cause : 0)) % COUNT;
                }
                if (all.size() == 1 && run.length() - run.onset() >= COUNT) {
                    addStretches(run, cause);
                } else if (withLeadIn) {
                    pieces.add(new Piece(run.rows(), run.onset(), cause, folds, Piece.WHOLE));
                } else {
                    pieces.add(joined(leadIn(folds[0]), run.faultyRows(), cause, folds[0], Piece.WHOLE));
                }
            }
            dealt += own.size();
        }
    }

    private int[] order(int count) {
        int[] order = IntStream.range(0, count).toArray();
        ArraySampler.shuffle(random, order);
        return order;
    }

    private void addStretches(Run run, int cause) {
        for (int fold = 0; fold < COUNT; fold++) {
            double[][] normal = hasLeadIn(run) ? stretch(run.normalRows(), fold, COUNT) : leadIn(fold);
            pieces.add(joined(normal, stretch(run.faultyRows(), fold, COUNT), cause, fold, cause));
        }
    }

    /** Normal rows of a fold, or of any where that has none. Each join takes other rows, as far as there are any. */
    private double[][] leadIn(int fold) {
        List<Piece> own =
                pieces.stream().filter(piece -> piece.folds()[0] == fold).toList();
        List<Piece> quiet = own.stream().filter(piece -> piece.cause() == 0).toList();
        List<Piece> donors = !quiet.isEmpty() ? quiet : !own.isEmpty() ? own : pieces;
        if (donors.isEmpty()) {
            throw new InvalidInputException("normal running has too few rows in a row: record it for longer");
        }
        Piece donor = donors.get((joins++ / COUNT) % donors.size());
        // Joins to the same rows differ in length, so that no fault always follows the same last rows.
        int length = Math.min(JOINED_LEAD_IN, donor.onset() - random.nextInt(1 + donor.onset() / 4));
        int start = random.nextInt(1 + donor.onset() - length);
        return Arrays.copyOfRange(donor.rows(), start, start + length);
    }

    private Piece joined(double[][] normal, double[][] faulty, int cause, int fold, int cutFrom) {
        if (twins.stream().filter(twin -> twin.folds()[0] == fold).count() < TWINS_A_FOLD) {
            // Going back and forth over the lead-in adds no jump that the recording did not have.
            double[][] longer = new double[normal.length + Math.min(faulty.length, LONGEST_QUIET)][];
            int period = Math.max(1, 2 * normal.length - 2);
            Arrays.setAll(longer, row -> normal[Math.min(row % period, period - row % period) % normal.length]);
            twins.add(new Piece(longer, longer.length, 0, always(fold), Piece.WHOLE));
        }
        double[][] rows = Arrays.copyOf(normal, normal.length + faulty.length);
        System.arraycopy(faulty, 0, rows, normal.length, faulty.length);
        return new Piece(rows, normal.length, cause, always(fold), cutFrom);
    }

    private static double[][] stretch(double[][] rows, int index, int count) {
        return Arrays.copyOfRange(
                rows, (int) ((long) index * rows.length / count), (int) ((index + 1L) * rows.length / count));
    }

    private static int[] always(int fold) {
        int[] folds = new int[DEALS];
        Arrays.fill(folds, fold);
        return folds;
    }

    /** The rows of some pieces by regime, with those that several pieces share taken once. */
    static Recordings recordings(Runs runs, List<Piece> pieces) {
        Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Run> list = new ArrayList<>();
        for (Piece piece : pieces) {
            double[][] normal =
                    Arrays.stream(piece.normalRows()).filter(seen::add).toArray(double[][]::new);
            if (normal.length > 0) {
                list.add(Run.normal("", normal));
            }
            if (piece.cause() > 0) {
                list.add(new Run("", piece.faultyRows(), 0, runs.causes().get(piece.cause() - 1)));
            }
        }
        return Recordings.of(runs.with(list));
    }
}
