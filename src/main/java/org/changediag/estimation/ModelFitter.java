package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
import org.changediag.model.ProblemBuilder;

/**
 * Fits a problem to recordings. It chooses the laws, takes out autocorrelation, and tempers the evidence as far as rows
 * held out of the fit call for. The same recordings give the same problem. Immutable.
 */
public final class ModelFitter {
    static final int FEWEST_ROWS = 5;

    /** The starting cost of a false alarm and of a wrong cause, in steps of delay. */
    private static final double ERROR_COST = 1000;

    private static final String AUTO = "auto";
    private static final List<String> LAWS = Stream.concat(
                    Stream.of(AUTO, Columnwise.CATEGORICAL),
                    Arrays.stream(Family.values()).map(Family::label))
            .toList();

    private final String law;
    private final int trials;

    private ModelFitter(String law, int trials) {
        this.law = law;
        this.trials = trials;
    }

    public static ModelFitter defaults() {
        return new ModelFitter(AUTO, 0);
    }

    /** Takes one law for all columns, by its name in the model file. The default, "auto", chooses. */
    public ModelFitter withLaw(String name) {
        String known = name.toLowerCase(Locale.ROOT).replace('_', '-');
        if (!LAWS.contains(known)) {
            throw new InvalidInputException("law is '" + name + "': give one of " + String.join(", ", LAWS));
        }
        return new ModelFitter(known, 0);
    }

    /** Takes the binomial law with this many trials. Without it, a binomial law has as many as the largest count. */
    public ModelFitter withTrials(int trials) {
        Checks.between("trials", trials, 1, 1_000_000_000);
        return new ModelFitter(Family.BINOMIAL.label(), trials);
    }

    /** Fits the problem in which the change comes with this probability at each step. */
    public FittedModel fit(Recordings recordings, double changeProbability) {
        ProblemBuilder builder = Problem.builder().change(0, changeProbability);
        List<String> warnings = check(recordings);
        LawChoice choices = new LawChoice(recordings);
        Choice choice = choose(choices);
        List<Law> laws = choice.estimator().fit(choice.regimes());
        HeldOut heldOut = new HeldOut(choice.estimator(), choice.regimes(), laws);
        builder.name("fitted")
                .columns(recordings.columnNames())
                .correction(heldOut.soften(choice.correction(), changeProbability))
                .before(laws.get(0))
                .delayCost(1)
                .falseAlarmCost(ERROR_COST)
                .misdiagnosisCost(ERROR_COST);
        List<String> causes = recordings.causeNames();
        IntStream.range(0, causes.size()).forEach(i -> builder.cause(causes.get(i), laws.get(i + 1)));
        String constant = IntStream.range(0, recordings.width())
                .filter(k -> choices.columns().get(k).isConstant())
                .mapToObj(recordings::columnName)
                .collect(Collectors.joining(", "));
        if (!constant.isEmpty()) {
            warnings.add("constant in all recordings, and so of no help: " + constant);
        }
        return new FittedModel(
                builder.build(),
                choice.estimator().description(),
                choice.regimes().stream().mapToInt(rows -> rows.length).toArray(),
                heldOut.correlationTime(),
                leads(heldOut, laws.size()),
                warnings);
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
