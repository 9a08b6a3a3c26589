package org.changediag.estimation.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.estimation.internal.Regimes;
import org.changediag.estimation.internal.laws.FamilyChoice.Scored;
import org.changediag.internal.Series;
import org.changediag.law.internal.Family;
import org.changediag.model.Correction;
import org.jspecify.annotations.Nullable;

/** Chooses the form of the laws by BIC, and the columns whose laws describe autoregressive residuals. */
final class LawChoice {
    /** Families are compared on about this many values in all. */
    private static final int VALUES_COMPARED = 80_000;

    private final Regimes recordings;
    private final ColumnDependence autoregression;

    /** Each column as a Gaussian one. */
    private final List<ColumnForm> columns;

    /** The same readings, as recorded and as residuals. */
    private final Samples raw;

    private final Samples residuals;

    record Choice(Estimator estimator, Correction correction) {
        /** The rows of each regime, as its law sees them. */
        Samples samples(List<List<double[][]>> regimes) {
            return new Samples(
                    regimes,
                    runs -> Arrays.stream(ColumnDependence.residuals(runs, correction))
                            .map(estimator::coded)
                            .toArray(double[][]::new),
                    estimator.columns().size());
        }
    }

    /** The regimes are the part of the recordings that is fitted. */
    LawChoice(Regimes recordings, List<List<double[][]>> regimes) {
        this.recordings = recordings;
        int width = recordings.width();
        Samples recorded = new Samples(regimes, runs -> ColumnDependence.residuals(runs, Correction.none()), width);
        double[][] all = recordings.runs().list().stream()
                .flatMap(run -> Arrays.stream(run.rows()))
                .toArray(double[][]::new);
        List<ColumnSummary> readings = IntStream.range(0, width)
                .mapToObj(k -> new ColumnSummary(Series.present(all, k), recorded.column(k), recordings.symbolsOf(k)))
                .toList();
        for (int k = 0; k < width; k++) {
            if (readings.get(k).hasUnknownSymbol()) {
                throw new InvalidInputException(
                        recordings.columnName(k) + " holds a value that is no symbol: give whole numbers from 0 to "
                                + (recordings.symbolsOf(k).size() - 1) + ", or NaN for a missing value");
            }
        }
        autoregression = new ColumnDependence(regimes, readings);
        Correction correction = autoregression.on(k -> true);
        raw = new Samples(regimes, runs -> ColumnDependence.rows(runs, correction, false), width);
        residuals = new Samples(regimes, runs -> ColumnDependence.residuals(runs, correction), width);
        columns = IntStream.range(0, width)
                .mapToObj(k -> new ColumnForm(
                        readings.get(k),
                        Family.GAUSSIAN,
                        0,
                        OutlierBounds.byRegime(
                                residuals.column(k),
                                sample -> OutlierBounds.around(
                                        sample, readings.get(k).step()))))
                .toList();
    }

    private int valuesCompared() {
        return Math.max(50, Math.min(4000, VALUES_COMPARED / raw.regimes() / columns.size()));
    }

    /** The best of all forms. */
    Choice best() {
        List<Scored> scored = IntStream.range(0, columns.size())
                .mapToObj(k ->
                        new FamilyChoice(columns.get(k), raw.column(k), residuals.column(k), valuesCompared()).best())
                .toList();
        List<ColumnForm> forms = scored.stream().map(Scored::form).toList();
        if (forms.equals(columns)) {
            return gaussian(best(ratedGaussians()).form);
        }
        if (columns.size() > 1
                && columns.stream().noneMatch(column -> column.readings().holdsWords())) {
            List<Rated> gaussians = ratedGaussians();
            Rated best = best(gaussians);
            double separately = scored.stream()
                    .mapToDouble(form -> Math.max(0, form.lead()))
                    .sum();
            if (best.score - best(gaussians.subList(0, 2)).score > separately) {
                return gaussian(best.form);
            }
        }
        return columnwise(forms);
    }

    /** The given family in every column; null stands for the categorical law. */
    Choice of(@Nullable Family family, int trials) {
        List<ColumnForm> forms = new ArrayList<>();
        for (int k = 0; k < columns.size(); k++) {
            ColumnSummary readings = columns.get(k).readings();
            ColumnForm form =
                    new ColumnForm(readings, family, trials, Collections.nCopies(raw.regimes(), OutlierBounds.NONE));
            boolean allowed = family == null ? !readings.symbols().isEmpty() : !readings.holdsWords();
            List<double[]> some = raw.column(k).stream()
                    .map(sample -> Series.thinned(sample, valuesCompared()))
                    .toList();
            if (!allowed || !Double.isFinite(FamilyChoice.score(form, some))) {
                throw new InvalidInputException("the values of " + recordings.columnName(k) + " do not fit a "
                        + form.name() + " law, by their range or for lack of spread: "
                        + "choose another law, or leave the column out");
            }
            forms.add(form);
        }
        return family == Family.GAUSSIAN ? gaussian(best(ratedGaussians()).form) : columnwise(forms);
    }

    private record Rated(Gaussians form, double score) {}

    /** The simplest first, and so the two with independent columns. */
    private List<Rated> ratedGaussians() {
        // A covariance for each regime, and the copies that fitting makes, must fit in any usual heap.
        boolean full = columns.size() > 1 && Math.pow(columns.size(), 2) * raw.regimes() <= 5e6;
        return (full ? Stream.of(false, true) : Stream.of(false))
                .flatMap(correlated -> Stream.of(true, false).map(shared -> new Gaussians(columns, correlated, shared)))
                .map(form -> new Rated(form, form.score(residuals)))
                .toList();
    }

    private static Rated best(List<Rated> forms) {
        return Collections.max(forms, Comparator.comparingDouble(Rated::score));
    }

    private Choice gaussian(Gaussians form) {
        return new Choice(form, autoregression.on(k -> true));
    }

    private Choice columnwise(List<ColumnForm> forms) {
        return new Choice(
                new Columnwise(forms), autoregression.on(k -> forms.get(k).isLocated()));
    }
}
