package org.changediag.estimation.internal.episodes;

import static org.changediag.evidence.internal.LogFeatures.CONTRASTS;
import static org.changediag.evidence.internal.LogFeatures.FEATURES;
import static org.changediag.evidence.internal.LogFeatures.RESIDUALS;
import static org.changediag.evidence.internal.LogFeatures.STEPS;
import static org.changediag.evidence.internal.LogFeatures.STEP_SHARES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.evidence.internal.LogFeatures;
import org.changediag.internal.RandomStream;
import org.changediag.internal.Series;

/** Measures every feature on drawn rows, and chooses those that differ most between the phases. */
final class FeatureScreen {
    private static final double MOST_ROWS = 6000, MOST_VALUES = 3e7;
    private static final int MOST_LOGS = 50;

    private final LogFeatures design;
    private final Tally whole;
    private final double[] jitters;
    private final Map<Integer, Tally> byState = new TreeMap<>();
    private final Map<Integer, Tally> normalByLog = new TreeMap<>();

    /** The moments of each feature, over the rows in which it is known. */
    private static final class Tally {
        final float[] counts;
        final double[] sums;
        final double[] squares;

        Tally(int size) {
            counts = new float[size];
            sums = new double[size];
            squares = new double[size];
        }

        void add(float[] features) {
            for (int k = 0; k < features.length; k++) {
                if (!Float.isNaN(features[k])) {
                    counts[k]++;
                    sums[k] += features[k];
                    squares[k] += (double) features[k] * features[k];
                }
            }
        }

        double mean(int feature) {
            return sums[feature] / Math.max(1, counts[feature]);
        }

        double variance(int feature) {
            return Math.max(0, squares[feature] / Math.max(1, counts[feature]) - mean(feature) * mean(feature));
        }
    }

    FeatureScreen(LogFeatures design, RowSampler sampler, RandomStream random) {
        this.design = design;
        int size = FEATURES * design.statistics().scales().width();
        whole = new Tally(size);
        double rows = Math.max(500, Math.min(MOST_ROWS, MOST_VALUES / size));
        sampler.draw(rows, design.statistics(), random, (log, state, fold, memory) -> {
            float[] features = design.all(memory);
            whole.add(features);
            byState.computeIfAbsent(state, key -> new Tally(size)).add(features);
            if (state == 0 && log < MOST_LOGS) {
                normalByLog.computeIfAbsent(log, key -> new Tally(size)).add(features);
            }
        });
        boolean[] own = design.statistics().ownBaselines();
        double baselines = IntStream.range(0, own.length)
                .filter(column -> own[column])
                .mapToDouble(column -> betweenLogs(FEATURES * column))
                .average()
                .orElse(0);
        jitters = IntStream.range(0, size)
                .mapToDouble(feature -> jitter(group(feature), baselines))
                .toArray();
    }

    /** The states choose in turn, so that a cause with a faint sign keeps its own features. */
    LogFeatures choose(int most) {
        List<int[]> rankings = byState.values().stream()
                .map(tally -> IntStream.range(0, whole.sums.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(feature -> -explained(tally, feature)))
                        .limit(most)
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toList();
        int[] chosen = IntStream.range(0, rankings.get(0).length)
                .flatMap(rank -> rankings.stream().mapToInt(ranking -> ranking[rank]))
                .distinct()
                .limit(most)
                .sorted()
                .toArray();
        return new LogFeatures(
                design.statistics(),
                design.relations(),
                chosen,
                Arrays.stream(chosen)
                        .mapToDouble(k -> Series.round(whole.mean(k), 5))
                        .toArray(),
                Arrays.stream(chosen)
                        .mapToDouble(k -> Series.round(1 / Math.sqrt(variance(k)), 5))
                        .toArray());
    }

    /** With that which the training rows will be given. */
    private double variance(int feature) {
        return whole.variance(feature) + jitters[feature] * jitters[feature] + 1e-6;
    }

    private double explained(Tally state, int feature) {
        double shift = state.mean(feature) - whole.mean(feature);
        return shift * shift * state.counts[feature] / Math.max(1, whole.counts[feature]) / variance(feature);
    }

    /** The share of a feature's variance that lies between the phases. */
    double relevance(int feature) {
        return byState.values().stream()
                .mapToDouble(state -> explained(state, feature))
                .sum();
    }

    /** The first of the features of one kind and column, which a new log would shift together. */
    static int group(int feature) {
        int place = feature % FEATURES;
        int first = place >= CONTRASTS
                ? place
                : place >= STEP_SHARES ? STEP_SHARES : place >= STEPS ? STEPS : place >= RESIDUALS ? RESIDUALS : 0;
        return feature - place + first;
    }

    /** How far a feature may be shifted in a new log, as a standard deviation. Contrasts are not shifted. */
    double jitter(int feature) {
        return jitters[feature];
    }

    /** A baseline is shifted by at least the mean scatter of all baselines. */
    private double jitter(int group, double baselines) {
        int kind = group % FEATURES;
        if (kind >= CONTRASTS) {
            return 0;
        }
        double between = betweenLogs(group);
        if (kind < STEPS && design.statistics().ownBaselines()[group / FEATURES]) {
            between = FitSettings.BASELINE_JITTER * Math.max(between, baselines);
        }
        return Math.hypot(between, kind == STEPS ? FitSettings.LEAST_GAIN_JITTER : FitSettings.LEAST_JITTER);
    }

    /** The standard deviation of the logs' normal means, in a group's third span. */
    private double betweenLogs(int group) {
        double[] means = normalByLog.values().stream()
                .filter(log -> log.counts[group + 2] > 5)
                .mapToDouble(log -> log.mean(group + 2))
                .toArray();
        return means.length < 2 ? 0 : Math.sqrt(Series.variance(means) * means.length / (means.length - 1));
    }
}
