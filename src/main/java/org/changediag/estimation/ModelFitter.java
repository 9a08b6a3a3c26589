package org.changediag.estimation;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.internal.Family;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/**
 * Fits a problem to recordings. It chooses the laws, takes out autocorrelation, and tempers the evidence as far as rows
 * held out of the fit call for. The same recordings give the same problem. Immutable.
 */
public final class ModelFitter {
    /** The starting cost of a false alarm and of a wrong cause, in steps of delay. */
    private static final double ERROR_COST = 1000;

    private final String law;
    private final int trials;

    private ModelFitter(String law, int trials) {
        this.law = law;
        this.trials = trials;
    }

    public static ModelFitter defaults() {
        return new ModelFitter(LawFitter.AUTO, 0);
    }

    /** Takes one law for all columns, by its name in the model file. The default, "auto", chooses. */
    public ModelFitter withLaw(String name) {
        String known = name.toLowerCase(Locale.ROOT).replace('_', '-');
        if (!LawFitter.LAWS.contains(known)) {
            throw new InvalidInputException("law is '" + name + "': give one of " + String.join(", ", LawFitter.LAWS));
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
        LawFit fit = new LawFitter(law, trials).fit(recordings, changeProbability);
        builder.name("fitted")
                .columns(recordings.columnNames())
                .correction(fit.correction())
                .before(fit.laws().get(0))
                .delayCost(1)
                .falseAlarmCost(ERROR_COST)
                .misdiagnosisCost(ERROR_COST);
        List<String> causes = recordings.causeNames();
        IntStream.range(0, causes.size())
                .forEach(i -> builder.cause(causes.get(i), fit.laws().get(i + 1)));
        return new FittedModel(
                builder.build(), fit.description(), fit.rows(), fit.correlationTime(), fit.leads(), fit.warnings());
    }
}
