package org.changediag.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.InvalidInputException;
import org.changediag.calibration.Calibration;
import org.changediag.calibration.Calibrator;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.PolicyFile;
import org.changediag.io.internal.ModelReader;
import org.changediag.io.internal.ModelReader.Costs;
import org.changediag.io.internal.NumberText;
import org.changediag.model.Problem;
import org.changediag.risk.Evaluation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(name = "calibrate", description = "Find the quickest rule that keeps to limits on its error probabilities.")
final class CalibrateCommand implements Runnable {
    private static final double NO_DELAY = 0.01;

    @Parameters(paramLabel = "MODEL", description = "A model file, which needs no costs.")
    private Path model;

    @Option(
            names = "--false-alarm",
            paramLabel = "A",
            converter = Probability.class,
            description = "The most that P(false alarm) may be, as in 0.01, 1/100 or 1%%.")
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

    @Mixin
    private RunOptions run;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Calibrator calibrator = Calibrator.defaults().withFalseAlarm(falseAlarm).withMisdiagnosis(misdiagnosis);
        calibrator = quietRows == null ? calibrator : calibrator.withQuietRows((double) quietRows);
        if (file != null) {
            AtomicFiles.checkWritable(file, List.of(model));
        }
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
        RiskReport risk = new RiskReport(result.policy(), result.evaluation());
        risk.warn(output);
        if (output.json()) {
            Map<String, Object> json = risk.json(result.quietRows());
            json.putAll(json(result));
            output.printJson(json);
        } else {
            risk.print(output, result.quietRows());
            print(result);
        }
    }

    private void warn(Calibration result) {
        Evaluation evaluation = result.evaluation();
        if (evaluation.missed().mean() > 0.1) {
            output.warn(Output.format(
                    "to keep to the limits, the rule misses %.0f%% of the held-out faults: raise the limits",
                    100 * evaluation.missed().mean()));
        }
        if (result.falseAlarmBinds() || result.misdiagnosisBinds() || quietRows != null || evaluation.onRecordings()) {
            return;
        }
        output.warn(
                result.evaluation().delay().mean() < NO_DELAY
                        ? "no limit binds, as a rule with next to no delay keeps to them"
                        : "no limit is met within 10%: the probabilities jump as the costs change, which they may with"
                                + " few outcomes, and the next quicker rule breaks a limit");
    }

    private Map<String, Object> json(Calibration result) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("false_alarm_limit", falseAlarm);
        json.put("false_alarm_binds", result.falseAlarmBinds());
        json.put("misdiagnosis_limit", misdiagnosis);
        json.put("misdiagnosis_binds", result.misdiagnosisBinds());
        if (quietRows != null) {
            json.put("quiet_rows_limit", quietRows);
        }
        json.put("costs", costs(result.policy().problem()));
        return json;
    }

    private static Map<String, Double> costs(Problem problem) {
        Map<String, Double> costs = new LinkedHashMap<>();
        costs.put("delay", problem.delayCost());
        costs.put("false_alarm", problem.cost(0, 1));
        costs.put("misdiagnosis", problem.cost(problem.causeCount(), 1));
        return costs;
    }

    private void print(Calibration result) {
        Problem problem = result.policy().problem();
        output.line("%nThe limits, kept on those paths, and the costs that stand for them:");
        output.line("  %-13s  %-8s  %-5s  %s", "", "limit", "binds", "cost");
        if (problem.initialProbability() < 1) {
            printLimit("false alarm", falseAlarm, result.falseAlarmBinds(), problem.cost(0, 1));
        }
        if (problem.causeCount() > 1) {
            printLimit("misdiagnosis", misdiagnosis, result.misdiagnosisBinds(), problem.cost(2, 1));
        }
        output.line("  %-30s  %.5g", "step of delay", problem.delayCost());
        if (quietRows != null) {
            output.line("The cost of a false alarm also keeps the quiet rows to at least %,d.", quietRows);
        }
        if (misdiagnosis == 1 && problem.causeCount() > 1) {
            output.line("The rule names the likeliest cause without waiting to be sure: --misdiagnosis makes it wait.");
        }
    }

    private void printLimit(String name, double limit, boolean binds, double cost) {
        String shown = limit < 1 ? NumberText.format(limit) : "none";
        output.line("  %-13s  %-8s  %-5s  %.5g", name, shown, binds ? "yes" : "no", cost);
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
