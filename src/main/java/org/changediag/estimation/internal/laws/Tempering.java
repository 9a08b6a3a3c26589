package org.changediag.estimation.internal.laws;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.estimation.internal.Autoregression;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.internal.Folds;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.internal.Series;
import org.changediag.law.Law;
import org.changediag.law.internal.LikelihoodKernel;
import org.changediag.model.Correction;
import org.changediag.model.internal.Corrector;

/**
 * Finds the tempering and the clip that fitted laws need on rows that they were not fitted to.
 * Each regime's rows are cut into stretches, one a fold, and each
 * stretch is weighed by laws fitted to the others.
 */
final class Tempering {

    /** At most this many rows of a stretch are weighed, and fewer where the causes are very many. */
    private static final int ROWS_WEIGHED = 2000;

    private static final double MOST_WEIGHINGS = 2e6;

    /** An autocorrelation beyond this in a cause's rows comes from the cause, and says nothing of normal running. */
    private static final double MOST_BORROWED_AUTOCORRELATION = 0.3;

    /** One cause that cannot be told from normal running may slow the others by this factor at most. */
    private static final double LEAST_WEIGHT = 0.1;

    /** A series with less relative variance than this, as a stuck sensor gives, has no dependence that matters. */
    private static final double LEAST_VARIANCE = 0.01;

    /** Rows that lack the same columns are centred on their own mean, from this many on. */
    private static final int LARGE_GROUP = 20;

    private final List<Law> laws;
    private final int normalRows;
    private final double clip;
    private final double spikeClip;
    private final Corrector clipper;

    /** By regime, its held-out rows. Those of a cause keep the evidence for normal running and for that cause alone. */
    private final List<List<Weighed>> weighed = new ArrayList<>();

    /** The rows of normal running that were held out, weighed by the final laws. */
    private final List<Weighed> inSample = new ArrayList<>();

    private final LikelihoodKernel whole;
    private final double[][] leads;
    private final double correlationTime;

    /**
     * One row.
     *
     * @param evidence its clipped log likelihoods, by regime
     * @param ownFit its log density under the law of its own regime
     * @param gaps a hash of the columns that it lacks
     */
    private record Weighed(double[] evidence, double ownFit, long gaps) {}

    Tempering(Function<Samples, List<Law>> form, Samples samples, List<Law> laws, double spikeRate) {
        this.laws = laws;
        normalRows = samples.rows(0).length;
        int stretch =
                (int) Math.max(2, Math.min(ROWS_WEIGHED, MOST_WEIGHINGS / Folds.COUNT / laws.size() / laws.size()));
        // Regimes of n rows cannot show that a row is more than about n times as likely under one law as another.
        clip = Math.log((double) samples.rowCount() / laws.size());
        // The log likelihood ratio is also clipped near minus the log of the rate of spikes.
        spikeClip = Math.max(1.5, -Math.log(spikeRate) - 1);
        clipper = new Corrector(Correction.none().withClip(Math.min(clip, spikeClip)));
        laws.forEach(law -> weighed.add(new ArrayList<>()));
        leads = new double[laws.size()][laws.size()];
        whole = LikelihoodKernel.of(laws);
        for (int fold = 0; fold < Folds.COUNT; fold++) {
            List<Law> others = fitWithout(fold, form, samples);
            LikelihoodKernel rest = LikelihoodKernel.of(others);
            for (int i = 0; i < laws.size(); i++) {
                double[][] rows = Folds.stretch(samples.rows(i), fold, Folds.COUNT);
                int length = i == 0 ? ROWS_WEIGHED : stretch;
                for (int t = 0; t < Math.min(rows.length, length); t++) {
                    add(i, weigh(rest, others, i, rows[t]));
                    if (i == 0) {
                        inSample.add(weigh(whole, laws, 0, rows[t]));
                    }
                }
            }
        }
        for (int i = 0; i < laws.size(); i++) {
            int rows = weighed.get(i).size();
            leads[i] = Series.map(leads[i], sum -> sum / rows);
        }
        double[] times = IntStream.range(0, laws.size())
                .mapToDouble(regime -> correlationTime(regime, 0))
                .toArray();
        correlationTime = Math.max(Series.quantile(times, 0.49), correlationTime(0, FitSettings.STANDARD_ERRORS));
    }

    /**
     * Where the other stretches have no law of the form, as when all their values are equal, the final laws stand in.
     */
    private List<Law> fitWithout(int fold, Function<Samples, List<Law>> form, Samples samples) {
        try {
            return form.apply(samples.with(rows -> Folds.without(rows, fold)));
        } catch (IllegalArgumentException noSuchLaw) {
            return laws;
        }
    }

    private Weighed weigh(LikelihoodKernel regimes, List<Law> fitted, int regime, double[] row) {
        double[] evidence = new double[Kernels.padded(laws.size())];
        long gaps = 0;
        if (Series.isComplete(row)) {
            regimes.logLikelihoods(row, evidence);
        } else {
            for (int i = 0; i < laws.size(); i++) {
                evidence[i] = fitted.get(i).logMarginalDensity(row);
            }
            for (double value : row) {
                gaps = 31 * gaps + (Double.isNaN(value) ? 1 : 0);
            }
        }
        clipper.soften(evidence, laws.size());
        // A row that all laws rule out carries no evidence.
        double ownFit = Gaussians.logDensity(fitted.get(regime), row);
        return new Weighed(
                Double.isFinite(evidence[0]) ? evidence : new double[evidence.length],
                Double.isFinite(ownFit) ? ownFit : 0,
                gaps);
    }

    private static double[] ratios(List<Weighed> rows, int regime, int against) {
        return rows.stream()
                .mapToDouble(row -> row.evidence[regime] - row.evidence[against])
                .toArray();
    }

    /** A series less its mean in each large group, so that a sensor's long absence does not pass for dependence. */
    private static double[] centred(List<Weighed> rows, double[] series) {
        Map<Long, Long> sizes = rows.stream().collect(Collectors.groupingBy(Weighed::gaps, Collectors.counting()));
        if (sizes.size() == 1) {
            return series;
        }
        IntFunction<Long> group = t -> sizes.getOrDefault(rows.get(t).gaps, 0L) >= LARGE_GROUP ? rows.get(t).gaps : -1;
        Map<Long, Double> means = IntStream.range(0, series.length)
                .boxed()
                .collect(Collectors.groupingBy(group::apply, Collectors.averagingDouble(t -> series[t])));
        return IntStream.range(0, series.length)
                .mapToDouble(t -> series[t] - means.getOrDefault(group.apply(t), 0.0))
                .toArray();
    }

    private void add(int regime, Weighed row) {
        for (int rival = 0; rival < laws.size(); rival++) {
            leads[regime][rival] += row.evidence[regime] - row.evidence[rival];
        }
        double[] pair = {row.evidence[0], row.evidence[regime]};
        weighed.get(regime).add(regime == 0 ? row : new Weighed(pair, row.ownFit, row.gaps));
    }

    /** By regime and rival, the mean evidence in a row of the one against the other, in nats. */
    double[][] leads() {
        return leads;
    }

    /**
     * The dependence that is left: the correlation time of normal running, or the median one of all regimes if longer.
     * So one cause that drifts does not slow the others.
     */
    double correlationTime() {
        return correlationTime;
    }

    /**
     * That of the regime's own log density or, if longer, of the evidence between normal running and a cause: this one,
     * or the nearest.
     */
    private double correlationTime(int regime, double standardErrors) {
        int nearest = IntStream.range(0, laws.size())
                .filter(rival -> (rival == 0) != (regime == 0))
                .reduce((one, other) -> leads[regime][other] < leads[regime][one] ? other : one)
                .orElseThrow();
        List<Weighed> rows = weighed.get(regime);
        double[] own = centred(rows, rows.stream().mapToDouble(Weighed::ownFit).toArray());
        return Math.max(
                Series.variance(own) < LEAST_VARIANCE ? 1 : Series.correlationTime(own, standardErrors),
                Series.correlationTime(noise(regime, nearest), standardErrors));
    }

    /** What varies in the evidence between normal running and a cause: nothing, if that is slight beside its mean. */
    private double[] noise(int regime, int rival) {
        // The laws of a drifting cause differ from fold to fold, which is no dependence in normal running.
        List<Weighed> rows = regime == 0 ? inSample : weighed.get(regime);
        double[] noise = centred(rows, ratios(rows, Math.min(regime, 1), rival));
        return Series.variance(noise) < LEAST_VARIANCE * Math.pow(leads[regime][rival], 2)
                ? new double[noise.length]
                : noise;
    }

    /** Adds tempering where the estimates are uncertain or dependence is left, and a clip for dependence or spikes. */
    Correction soften(Correction autoregression, double changeProbability) {
        Law.Sampler sampler = laws.get(0).sampler(RandomStream.of(0, "fit", 0));
        double[] row = new double[laws.get(0).outcomes().size()];
        List<Weighed> modelled = new ArrayList<>();
        while (modelled.size() < ROWS_WEIGHED) {
            sampler.sample(row);
            modelled.add(weigh(whole, laws, 0, row));
        }
        double safe = IntStream.range(1, laws.size())
                .mapToDouble(cause -> safeWeight(cause, modelled, autoregression, changeProbability / 2))
                .min()
                .orElseThrow();
        double weight = Series.round(Math.min(1 / correlationTime, Math.max(safe, LEAST_WEIGHT)), 2);
        Correction tempered = weight < 0.95 ? autoregression.withTempering(weight) : autoregression;
        return 1 / correlationTime < 0.95 || Double.isFinite(spikeClip)
                ? tempered.withClip(Series.round(Math.min(clip, spikeClip / weight), 3))
                : tempered;
    }

    /**
     * The largest weight w at which a cause's likelihood ratio grows, in the mean under true normal running, by at most
     * the allowance a row. A right model has no growth at w = 1, and that is what keeps its false alarms rare. For a log
     * ratio with mean m and long-run variance v, the growth is about w m + w^2 v / 2.
     */
    private double safeWeight(int cause, List<Weighed> modelled, Correction autoregression, double allowance) {
        boolean independent = autoregression.lags() == 0 && correlationTime == 1;
        // Least squares underrates persistence (Kendall, 1954), and so the long-run variance, by this bias.
        double bias = persistence(autoregression) / normalRows;
        // Persistent rows hold few independent values, so their margin widens as Student's quantiles do.
        double errors =
                independent ? FitSettings.INDEPENDENT_ERRORS : FitSettings.STANDARD_ERRORS * (1 + Math.min(bias, 1));
        double[] held = ratios(weighed.get(0), cause, 0);
        double[] noise = noise(0, cause);
        double divergence = Math.max(0, -Series.mean(ratios(inSample, cause, 0)));
        double[] squares = Series.squaredDeviations(held);
        double variance = Series.mean(squares);
        double excess = variance
                - Series.variance(ratios(modelled, cause, 0))
                - 2
                        * FitSettings.STANDARD_ERRORS
                        * Math.sqrt(Series.variance(squares) / Math.min(held.length, modelled.size()));
        // Dependence too weak to be sure of counts as measured, less one standard error if no other was found.
        double[] after = noise(cause, 0);
        double both = (Series.firstAutocorrelation(noise)
                        + Math.min(Series.firstAutocorrelation(after), MOST_BORROWED_AUTOCORRELATION))
                / 2;
        double weak = both - (independent ? 1 : 0) / Math.sqrt(noise.length + after.length);
        double time = Math.max(Series.correlationTime(noise, 0), 1 + 2 * weak);
        // The error of a variance is one of scale, so its margin never passes the divergence itself.

        double scaleMargin = -Math.expm1(-errors * Math.sqrt(2.0 / normalRows + bias) - bias);
        double margin = Math.hypot(errors * Math.sqrt(time * variance / normalRows), divergence * scaleMargin);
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
                .mapToDouble(k -> Autoregression.persistence(autoregression, k))
                .map(sum -> 4 * ((1 + sum) / Math.max(1 - sum, 1e-3) + autoregression.lags() - 1))
                .reduce(4, Math::max);
    }
}
