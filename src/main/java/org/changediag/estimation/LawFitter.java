package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.estimation.LawChoice.Choice;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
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
        List<String> warnings = check(recordings);
        LawChoice choices = new LawChoice(recordings);
        Choice choice = choose(choices);
        List<Law> laws = choice.estimator().fit(choice.regimes());
        HeldOut heldOut = new HeldOut(choice.estimator(), choice.regimes(), laws);
        String constant = IntStream.range(0, recordings.width())
                .filter(k -> choices.columns().get(k).isConstant())
                .mapToObj(recordings::columnName)
                .collect(Collectors.joining(", "));
        if (!constant.isEmpty()) {
            warnings.add("constant in all recordings, and so of no help: " + constant);
        }
        return new LawFit(
                laws,
                heldOut.soften(choice.correction(), changeProbability),
                choice.estimator().description(),
                choice.regimes().stream().mapToInt(rows -> rows.length).toArray(),
                heldOut.correlationTime(),
                leads(heldOut, laws.size()),
                warnings,
                part -> refit(part, choice));
    }

    private static List<Law> refit(Recordings part, Choice choice) {
        check(part);
        return choice.estimator()
                .fit(part.regimes().stream()
                        .map(runs -> choice.estimator().coded(Autoregression.residuals(runs, choice.correction())))
                        .toList());
    }

    private Choice choose(LawChoice choices) {
        if (law.equals(AUTO)) {
            return choices.best();
        }
        Family family = Arrays.stream(Family.values())
                .filter(candidate -> candidate.label().equals(law))
                .findFirst()
                .orElse(null);
        return choices.of(family, trials);
    }

    private static double[][] leads(HeldOut heldOut, int regimes) {
        return IntStream.range(0, regimes)
                .mapToObj(i -> IntStream.range(0, regimes)
                        .mapToDouble(j -> heldOut.lead(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Refuses too little data, and returns warnings of rows that cannot be used. */
    private static List<String> check(Recordings recordings) {
        List<List<double[][]>> regimes = recordings.regimes();
        Checks.between("the number of causes", regimes.size() - 1, 1, Problem.MAX_CAUSES);
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < regimes.size(); i++) {
            int all = regimes.get(i).stream().mapToInt(run -> run.length).sum();
            int complete = Autoregression.residuals(regimes.get(i), Correction.none()).length;
            if (complete < FEWEST_ROWS) {
                throw new InvalidInputException(
                        recordings.regimeName(i) + " has " + complete + " complete rows: record at least " + FEWEST_ROWS
                                + (all > complete ? ", or leave out the columns that lack values" : ""));
            }
            if (complete < all) {
                warnings.add(recordings.regimeName(i) + ": " + (all - complete) + " of " + all
                        + " rows lack a value, and were left out");
            }
        }
        return warnings;
    }
}
