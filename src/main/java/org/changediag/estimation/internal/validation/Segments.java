package org.changediag.estimation.internal.validation;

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
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.HeldOutSegment;
import org.changediag.estimation.internal.Regimes;
import org.changediag.internal.Folds;
import org.changediag.internal.RandomStream;

/**
 * Deals recordings into folds, so that each row can be weighed by a fit that never saw it.
 *
 * <p>Whole runs are held out wherever a cause has more than one. Otherwise its recording is cut into stretches, one a
 * fold. A fault that was recorded with no lead-in is joined to normal rows of the same fold.
 */
public final class Segments {

    /** A run with fewer normal rows than this counts as having no lead-in. */
    private static final int SHORTEST_LEAD_IN = 8;

    private static final int JOINED_LEAD_IN = 300;
    private static final int TWINS_A_FOLD = 3;
    private static final int LONGEST_QUIET = 2000;

    private final RandomStream random;
    private final List<HeldOutSegment> segments = new ArrayList<>();
    /** Normal rows that go on for as long as a joined fault does, or the trees would learn that late rows are faulty. */
    private final List<HeldOutSegment> normalTwins = new ArrayList<>();

    private int joins;

    private Segments(long seed) {
        random = RandomStream.of(seed, "folds", 0);
    }

    public static List<HeldOutSegment> of(Runs runs, long seed) {
        Segments folds = new Segments(seed);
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
        folds.segments.addAll(folds.normalTwins);
        return List.copyOf(folds.segments);
    }

    private static boolean hasLeadIn(Run run) {
        return run.onset() >= SHORTEST_LEAD_IN;
    }

    private void addQuiet(List<Run> quiet) {
        for (int k = 0; k < quiet.size(); k++) {
            double[][] rows = quiet.get(k).rows();
            boolean whole = quiet.size() >= Folds.COUNT || rows.length < Folds.COUNT;
            for (int part = 0; part < (whole ? 1 : Folds.COUNT); part++) {
                double[][] own = whole ? rows : Folds.stretch(rows, part, Folds.COUNT);
                int count = (own.length + LONGEST_QUIET - 1) / LONGEST_QUIET;
                for (int i = 0; i < count; i++) {
                    double[][] normal = Folds.stretch(own, i, count);
                    segments.add(new HeldOutSegment(
                            normal, normal.length, 0, always(Folds.of(k + part)), HeldOutSegment.WHOLE));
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
            int[][] orders = new int[FitSettings.DEALS][];
            for (int deal = 0; deal < FitSettings.DEALS; deal++) {
                orders[deal] = deal > 0 && !shuffles ? orders[0] : order(own.size());
            }
            for (int k = 0; k < own.size(); k++) {
                Run run = own.get(k);
                int[] folds = new int[FitSettings.DEALS];
                for (int deal = 0; deal < FitSettings.DEALS; deal++) {
                    folds[deal] = Folds.of(dealt + orders[deal][k] + (shuffles ? deal * cause : 0));
                }
                if (all.size() == 1 && run.length() - run.onset() >= Folds.COUNT) {
                    addStretches(run, cause);
                } else if (withLeadIn) {
                    segments.add(new HeldOutSegment(run.rows(), run.onset(), cause, folds, HeldOutSegment.WHOLE));
                } else {
                    segments.add(joined(leadIn(folds[0]), run.faultyRows(), cause, folds[0], HeldOutSegment.WHOLE));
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
        for (int fold = 0; fold < Folds.COUNT; fold++) {
            double[][] normal = hasLeadIn(run) ? Folds.stretch(run.normalRows(), fold, Folds.COUNT) : leadIn(fold);
            segments.add(joined(normal, Folds.stretch(run.faultyRows(), fold, Folds.COUNT), cause, fold, cause));
        }
    }

    /** Normal rows of a fold, or of any where that has none. Each join takes other rows, as far as there are any. */
    private double[][] leadIn(int fold) {
        List<HeldOutSegment> own =
                segments.stream().filter(segment -> segment.folds()[0] == fold).toList();
        List<HeldOutSegment> quiet =
                own.stream().filter(segment -> segment.cause() == 0).toList();
        List<HeldOutSegment> donors = !quiet.isEmpty() ? quiet : !own.isEmpty() ? own : segments;
        if (donors.isEmpty()) {
            throw new InvalidInputException("normal running has too few rows in a row: record it for longer");
        }
        HeldOutSegment donor = donors.get((joins++ / Folds.COUNT) % donors.size());
        // Joins to the same rows differ in length, so that no fault always follows the same last rows.
        int length = Math.min(JOINED_LEAD_IN, donor.onset() - random.nextInt(1 + donor.onset() / 4));
        int start = random.nextInt(1 + donor.onset() - length);
        return Arrays.copyOfRange(donor.rows(), start, start + length);
    }

    private HeldOutSegment joined(double[][] normal, double[][] faulty, int cause, int fold, int cutFrom) {
        if (normalTwins.stream().filter(twin -> twin.folds()[0] == fold).count() < TWINS_A_FOLD) {
            // Going back and forth over the lead-in adds no jump that the recording did not have.
            double[][] longer = new double[normal.length + Math.min(faulty.length, LONGEST_QUIET)][];
            int period = Math.max(1, 2 * normal.length - 2);
            Arrays.setAll(longer, row -> normal[Math.min(row % period, period - row % period) % normal.length]);
            normalTwins.add(new HeldOutSegment(longer, longer.length, 0, always(fold), HeldOutSegment.WHOLE));
        }
        double[][] rows = Arrays.copyOf(normal, normal.length + faulty.length);
        System.arraycopy(faulty, 0, rows, normal.length, faulty.length);
        return new HeldOutSegment(rows, normal.length, cause, always(fold), cutFrom);
    }

    private static int[] always(int fold) {
        int[] folds = new int[FitSettings.DEALS];
        Arrays.fill(folds, fold);
        return folds;
    }

    /** The rows of some segments by regime, with those that several segments share taken once. */
    static Regimes recordings(Runs runs, List<HeldOutSegment> segments) {
        Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Run> list = new ArrayList<>();
        for (HeldOutSegment segment : segments) {
            double[][] normal =
                    Arrays.stream(segment.normalRows()).filter(seen::add).toArray(double[][]::new);
            if (normal.length > 0) {
                list.add(Run.normal("", normal));
            }
            if (segment.cause() > 0) {
                list.add(new Run("", segment.faultyRows(), 0, runs.causes().get(segment.cause() - 1)));
            }
        }
        return new Regimes(runs.with(list));
    }
}
