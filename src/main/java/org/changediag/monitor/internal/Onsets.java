package org.changediag.monitor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.model.internal.Belief;
import org.changediag.monitor.internal.Reading.Change;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of the change time, given that the change has come, in a bounded number of spans of time.
 *
 * <p>Each observation starts as a span of its own. When there are too many, the negligible past becomes one span, and
 * then the neighbours that blur the least probability over the least time are joined. A span's probability stays exact,
 * and an interval takes in whole spans, so joining can only widen it.
 */
public final class Onsets {
    private static final double TAIL = 0.025;
    private static final double NEGLIGIBLE = 1e-8;

    private ArrayList<Span> spans;

    /**
     * Consecutive observations.
     *
     * @param peak the likeliest of them, and {@code peakShare} its part of their probability, when they were joined
     * @param odds for each cause, of a change before this span against one within it; later data leave them be
     */
    public record Span(Moment first, Moment last, Moment peak, float peakShare, float[] odds) {}

    Onsets(List<Span> spans) {
        this.spans = new ArrayList<>(spans);
    }

    /** The rough size of one span, with a label of its own. */
    static int bytesOfSpan(int causes) {
        return 140 + 4 * causes;
    }

    List<Span> spans() {
        return spans;
    }

    void add(Moment moment, float[] odds) {
        spans.add(new Span(moment, moment, moment, 1, odds));
    }

    /** Leaves fewer spans than the capacity, which is at least 4. */
    void fit(int capacity, Belief belief) {
        while (spans.size() >= capacity) {
            double[] masses = masses(belief);
            int old = 0;
            while (masses[old] == 0) {
                old++;
            }
            if (old > capacity / 4) {
                Span past =
                        new Span(spans.get(0).first, spans.get(old).last, spans.get(old).peak, 1, spans.get(0).odds);
                spans = new ArrayList<>(spans.subList(old, spans.size()));
                spans.set(0, past);
            } else {
                joinNeighbours(masses);
            }
        }
    }

    private void joinNeighbours(double[] masses) {
        double[] blur = new double[spans.size() - 1];
        Arrays.setAll(
                blur,
                i -> (masses[i] + masses[i + 1])
                        * (spans.get(i + 1).last.n() - spans.get(i).first.n()));
        double[] sorted = blur.clone();
        Arrays.sort(sorted);
        double most = sorted[sorted.length / 2];
        ArrayList<Span> fewer = new ArrayList<>();
        for (int i = 0; i < spans.size(); ) {
            boolean joins = i < blur.length && blur[i] <= most;
            fewer.add(joins ? joined(spans.get(i), masses[i], spans.get(i + 1), masses[i + 1]) : spans.get(i));
            i += joins ? 2 : 1;
        }
        spans = fewer;
    }

    private static Span joined(Span early, double earlyMass, Span late, double lateMass) {
        float[] odds = new float[late.odds.length];
        for (int j = 0; j < odds.length; j++) {
            double lateShare = share(late.odds[j]);
            odds[j] = (float) (1 / (lateShare + (1 - lateShare) * share(early.odds[j])) - 1);
        }
        double earlyPeak = earlyMass * early.peakShare;
        double latePeak = lateMass * late.peakShare;
        double total = earlyMass + lateMass;
        float peakShare = total > 0 ? (float) (Math.max(earlyPeak, latePeak) / total) : 1;
        return new Span(early.first, late.last, earlyPeak > latePeak ? early.peak : late.peak, peakShare, odds);
    }

    private static double share(float odds) {
        return 1 / (1.0 + odds);
    }

    /** The probability of each span. Going back in time, the first span to be left a negligible rest takes all of it. */
    private double[] masses(Belief belief) {
        double[] left = Arrays.copyOfRange(belief.pi, 1, belief.tables.causes + 1);
        double changed = Arrays.stream(left).sum();
        Arrays.setAll(left, j -> changed > 0 ? left[j] / changed : 1.0 / left.length);
        double[] masses = new double[spans.size()];
        double rest = 1;
        int at = spans.size() - 1;
        for (; at > 0 && rest > NEGLIGIBLE; at--) {
            float[] odds = spans.get(at).odds;
            double mass = 0;
            for (int j = 0; j < left.length; j++) {
                double part = left[j] * share(odds[j]);
                left[j] -= part;
                mass += part;
            }
            masses[at] = mass;
            rest -= mass;
        }
        masses[at] = Math.max(rest, Double.MIN_NORMAL);
        return masses;
    }

    @Nullable
    Change estimate(Belief belief) {
        if (spans.isEmpty()) {
            return null;
        }
        double[] masses = masses(belief);
        int peak = 0;
        int first = 0;
        int last = 0;
        double below = 0;
        for (int i = 0; i < masses.length; i++) {
            peak = masses[i] * spans.get(i).peakShare > masses[peak] * spans.get(peak).peakShare ? i : peak;
            first = below <= TAIL ? i : first;
            last = below < 1 - TAIL ? i : last;
            below += masses[i];
        }
        return new Change(
                spans.get(peak).peak, spans.get(Math.min(first, peak)).first, spans.get(Math.max(last, peak)).last);
    }
}
