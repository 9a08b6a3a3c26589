package org.changediag.estimation.internal.laws;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.internal.Series;
import org.changediag.law.Law;
import org.changediag.law.internal.Family;
import org.jspecify.annotations.Nullable;

/** Chooses the family of one column by BIC. */
final class FamilyChoice {
    /** A Gaussian allows every value and has the fastest path, so another law must beat it by this many nats. */
    private static final double LEAST_LEAD = 10;

    /** A law with an edge is a candidate only where the edge is within this many standard deviations of a mean. */
    private static final double NEAR_EDGE = 6;

    private final ColumnForm gaussian;
    private final ColumnSummary readings;
    private final List<double[]> raw;
    private final List<double[]> residuals;
    private final int most;

    /** A column's form, and by how much its score exceeds the Gaussian's. */
    record Scored(ColumnForm form, double lead) {}

    /**
     * Takes the same readings of each regime, as recorded and as residuals.
     *
     * @param most the number of a regime's values on which families are compared
     */
    FamilyChoice(ColumnForm gaussian, List<double[]> raw, List<double[]> residuals, int most) {
        this.gaussian = gaussian;
        readings = gaussian.readings();
        this.raw = raw;
        this.residuals = residuals;
        this.most = most;
    }

    Scored best() {
        if (readings.holdsWords()) {
            return new Scored(form(null), 0);
        }
        Optional<Scored> best =
                readings.isConstant() ? Optional.empty() : counting().or(this::continuous);
        return best.orElse(new Scored(gaussian, 0));
    }

    private ColumnForm form(@Nullable Family family) {
        return new ColumnForm(readings, family, 0, Collections.nCopies(raw.size(), OutlierBounds.NONE));
    }

    /**
     * Laws of counts or symbols meet a Gaussian rounded to whole numbers and with no autoregression, so that
     * autocorrelation alone does not turn counts into real numbers. One that rules out larger values must be clearly
     * best.
     */
    private Optional<Scored> counting() {
        if (!readings.isWhole()) {
            return Optional.empty();
        }
        List<double[]> some =
                raw.stream().map(sample -> Series.thinned(sample, most)).toList();
        double rounded =
                some.stream().mapToDouble(readings::roundedGaussianFit).sum() - some.size() * Math.log(count(some));
        Optional<Scored> counts =
                Optional.of(scored(form(Family.POISSON), some, rounded)).filter(poisson -> poisson.lead > -LEAST_LEAD);
        Scored bernoulli = scored(form(Family.BERNOULLI), some, rounded);
        if (Double.isFinite(bernoulli.lead)) {
            return Optional.of(bernoulli);
        }
        double bar = LEAST_LEAD + Math.max(0, counts.map(Scored::lead).orElse(0.0));
        return Optional.of(form(null))
                .filter(codes -> readings.looksLikeCodes(raw.get(0)))
                .map(codes -> scored(codes, some, rounded))
                .filter(codes -> codes.lead > bar)
                .or(() -> counts);
    }

    /** Spikes alone are no reason to leave the Gaussian, nor are a few repeated values. */
    private Optional<Scored> continuous() {
        if (readings.hasFewValues()) {
            return Optional.empty();
        }
        return continuous(Collections.nCopies(raw.size(), OutlierBounds.NONE))
                .filter(best -> continuous(OutlierBounds.byRegime(
                                residuals, sample -> OutlierBounds.aroundBulk(sample, readings.step())))
                        .isPresent());
    }

    private Optional<Scored> continuous(List<OutlierBounds> outlierBounds) {
        List<double[]> someRaw = new ArrayList<>();
        List<double[]> someResiduals = new ArrayList<>();
        for (int i = 0; i < raw.size(); i++) {
            double[] values = raw.get(i);
            double[] own = residuals.get(i);
            OutlierBounds bounds = outlierBounds.get(i);
            if (!ColumnForm.isStuck(values)) {
                double[] kept = IntStream.range(0, own.length)
                        .filter(t -> !bounds.excludes(own[t]))
                        .mapToDouble(t -> values[t])
                        .toArray();
                someRaw.add(Series.thinned(kept, most));
                someResiduals.add(Series.thinned(bounds.within(own), most));
            }
        }
        if (someRaw.isEmpty()) {
            return Optional.empty();
        }
        double rival = score(form(Family.GAUSSIAN), someResiduals);
        return Arrays.stream(Family.values())
                .filter(family -> family != Family.GAUSSIAN)
                .map(this::form)
                .filter(form -> form.isContinuous()
                        && (form.isLocated() || someRaw.stream().anyMatch(sample -> isNearEdge(form, sample))))
                .map(form -> scored(form, form.isLocated() ? someResiduals : someRaw, rival))
                .filter(form -> form.lead > LEAST_LEAD)
                .max(Comparator.comparingDouble(Scored::lead))
                .map(best -> new Scored(best.form, best.lead * count(raw) / count(someRaw)));
    }

    private static boolean isNearEdge(ColumnForm form, double[] sample) {
        double mean = Series.mean(sample);
        double reach = NEAR_EDGE * Math.sqrt(Series.variance(sample));
        Law member = requireNonNull(form.family()).example();
        return member.logDensity(new double[] {mean - reach}) + member.logDensity(new double[] {mean + reach})
                == Double.NEGATIVE_INFINITY;
    }

    private static double count(List<double[]> samples) {
        return samples.stream().mapToDouble(sample -> sample.length).sum();
    }

    private static Scored scored(ColumnForm form, List<double[]> samples, double rival) {
        return new Scored(form, score(form, samples) - rival);
    }

    /** The log likelihood less Schwarz's penalty, or negative infinity where the column can have no such laws. */
    static double score(ColumnForm form, List<double[]> samples) {
        List<double[]> coded =
                samples.stream().map(sample -> Series.map(sample, form::coded)).toList();
        try {
            List<Law> laws = form.fit(coded);
            if (form.family() != null && !laws.stream().allMatch(form.readings()::fitsIn)) {
                return Double.NEGATIVE_INFINITY;
            }
            return IntStream.range(0, laws.size())
                            .mapToDouble(i -> ColumnForm.logLikelihood(laws.get(i), coded.get(i)))
                            .sum()
                    - 0.5 * laws.size() * form.parameters() * Math.log(count(samples));
        } catch (IllegalArgumentException noSuchLaw) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}
