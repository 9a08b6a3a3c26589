package org.changediag.unknown.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.model.internal.GenerativeEvidence;

/**
 * Rows like those that a model of normal running was learnt from, with faults put in. Each channel is Gaussian wander
 * plus white noise, with the learnt spreads and autocorrelation. A stream starts anywhere in its cycles, and keeps to
 * one mode. An unknown fault lifts all columns.
 */
final class SimulatedStream implements GenerativeEvidence.Stream {
    /** A fault's size is drawn between these, in standard deviations. */
    private static final double LEAST_SIZE = 3, MOST_SIZE = 6;

    /** It grows by as much again over this many rows, so that every fault is seen in the end. */
    private static final double GROWTH_ROWS = 1000;

    private final NormalRunning model;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final Noise[] noises;
    private final int[] watched;
    private final double[] latest;
    private final double mode;
    private double rows;
    private int state;
    private int age;
    private double size;

    /** One channel's values. */
    private final class Noise {
        final Baseline baseline;
        final double correlation;

        /** The share of the variance that wanders, which gives the steps their size. */
        final double share;

        double wander = gaussian.sample();

        Noise(Baseline baseline) {
            this.baseline = baseline;
            double ratio = baseline.steps().scale() / baseline.deviations().scale();
            double neighbours = Math.max(0, Math.min(1 - ratio * ratio / 2, 0.9999));
            correlation = Math.max(neighbours, baseline.correlation());
            share = correlation > 0 ? neighbours / correlation : 0;
        }

        double next() {
            wander = correlation * wander + Math.sqrt(1 - correlation * correlation) * gaussian.sample();
            double score = Math.sqrt(share) * wander + Math.sqrt(1 - share) * gaussian.sample();
            return baseline.level() + score * baseline.deviations().scale(score);
        }

        /** The size of a shift of one standard deviation, with the doubt about it. */
        double unit(int sign) {
            return sign * baseline.deviations().scale(sign) * baseline.widening();
        }
    }

    SimulatedStream(NormalRunning model, UniformRandomProvider random) {
        this.model = model;
        this.random = random;
        gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        noises = IntStream.range(0, model.channels())
                .mapToObj(index -> new Noise(model.channel(index, model.start()).baseline()))
                .toArray(Noise[]::new);
        watched = IntStream.range(0, model.columns().size())
                .filter(model::isWatched)
                .toArray();
        latest = new double[model.columns().size()];
        Arrays.fill(latest, Double.NaN);
        mode = random.nextDouble();
        rows = random.nextInt(1_000_000);
    }

    @Override
    public void draw(int next, double[] observation) {
        if (next != state) {
            state = next;
            age = 0;
            size = random.nextDouble(LEAST_SIZE, MOST_SIZE);
        }
        drawNormal(observation);
        if (state > 0) {
            addFault(observation, size * (1 + age++ / GROWTH_ROWS));
        }
        System.arraycopy(observation, 0, latest, 0, latest.length);
    }

    private void drawNormal(double[] row) {
        Arrays.fill(row, Double.NaN);
        for (int column : watched) {
            row[column] = noises[column].next();
        }
        for (int k = 0; k < model.relations().size(); k++) {
            Relation relation = model.relations().get(k);
            row[relation.columns()[0]] += noises[row.length + k].next() - relation.value(row);
        }
        for (int column : watched) {
            row[column] = model.columns().get(column).reading(row[column], rows, mode);
        }
        rows++;
    }

    private void addFault(double[] row, double scale) {
        int column = Fault.columnOf(state);
        if (column == row.length) {
            for (int moved : watched) {
                row[moved] += scale * noises[moved].unit(1);
            }
            return;
        }
        row[column] = switch (Fault.of(state)) {
            case HIGH -> row[column] + scale * noises[column].unit(1);
            case LOW -> row[column] + scale * noises[column].unit(-1);
            case NOISY ->
                row[column]
                        + scale
                                * gaussian.sample()
                                * noises[column].baseline.steps().scale();
            case STUCK -> Double.isNaN(latest[column]) ? row[column] : latest[column];
        };
    }
}
