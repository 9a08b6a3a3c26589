package org.changediag.estimation.internal.episodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.Execution;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.learners.ExtraTrees;
import org.changediag.estimation.internal.learners.NetworkLearner;
import org.changediag.evidence.internal.ClassifierNetwork;
import org.changediag.evidence.internal.LogFeatures;
import org.changediag.evidence.internal.PhaseEvidence;
import org.changediag.evidence.internal.Tree;
import org.changediag.internal.Folds;
import org.changediag.internal.RandomStream;
import org.changediag.internal.Series;
import org.changediag.internal.Tasks;

/** Learns trees and a network for each fold, from the rows of the other folds. All together are the evidence for use. */
final class PhaseLearner {
    private static final int LATE_STARTS = 48;

    private final EpisodeLengths lengths;
    private final Execution execution;
    private final LogFeatures features;
    private final double[] voteFactors;
    private final double[] gains;
    private final List<Example> examples = new ArrayList<>();

    private record Example(int state, int fold, float[] features) {}

    PhaseLearner(List<TrainingLog> logs, LogFeatures design, EpisodeLengths lengths, Execution execution) {
        this.lengths = lengths;
        this.execution = execution;
        RandomStream random = RandomStream.of(execution.seed(), "drawing rows", 0);
        RowSampler sampler = new RowSampler(logs, lengths);
        voteFactors = sampler.voteFactors();
        execution.progress().update("describing rows", 0, 2);
        FeatureScreen screen = new FeatureScreen(design, sampler, random);
        features = screen.choose(Math.max(FitSettings.FEATURES, 4 * lengths.causes()));
        double[] strengths = Arrays.stream(features.chosen())
                .mapToDouble(k -> Math.sqrt(screen.relevance(k)) + 1e-9)
                .toArray();
        double mean = Series.mean(strengths);
        gains = Series.map(strengths, strength -> Math.sqrt(strength / mean));
        execution.progress().update("describing rows", 1, 2);
        RowSampler.Receiver collector =
                (log, state, fold, memory) -> examples.add(new Example(state, fold, features.standardised(memory)));
        double lateStarts = FitSettings.LATE_START_SHARE * FitSettings.DRAWS;
        sampler.draw(FitSettings.DRAWS - lateStarts, features.statistics(), random, collector);
        new RowSampler(lateStarts(logs, random), lengths).draw(lateStarts, features.statistics(), random, collector);
        shift(screen, random);
        execution.progress().update("describing rows", 2, 2);
    }

    /** Logs that begin shortly before an onset or just after it, since a stream may. */
    private static List<TrainingLog> lateStarts(List<TrainingLog> logs, RandomStream random) {
        List<Supplier<TrainingLog>> episodes = new ArrayList<>();
        logs.forEach(log -> Stretch.episodes(log.regimes())
                .forEach(episode -> episodes.add(() -> log.rows(IntStream.range(
                        Math.max(0, episode.from() + (int) (episode.length() * random.nextDouble(-0.65, 0.05))),
                        Math.min(log.length(), episode.to() + episode.length() / 2))))));
        ListSampler.shuffle(random, episodes);
        return IntStream.range(0, LATE_STARTS)
                .mapToObj(k -> episodes.get(k % episodes.size()).get())
                .toList();
    }

    /** Shifts each row's levels and gains as another log might, so that they count only as far as they carry over. */
    private void shift(FeatureScreen screen, RandomStream random) {
        int[] groups =
                Arrays.stream(features.chosen()).map(FeatureScreen::group).toArray();
        double[] sizes = new double[groups.length];
        Arrays.setAll(sizes, k -> screen.jitter(groups[k]) * features.factors()[k]);
        var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        for (Example example : examples) {
            double draw = 0;
            for (int k = 0; k < groups.length; k++) {
                draw = sizes[k] > 0 && (k == 0 || groups[k] != groups[k - 1]) ? gaussian.sample() : draw;
                example.features[k] += (float) (sizes[k] * draw);
            }
        }
    }

    /** By fold, the evidence that never saw it, at weight 1. */
    List<PhaseEvidence> learn() {
        float[][] rows = examples.stream().map(Example::features).toArray(float[][]::new);
        int[] labels = examples.stream().mapToInt(Example::state).toArray();
        float[][] columns = new float[gains.length][rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int k = 0; k < columns.length; k++) {
                columns[k][row] = rows[row][k];
            }
        }
        int[] usable = IntStream.range(0, columns.length).toArray();
        return Tasks.map(
                execution,
                "learning the phases",
                IntStream.range(0, Folds.COUNT).boxed().toList(),
                fold -> {
                    RandomStream random = RandomStream.of(execution.seed(), "learning the phases", fold);
                    int[] others = IntStream.range(0, rows.length)
                            .filter(row -> examples.get(row).fold != fold)
                            .toArray();
                    int[] training = others.length > 0 ? others : new int[] {0};
                    List<Tree> trees = Stream.generate(() -> ExtraTrees.grow(
                                    columns,
                                    labels,
                                    voteFactors.length,
                                    usable,
                                    ExtraTrees.bootstrap(training, FitSettings.ROWS_A_TREE, random),
                                    random))
                            .limit(FitSettings.PHASE_TREES_A_FOLD)
                            .toList();
                    ClassifierNetwork network =
                            NetworkLearner.learn(rows, labels, voteFactors.length, training, gains, random);
                    double recentRate = Series.round(Math.min(1, 2 / FitSettings.DETECTION_LAG / lengths.mean()), 4);
                    return new PhaseEvidence(features, trees, List.of(network), voteFactors, 1, recentRate);
                });
    }

    static PhaseEvidence together(List<PhaseEvidence> folds) {
        PhaseEvidence first = folds.get(0);
        return new PhaseEvidence(
                first.features(),
                folds.stream().flatMap(fold -> fold.trees().stream()).toList(),
                folds.stream().flatMap(fold -> fold.networks().stream()).toList(),
                first.voteFactors(),
                first.weight(),
                first.recentRate());
    }
}
