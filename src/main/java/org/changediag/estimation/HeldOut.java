package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.internal.Regimes;
import org.changediag.model.Correction;
import org.changediag.model.internal.Corrector;

/**
 * How fitted laws do on rows that they were not fitted to. Each regime's rows are cut into five stretches, and each
 * stretch is weighed by laws fitted to the other four.
 */
final class HeldOut {
    private static final int FOLDS = 5;

    /** At most this many rows of a stretch are weighed, and fewer where the causes are very many. */
    private static final int ROWS_WEIGHED = 2000;

    private static final double MOST_WEIGHINGS = 2e6;

    /** The margin on every estimate that guards against false alarms. */
    private static final double STANDARD_ERRORS = 2;

    /** One cause that cannot be told from normal running may slow the others by this factor at most. */
    private static final double LEAST_WEIGHT = 0.1;

    private final List<Law> laws;
    private final int normalRows;
    private final int stretch;
    private final double clip;

    /** By regime, row and regime: clipped log likelihoods. */
    private final List<List<double[]>> evidence = new ArrayList<>();

    /** By regime and row: the log density under the regime's own law. */
    private final List<List<Double>> ownFit = new ArrayList<>();

    /** The rows of normal running that were held out, weighed by the final laws. */
    private final List<double[]> inSample = new ArrayList<>();

    HeldOut(Estimator estimator, List<double[][]> regimes, List<Law> laws) {
        this.laws = laws;
        normalRows = regimes.get(0).length;
        stretch = (int) Math.max(2, Math.min(ROWS_WEIGHED, MOST_WEIGHINGS / FOLDS / laws.size() / laws.size()));
        // Recordings of n rows cannot show that a row is more than about n times as likely under one law as another.
        clip = Series.round(
                Math.log(
                        regimes.stream().mapToInt(rows -> rows.length).average().orElseThrow()),
                3);
        regimes.forEach(rows -> {
            evidence.add(new ArrayList<>());
            ownFit.add(new ArrayList<>());
        });
        Regimes whole = Regimes.of(laws);
        for (int fold = 0; fold < FOLDS; fold++) {
            List<Law> others = fitWithout(fold, estimator, regimes);
            Regimes rest = Regimes.of(others);
            for (int i = 0; i < regimes.size(); i++) {
                double[][] rows = regimes.get(i);
                int length = i == 0 ? ROWS_WEIGHED : stretch;
                for (int t = start(fold, rows); t < Math.min(start(fold + 1, rows), start(fold, rows) + length); t++) {
                    evidence.get(i).add(weigh(rest, rows[t]));
                    ownFit.get(i).add(others.get(i).logDensity(rows[t]));
                    if (i == 0) {
                        inSample.add(weigh(whole, rows[t]));
                    }
                }
            }
        }
    }

    /** Where the other stretches have no law of the form, as when all their values are equal, the final laws stand in. */
    private List<Law> fitWithout(int fold, Estimator estimator, List<double[][]> regimes) {
        try {
            return estimator.fit(regimes.stream()
                    .map(rows -> Stream.concat(
                                    Arrays.stream(rows, 0, start(fold, rows)),
                                    Arrays.stream(rows, start(fold + 1, rows), rows.length))
                            .toArray(double[][]::new))
                    .toList());
        } catch (IllegalArgumentException noSuchLaw) {
            return laws;
        }
    }

    private static int start(int fold, double[][] rows) {
        return (int) ((long) fold * rows.length / FOLDS);
    }

    private double[] weigh(Regimes regimes, double[] row) {
        double[] logLikelihoods = new double[Kernels.padded(laws.size())];
        regimes.logLikelihoods(row, logLikelihoods);
        new Corrector(Correction.none().withClip(clip)).soften(logLikelihoods, laws.size());
        return logLikelihoods;
    }

    private static double[] ratios(List<double[]> weighed, int regime, int against) {
        return weighed.stream().mapToDouble(row -> row[regime] - row[against]).toArray();
    }

    /** The mean evidence in a row of one regime against another, in nats. */
    double lead(int regime, int rival) {
        return Series.mean(ratios(evidence.get(regime), regime, rival));
    }

    /** The dependence that is left: the correlation time of normal running, or the mean one of all regimes if longer. */
    double correlationTime() {
        double mean = IntStream.range(0, laws.size())
                .mapToDouble(regime -> correlationTime(regime, 0))
                .average()
                .orElseThrow();
        return Math.max(mean, correlationTime(0, STANDARD_ERRORS));
    }

    /** That of the regime's own log density, or of its evidence against its nearest rival if longer. */
    private double correlationTime(int regime, double standardErrors) {
        int nearest = IntStream.range(0, laws.size())
                .filter(rival -> rival != regime)
                .reduce((one, other) -> lead(regime, other) < lead(regime, one) ? other : one)
                .orElseThrow();
        double[] own =
                ownFit.get(regime).stream().mapToDouble(Double::doubleValue).toArray();
        return Math.max(
                Series.correlationTime(own, standardErrors),
                Series.correlationTime(ratios(evidence.get(regime), regime, nearest), standardErrors));
    }

    /** Adds tempering where the estimates are uncertain or dependence is left, and in the second case a clip. */
    Correction soften(Correction autoregression, double changeProbability) {
        double time = correlationTime();
        Regimes whole = Regimes.of(laws);
        Law.Sampler sampler = laws.get(0).sampler(RandomStream.of(0, "fit", 0));
        double[] row = new double[laws.get(0).outcomes().size()];
        List<double[]> modelled = new ArrayList<>();
        while (modelled.size() < ROWS_WEIGHED) {
            sampler.sample(row);
            modelled.add(weigh(whole, row));
        }
        double safe = IntStream.range(1, laws.size())
                .mapToDouble(cause -> safeWeight(cause, modelled, persistence(autoregression), changeProbability / 2))
                .min()
                .orElseThrow();
        double weight = Series.round(Math.min(1 / time, Math.max(safe, LEAST_WEIGHT)), 2);
        Correction tempered = weight < 0.95 ? autoregression.withTempering(weight) : autoregression;
        return 1 / time < 0.95 ? tempered.withClip(clip) : tempered;
    }

    /**
     * The largest weight w at which a cause's likelihood ratio grows, in the mean under true normal running, by at most
     * the allowance a row. A right model has no growth at w = 1, and that is what keeps its false alarms rare. For a log
     * ratio with mean m and long-run variance v, the growth is about w m + w^2 v / 2.
     */
    private double safeWeight(int cause, List<double[]> modelled, double persistence, double allowance) {
        double[] held = ratios(evidence.get(0), cause, 0);
        double divergence = Math.max(0, -Series.mean(ratios(inSample, cause, 0)));
        double[] squares = Series.squaredDeviations(held);
        double variance = Series.mean(squares);
        double excess = variance
                - Series.variance(ratios(modelled, cause, 0))
                - 2 * STANDARD_ERRORS * Math.sqrt(Series.variance(squares) / Math.min(held.length, modelled.size()));
        // Dependence too weak to be sure of counts as measured. The cause's rows show what the autoregression missed.
        double weak = Math.max(
                Series.firstAutocorrelation(held), Series.firstAutocorrelation(ratios(evidence.get(cause), cause, 0)));
        double time = Math.max(Series.correlationTime(held, 0), 1 + 2 * weak);
        // The error of a variance is one of scale, so its margin never passes the divergence itself.
        double scaleMargin = -Math.expm1(-STANDARD_ERRORS * Math.sqrt((2 + persistence) / normalRows));
        double margin = Math.hypot(STANDARD_ERRORS * Math.sqrt(time * variance / normalRows), divergence * scaleMargin);
        double mean = Series.mean(held) + margin;
        double curvature = time * (divergence + Math.max(0, excess) / 2) + 1e-12;
        return (Math.sqrt(mean * mean + 4 * curvature * allowance) - mean) / (2 * curvature);
    }

    /**
     * The rows times the squared relative error of the residuals' long-run variance, in the most persistent column. It
     * is 4 where no dependence was found.
     */
    private static double persistence(Correction autoregression) {
        return IntStream.range(0, autoregression.columns())
                .mapToDouble(k -> IntStream.rangeClosed(1, autoregression.lags())
                        .mapToDouble(lag -> autoregression.coefficient(lag, k))
                        .sum())
                .map(sum -> 4 * ((1 + sum) / Math.max(1 - sum, 1e-3) + autoregression.lags() - 1))
                .reduce(4, Math::max);
    }
}
