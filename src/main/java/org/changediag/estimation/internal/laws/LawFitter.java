package org.changediag.estimation.internal.laws;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.estimation.internal.Regimes;
import org.changediag.estimation.internal.laws.LawChoice.Choice;
import org.changediag.internal.Checks;
import org.changediag.law.ColumnLaw;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.Family;
import org.changediag.model.Correction;
import org.changediag.model.Problem;

/**
 * Chooses and fits the laws, takes out autocorrelation, and tempers the evidence as far as held-out rows call for.
 *
 * @param law one of {@link #LAWS}
 * @param trials those of a binomial law, or 0 to take the largest count
 */
public record LawFitter(String law, int trials) {
    static final int FEWEST_ROWS = 5;
    public static final String AUTO = "auto";
    public static final List<String> LAWS = Stream.concat(
                    Stream.of(AUTO, Columnwise.CATEGORICAL),
                    Arrays.stream(Family.values()).map(Family::label))
            .toList();

    public LawFit fit(Regimes recordings, double changeProbability) {
        Checks.between("the number of causes", recordings.regimes().size() - 1, 1, Problem.MAX_CAUSES);
        int[] rows = rowsWithValues(recordings);
        List<List<double[][]>> regimes = Excerpts.of(recordings);
        LawChoice choices = new LawChoice(recordings, regimes);
        boolean chosen = law.equals(AUTO);
        Choice choice = chosen ? choices.best() : choices.of(Family.named(law).orElse(null), trials);
        Estimator estimator = choice.estimator();
        // A named law keeps its plain estimates, except Student t, whose tails a few spikes can distort.
        boolean guarded = chosen || law.equals(Family.STUDENT_T.label());
        Function<Samples, List<Law>> form = part -> estimator.fit(part, guarded);
        Samples samples = choice.samples(regimes);
        List<Law> laws = form.apply(samples);
        Tempering tempering = new Tempering(form, samples, laws, spikeRate(estimator.columns(), samples));
        return new LawFit(
                laws,
                tempering.soften(choice.correction(), changeProbability),
                estimator.description(),
                rows,
                tempering.correlationTime(),
                tempering.leads(),
                FitWarnings.of(
                        recordings,
                        estimator.columns(),
                        samples,
                        chosen,
                        differences(laws, estimator.fit(samples, false))),
                part -> {
                    rowsWithValues(part);
                    return form.apply(choice.samples(Excerpts.of(part)));
                });
    }

    /** The columns in which two sets of laws have a parameter, other than a mean, that differs by over a quarter. */
    private static IntPredicate differences(List<Law> laws, List<Law> plain) {
        BitSet columns = new BitSet();
        for (int i = 0; i < laws.size(); i++) {
            List<ColumnLaw> one = laws.get(i).equals(plain.get(i)) ? List.of() : Laws.describe(laws.get(i));
            List<ColumnLaw> other = one.isEmpty() ? one : Laws.describe(plain.get(i));
            IntStream.range(0, one.size())
                    .forEach(k -> one.get(k).parameters().forEach((name, value) -> {
                        double gap = Math.abs(value - other.get(k).parameters().getOrDefault(name, 0.0));
                        columns.set(k, columns.get(k) || (!name.equals("mean") && gap > Math.abs(value) / 4));
                    }));
        }
        return columns::get;
    }

    /** The spikes a row in normal running, or in all regimes if that is more. */
    private static double spikeRate(List<ColumnForm> columns, Samples samples) {
        double[] spikes = IntStream.range(0, samples.regimes())
                .mapToDouble(i -> IntStream.range(0, columns.size())
                        .map(k -> columns.get(k).spikes(samples.column(k), i))
                        .sum())
                .toArray();
        return Math.max(
                spikes[0] / samples.rows(0).length, Arrays.stream(spikes).sum() / samples.rowCount());
    }

    /** Counts them by regime, and refuses too few. */
    private static int[] rowsWithValues(Regimes recordings) {
        int[] rows = recordings.regimes().stream()
                .mapToInt(runs -> ColumnDependence.residuals(runs, Correction.none()).length)
                .toArray();
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] < FEWEST_ROWS) {
                throw new InvalidInputException(recordings.regimeName(i) + " has " + rows[i]
                        + " rows with values: record at least " + FEWEST_ROWS);
            }
        }
        return rows;
    }
}
