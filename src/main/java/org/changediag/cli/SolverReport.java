package org.changediag.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.Numbers;
import org.changediag.policy.Findings;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.policy.internal.SensingRule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;

/** What a solver found on its way, and how its rule compares with the best threshold. */
final class SolverReport {
    private SolverReport() {}

    /** The comparison has the policy first, and then the threshold. */
    static Report of(Policy policy, Policy threshold, Comparison comparison) {
        Findings findings = policy.findings();
        Report report = grid(findings, comparison.evaluation(0))
                .table(Table.of(
                        "Sweeps",
                        IntStream.rangeClosed(1, findings.sweeps().size()).boxed(),
                        number -> sweep(findings, number)));
        findings.warnings().forEach(report::warn);
        findings.refinement()
                .ifPresent(second -> report.paragraph(
                        "A second fit, to %,d states near the boundary, moved that rule's values by %.3g.",
                        second.rows(), second.change()));
        findings.conditionNumber()
                .ifPresent(condition -> report.paragraph(
                        "The design has %s features, and condition number %.1e (a ridge caps it near 1e6).",
                        policy.settings().getOrDefault("features", "its"), condition));
        findings.crossValidation()
                .ifPresent(risks -> report.paragraph(
                        "On runs left out in turn, the regression had risk %.4g and the threshold %.4g (difference +- %.2g).",
                        risks.regressionRisk(), risks.thresholdRisk(), risks.standardError()));
        return report.add(thresholds(policy))
                .add(readings(policy, threshold))
                .add(verdict(policy, comparison))
                .data("settings", policy.settings())
                .data("diagnostics", policy.diagnostics());
    }

    /** The thresholds of a rival that has one or two, and its window. */
    static Report thresholds(Policy policy) {
        Map<String, Object> found = new HashMap<>(policy.settings());
        found.putAll(policy.diagnostics());
        Report report = new Report();
        if (found.containsKey("detection")) {
            report.paragraph("The rule has");
            Stream.of("detection", "isolation", "window")
                    .filter(found::containsKey)
                    .forEach(key -> report.value(Value.of(key, key, found.get(key))));
        }
        return report;
    }

    /** With sensing, how the rule and the threshold choose what to read. */
    private static Report readings(Policy policy, Policy threshold) {
        Object own = policy.settings().get("reading");
        Object rival = threshold.settings().get("reading");
        return rival == null
                ? new Report()
                : new Report()
                        .paragraph(
                                "%sThe better reading for a threshold is %s.",
                                own == null ? "" : "This rule's reading is " + own + ". ",
                                Value.of("threshold_reading", rival));
    }

    private static List<Value> sweep(Findings findings, int number) {
        Findings.SweepSummary sweep = findings.sweeps().get(number - 1);
        return List.of(
                Value.of("", "sweep", number),
                Value.of("", "paths", sweep.paths()),
                Value.of("", "rows", sweep.rows()),
                Value.of("", "residual", sweep.residual()).format("%.4g"),
                Value.of("", Double.isNaN(sweep.change()) ? "" : "change of fit", sweep.change())
                        .format("%.3g"),
                Value.of("", "kept", number == findings.chosenSweep().orElse(0) ? "yes" : ""));
    }

    private static Report verdict(Policy policy, Comparison comparison) {
        Estimate rivalRisk = comparison.evaluation(1).risk();
        Estimate gain = comparison.difference(1);
        Value rival = Value.of("threshold_risk", rivalRisk);
        Value difference = Value.of("gain_over_threshold", gain);
        Rule stopping = policy.rule() instanceof SensingRule both
                        && policy.diagnostics().containsKey("reading_risks")
                ? both.stopping()
                : policy.rule();
        if (stopping instanceof HysteresisRule rule) {
            return new Report().value(rival).value(difference).paragraph("%s", inWords(rule, policy.findings()));
        } else if (stopping instanceof ThresholdRule rule) {
            return new Report()
                    .value(rival)
                    .value(difference)
                    .paragraph(
                            "%s: stop when the cost of stopping, h, is at most %.5g.",
                            policy.findings().sweeps().isEmpty()
                                    ? "The rule is the best threshold"
                                    : "No sweep beat the best threshold, so that is the rule",
                            rule.threshold());
        }
        String judgement = Math.abs(gain.mean()) <= 2 * gain.standardError()
                ? "no measurable difference"
                : Numbers.format(
                        "this rule is %.2f%% %s",
                        100 * Math.abs(gain.mean()) / rivalRisk.mean(), gain.mean() > 0 ? "better" : "worse");
        return new Report()
                .paragraph(
                        "On the same paths, the best %s risk %s, paired difference %s:%n%s.",
                        policy.problem().hasEpisodes() ? "two thresholds have" : "threshold on h has",
                        rival,
                        difference,
                        judgement);
    }

    private static String inWords(HysteresisRule rule, Findings findings) {
        if (rule.raise() > 1) {
            return "No rule that raises was better than silence, so this one never raises: lower the costs of a raise.";
        }
        return Numbers.format(
                "%s:%nraise a cause when its probability%s reaches %.4g, and clear it below %.3g.",
                findings.sweeps().isEmpty()
                        ? "The rule is the best two thresholds"
                        : "No sweep beat the best two thresholds, so they are the rule",
                rule.credit() > 0 ? Numbers.format(", plus %.2g of the other causes',", rule.credit()) : "",
                rule.raise(),
                rule.clear());
    }

    /** The grid's bracket on the least risk. Other methods have none. */
    static Report grid(Findings findings, Evaluation evaluation) {
        Report report = new Report();
        if (findings.gridPoints().isEmpty()) {
            return report;
        }
        double least = findings.lowerBound().orElseThrow();
        Value bound = Value.of("lower_bound", least).format("%.7g");
        Estimate risk = evaluation.risk();
        if (evaluation.onRecordings()) {
            report.paragraph(
                    "If the fitted laws were true, the least risk would be at least the grid's lower bound, %s.",
                    bound);
        } else if (least <= risk.mean()) {
            report.paragraph(
                    "The least risk lies between the grid's lower bound, %s, and this rule's risk, %s.", bound, risk);
        } else {
            report.paragraph(
                            "The least risk is at least the grid's lower bound, %s. So is this rule's risk: its", bound)
                    .sentence("estimate, %s, has fallen below the bound by chance.", risk);
        }
        report.value(Value.of("grid_error", "grid", findings.gridError().orElseThrow())
                .format(Numbers.counted(findings.gridPoints().getAsInt(), "point")
                        + "; they lower the bound by about %.1e"));
        String integration = findings.integration().orElseThrow();
        report.value(Value.of(
                        "quadrature_error",
                        "observations",
                        findings.quadratureError().orElseThrow())
                .format(Numbers.counted(findings.outcomes().orElseThrow(), "outcome")
                        + (integration.equals("exact")
                                ? ", summed exactly"
                                : ", by " + integration + "; they lower the bound by up to about %.1e")));
        findings.truncationBound()
                .ifPresent(excess -> report.value(Value.of("truncation_bound", "horizon", excess)
                        .format("raises the least risk by at most %.4g (the paper's truncation bound)")));
        return report;
    }
}
