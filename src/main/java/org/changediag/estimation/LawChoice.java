package org.changediag.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.estimation.Columnwise.Part;
import org.changediag.law.internal.Family;
import org.changediag.model.Correction;
import org.jspecify.annotations.Nullable;

/** Chooses the form of the laws by BIC, and the columns whose laws describe autoregressive residuals. */
final class LawChoice {
    /** A Gaussian allows every value and has the fast path, so another law must beat it by this many nats. */
    private static final double DECISIVE = 10;

    /** Families are compared on at most this many rows a regime. */
    private static final int ROWS_COMPARED = 4000;

    private static final List<Family> CONTINUOUS =
            List.of(Family.STUDENT_T, Family.EXPONENTIAL, Family.GAMMA, Family.WEIBULL, Family.LOGNORMAL, Family.BETA);

    private final Recordings recordings;
    private final Autoregression autoregression;
    private final List<Column> columns;

    /** The same rows of each regime, as recorded and as residuals. */
    private final List<double[][]> raw;

    private final List<double[][]> residuals;

    /**
     * The outcome.
     *
     * @param regimes the rows of each regime, as its law sees them
     */
    record Choice(Estimator estimator, Correction correction, List<double[][]> regimes) {}

    /** A column's law, and by how much its score exceeds the Gaussian's. */
    private record Scored(Part part, double lead) {}

    LawChoice(Recordings recordings) {
        this.recordings = recordings;
        autoregression = new Autoregression(recordings.regimes(), recordings.width());
        Correction all = autoregression.on(k -> recordings.symbolsOf(k).isEmpty());
        raw = recordings.regimes().stream()
                .map(runs -> thinned(Autoregression.rowsWithResiduals(runs, all)))
                .toList();
        residuals = rows(all).stream().map(LawChoice::thinned).toList();
        List<double[][]> complete = rows(Correction.none());
        columns = IntStream.range(0, recordings.width())
                .mapToObj(k -> new Column(
                        complete.stream()
                                .map(rows -> Series.of(rows, row -> row[k]))
                                .toList(),
                        recordings.symbolsOf(k)))
                .toList();
    }

    private List<double[][]> rows(Correction correction) {
        return recordings.regimes().stream()
                .map(runs -> Autoregression.residuals(runs, correction))
                .toList();
    }

    private static double[][] thinned(double[][] rows) {
        int count = Math.min(rows.length, ROWS_COMPARED);
        return IntStream.range(0, count)
                .mapToObj(i -> rows[(int) ((long) i * rows.length / count)])
                .toArray(double[][]::new);
    }

    List<Column> columns() {
        return columns;
    }

    /** The best of all forms. */
    Choice best() {
        List<Scored> scored =
                IntStream.range(0, columns.size()).mapToObj(this::bestPart).toList();
        List<Part> parts = scored.stream().map(Scored::part).toList();
        if (parts.stream().allMatch(part -> part.family() == Family.GAUSSIAN)) {
            return gaussian();
        }
        if (parts.size() > 1
                && IntStream.range(0, parts.size())
                        .allMatch(k -> recordings.symbolsOf(k).isEmpty())) {
            double separately =
                    scored.stream().mapToDouble(part -> Math.max(0, part.lead)).sum();
            if (gaussians(true).score(residuals) - gaussians(false).score(residuals) > separately) {
                return gaussian();
            }
        }
        return columnwise(parts);
    }

    /** The given family in every column; null stands for the categorical law. */
    Choice of(@Nullable Family family, int trials) {
        List<Part> parts =
                columns.stream().map(column -> new Part(column, family, trials)).toList();
        for (int k = 0; k < parts.size(); k++) {
            Column column = columns.get(k);
            boolean allowed = family == null
                    ? column.symbolCount() > 0
                    : recordings.symbolsOf(k).isEmpty() && column.allows(family);
            if (!allowed || !Double.isFinite(score(parts.get(k), k, raw))) {
                throw new InvalidInputException("the values of " + recordings.columnName(k) + " do not fit a "
                        + parts.get(k).name() + " law, by their range or for lack of spread: "
                        + "choose another law, or leave the column out");
            }
        }
        return family == Family.GAUSSIAN ? gaussian() : columnwise(parts);
    }

    private Choice gaussian() {
        Correction correction = autoregression.on(k -> true);
        Gaussians best = columns.size() == 1 ? gaussians(false) : better(gaussians(false), gaussians(true));
        return new Choice(best, correction, rows(correction));
    }

    private Gaussians gaussians(boolean correlated) {
        double[] least = columns.stream().mapToDouble(Column::leastVariance).toArray();
        // A covariance for each regime, and the copies that fitting makes, must fit in any usual heap.
        boolean full = correlated && (double) least.length * least.length * raw.size() <= 5e6;
        return better(new Gaussians(least, full, true), new Gaussians(least, full, false));
    }

    private Gaussians better(Gaussians simple, Gaussians rich) {
        return rich.score(residuals) > simple.score(residuals) ? rich : simple;
    }

    private Choice columnwise(List<Part> parts) {
        Correction correction = autoregression.on(k -> parts.get(k).isLocated());
        List<double[][]> regimes = rows(correction).stream()
                .map(rows -> Arrays.stream(rows)
                        .map(row -> IntStream.range(0, row.length)
                                .mapToDouble(k -> parts.get(k).coded(row[k]))
                                .toArray())
                        .toArray(double[][]::new))
                .toList();
        return new Choice(new Columnwise(parts), correction, regimes);
    }

    private Scored bestPart(int k) {
        Column column = columns.get(k);
        Scored gaussian = new Scored(new Part(column, Family.GAUSSIAN, 0), 0);
        if (!recordings.symbolsOf(k).isEmpty()) {
            return new Scored(new Part(column, null, 0), 0);
        }
        if (column.isConstant()) {
            return gaussian;
        }
        return best(countingParts(k)).or(() -> best(continuousParts(k))).orElse(gaussian);
    }

    private static Optional<Scored> best(Stream<Scored> candidates) {
        return candidates.max(Comparator.comparingDouble(Scored::lead));
    }

    /**
     * Laws of counts or symbols meet a Gaussian rounded to whole numbers and with no autoregression, so that
     * autocorrelation alone does not turn counts into real numbers.
     */
    private Stream<Scored> countingParts(int k) {
        Column column = columns.get(k);
        if (!column.isWhole()) {
            return Stream.empty();
        }
        List<double[]> samples =
                raw.stream().map(rows -> Series.of(rows, row -> row[k])).toList();
        double rows = samples.stream().mapToDouble(sample -> sample.length).sum();
        double gaussian =
                samples.stream().mapToDouble(column::roundedGaussianFit).sum() - raw.size() * Math.log(rows);
        if (column.allows(Family.BERNOULLI)) {
            return Stream.of(scored(k, Family.BERNOULLI, gaussian));
        }
        return Stream.concat(
                column.allows(Family.POISSON)
                        ? Stream.of(scored(k, Family.POISSON, gaussian)).filter(part -> part.lead > -DECISIVE)
                        : Stream.empty(),
                column.looksLikeSymbols()
                        ? Stream.of(scored(k, null, gaussian)).filter(part -> part.lead > DECISIVE)
                        : Stream.empty());
    }

    /** A density could be made as large as one likes on a few whole numbers, so they get no other than the Gaussian. */
    private Stream<Scored> continuousParts(int k) {
        Column column = columns.get(k);
        double gaussian = score(new Part(column, Family.GAUSSIAN, 0), k, residuals);
        return CONTINUOUS.stream()
                .filter(family -> column.allows(family) && !column.hasFewValues())
                .map(family -> scored(k, family, gaussian))
                .filter(part -> part.lead > DECISIVE);
    }

    private Scored scored(int k, @Nullable Family family, double gaussian) {
        Part part = new Part(columns.get(k), family, 0);
        return new Scored(part, score(part, k, part.isLocated() ? residuals : raw) - gaussian);
    }

    private static double score(Part part, int k, List<double[][]> regimes) {
        List<double[][]> alone = regimes.stream()
                .map(rows -> Arrays.stream(rows)
                        .map(row -> new double[] {part.coded(row[k])})
                        .toArray(double[][]::new))
                .toList();
        try {
            return new Columnwise(List.of(part)).score(alone);
        } catch (IllegalArgumentException noSuchLaw) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}
