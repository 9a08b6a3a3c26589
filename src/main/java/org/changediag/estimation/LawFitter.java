package org.changediag.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.estimation.LawChoice.Choice;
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
record LawFitter(String law, int trials) {
    static final int FEWEST_ROWS = 5;
    static final String AUTO = "auto";
    static final List<String> LAWS = Stream.concat(
                    Stream.of(AUTO, Columnwise.CATEGORICAL),
                    Arrays.stream(Family.values()).map(Family::label))
            .toList();

    LawFit fit(Recordings recordings, double changeProbability) {
        Checks.between("the number of causes", recordings.regimes().size() - 1, 1, Problem.MAX_CAUSES);
        int[] rows = rowsWithValues(recordings);
        List<List<double[][]>> regimes = Excerpts.of(recordings);
        LawChoice choices = new LawChoice(recordings, regimes);
        boolean chosen = law.equals(AUTO);
        Choice choice = chosen ? choices.best() : choices.of(Family.named(law).orElse(null), trials);
        Estimator estimator = choice.estimator();
        // A law that is asked for keeps its plain estimates, but a few spikes are enough to part the tails of two t
        // laws.
        boolean guarded = chosen || law.equals(Family.STUDENT_T.label());
        Function<Samples, List<Law>> form = part -> estimator.fit(part, guarded);
        Samples samples = choice.samples(regimes);
        List<Law> laws = form.apply(samples);
        HeldOut heldOut = new HeldOut(form, samples, laws, spikeRate(estimator.columns(), samples));
        return new LawFit(
                laws,
                heldOut.soften(choice.correction(), changeProbability),
                estimator.description(),
                rows,
                heldOut.correlationTime(),
                heldOut.leads(),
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
            if (!laws.get(i).equals(plain.get(i))) {
                List<ColumnLaw> one = Laws.describe(laws.get(i));
                List<ColumnLaw> other = Laws.describe(plain.get(i));
                IntStream.range(0, one.size())
                        .filter(k -> differ(one.get(k), other.get(k)))
                        .forEach(columns::set);
            }
        }
        return columns::get;
    }

    private static boolean differ(ColumnLaw one, ColumnLaw other) {
        return one.parameters().entrySet().stream()
                .filter(entry -> !entry.getKey().equals("mean"))
                .anyMatch(entry ->
                        Math.abs(entry.getValue() - other.parameters().getOrDefault(entry.getKey(), 0.0))
                                > Math.abs(entry.getValue()) / 4);
    }

    /** The spikes a row in normal running, or in all regimes if that is more. */
    private static double spikeRate(List<ColumnForm> columns, Samples samples) {
        double[] spikes = IntStream.range(0, samples.regimes())
                .mapToDouble(i -> IntStream.range(0, columns.size())
                        .map(k -> columns.get(k)
                                .fences()
                                .get(i)
                                .spikes(samples.column(k).get(i)))
                        .sum())
                .toArray();
        return Math.max(
                spikes[0] / samples.rows(0).length, Arrays.stream(spikes).sum() / samples.rowCount());
    }

    /** Counts them by regime, and refuses too few. */
    private static int[] rowsWithValues(Recordings recordings) {
        int[] rows = recordings.regimes().stream()
                .mapToInt(runs -> Autoregression.residuals(runs, Correction.none()).length)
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
