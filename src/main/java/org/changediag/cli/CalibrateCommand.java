package org.changediag.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.calibration.Calibration;
import org.changediag.calibration.Calibrator;
import org.changediag.internal.Numbers;
import org.changediag.io.PolicyFile;
import org.changediag.io.internal.ModelReader;
import org.changediag.io.internal.ModelReader.Costs;
import org.changediag.io.internal.NumberText;
import org.changediag.model.Problem;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;
import org.changediag.risk.Evaluation;
import org.changediag.solving.MethodSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(name = "calibrate", description = "Find the quickest rule that keeps to limits on its error probabilities.")
final class CalibrateCommand implements Runnable {
    private static final double NEGLIGIBLE_DELAY = 0.01;

    @Parameters(paramLabel = "MODEL", description = "A model file, which needs no costs.")
    private Path model;

    @Option(
            names = "--false-alarm",
            paramLabel = "A",
            converter = Probability.class,
            description =
                    "The most that P(false alarm) may be, as in 0.01, 1/100 or 1%%. With episodes, the most false alarms a row.")
    private double falseAlarm = 1;

    @Option(
            names = "--misdiagnosis",
            paramLabel = "B",
            converter = Probability.class,
            description = "The most that P(wrong cause after a true change) may be (default: no limit).")
    private double misdiagnosis = 1;

    @Option(
            names = "--quiet-rows",
            paramLabel = "N",
            converter = TestOptions.Count.class,
            description = "The least that the mean number of rows to a false alarm may be.")
    private @Nullable Long quietRows;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "POLICY",
            description = "Save the policy to this file.")
    private @Nullable Path file;

    @Option(names = "--brute-force", description = "Measure without the short cut for rare changes.")
    private boolean bruteForce;

    @Option(
            names = "--method",
            paramLabel = "M",
            description = "Any method of solve but backward (default: the quicker of regression and threshold).")
    private @Nullable String method;

    @Mixin
    private SolverOptions settings;

    @Mixin
    private RunOptions run;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Calibrator calibrator = Calibrator.defaults().withFalseAlarm(falseAlarm).withMisdiagnosis(misdiagnosis);
        calibrator = quietRows == null ? calibrator : calibrator.withQuietRows((double) quietRows);
        MethodSpec spec = settings.spec(method == null ? "regression" : method);
        if (spec.settings().containsKey("horizon")) {
            throw new InvalidInputException("a rule with a horizon cannot be calibrated: leave out --horizon");
        }
        calibrator =
                method == null && spec.settings().isEmpty() ? calibrator : calibrator.withSolver(spec.strictSolver());
        Problem problem = ModelReader.read(model, Costs.OPTIONAL, output::warn);
        if (falseAlarm == 1 && quietRows == null && problem.initialProbability() < 1) {
            throw new InvalidInputException("--false-alarm is missing or 1, so the quickest rule would raise a false"
                    + " alarm at once: give a limit, such as 0.01, or give --quiet-rows");
        }
        Calibration result =
                (bruteForce ? calibrator.withoutShortCut() : calibrator).calibrate(problem, run.execution());
        if (file != null) {
            PolicyFile.write(result.policy(), file);
        }
        warn(result);
        output.print(RiskReport.of(result.policy(), result.evaluation(), result.quietRows())
                .add(SolverReport.thresholds(result.policy()))
                .add(limits(result)));
    }

    private void warn(Calibration result) {
        Evaluation evaluation = result.evaluation();
        if (result.policy().problem().hasEpisodes()) {
            if (evaluation.risk().mean() > 0.9 * evaluation.silentRisk()) {
                output.warn("to keep to the limits, the rule does little better than silence: raise the limits");
            }
            return;
        } else if (evaluation.missed().mean() > 0.1) {
            output.warn(Numbers.format(
                    "to keep to the limits, the rule misses %.0f%% of the held-out faults: raise the limits",
                    100 * evaluation.missed().mean()));
        }
        if (result.falseAlarmBinds() || result.misdiagnosisBinds() || quietRows != null || evaluation.onRecordings()) {
            return;
        }
        output.warn(
                result.evaluation().delay().mean() < NEGLIGIBLE_DELAY
                        ? "no limit binds, as a rule with next to no delay keeps to them"
                        : "no limit is met within 10%: the probabilities jump as the costs change, which they may with"
                                + " few outcomes, and the next quicker rule breaks a limit");
    }

    private Report limits(Calibration result) {
        Problem problem = result.policy().problem();
        Report report = new Report();
        Report costs = new Report().data("delay", problem.delayCost());
        List<List<Value>> rows = new ArrayList<>();
        for (Limit limit : List.of(
                new Limit(
                        "false_alarm",
                        falseAlarm,
                        result.falseAlarmBinds(),
                        problem.cost(0, 1),
                        problem.initialProbability() < 1),
                new Limit(
                        "misdiagnosis",
                        misdiagnosis,
                        result.misdiagnosisBinds(),
                        problem.cost(problem.causeCount(), 1),
                        problem.causeCount() > 1))) {
            report.data(limit.key + "_limit", limit.most).data(limit.key + "_binds", limit.binds);
            costs.data(limit.key, limit.cost);
            if (limit.applies) {
                rows.add(limit.row());
            }
        }
        report.data("costs", costs)
                .table(new Table("The limits, kept on those paths, and the costs that stand for them", rows))
                .sentence("A step of delay costs %.5g.", problem.delayCost());
        if (quietRows != null) {
            report.sentence(
                    "The cost of a false alarm also keeps the quiet rows to at least %s.",
                    Value.of("quiet_rows_limit", quietRows));
        }
        if (misdiagnosis == 1 && problem.causeCount() > 1 && !problem.hasEpisodes()) {
            report.sentence(
                    "The rule names the likeliest cause without waiting to be sure: --misdiagnosis makes it wait.");
        }
        return report;
    }

    private record Limit(String key, double most, boolean binds, double cost, boolean applies) {
        List<Value> row() {
            return List.of(
                    Value.of("", "error", key.replace('_', ' ')),
                    Value.of("", "limit", most < 1 ? NumberText.format(most) : "none"),
                    Value.of("", "binds", binds ? "yes" : "no"),
                    Value.of("", "cost", cost).format("%.5g"));
        }
    }

    /** Reads a number as a model file would. */
    static final class Probability implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double value = NumberText.parse(text);
            if (Double.isNaN(value)) {
                throw new TypeConversionException("'" + text + "' is not a probability, such as 0.01, 1/100 or 1%");
            }
            return value;
        }
    }
}
