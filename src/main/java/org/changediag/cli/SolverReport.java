package org.changediag.cli;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.changediag.policy.Findings;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;

/**
 * What a solver found on its way, and how its rule compares with the threshold.
 *
 * @param comparison of the policy, first, and the best threshold
 */
record SolverReport(Policy policy, Comparison comparison) {
    static List<String> warnings(Policy policy) {
        return policy.findings().warnings();
    }

    void addTo(Map<String, Object> json) {
        grid().addTo(json);
        RiskReport.put(json, "threshold_risk", comparison.evaluation(1).risk());
        RiskReport.put(json, "gain_over_threshold", comparison.difference(1));
        json.put("settings", policy.settings());
        json.put("diagnostics", policy.diagnostics());
    }

    void print(Output output) {
        grid().print(output);
        printSweeps(output);
        OptionalDouble condition = policy.findings().conditionNumber();
        if (condition.isPresent()) {
            output.line(
                    "%nThe design has %s features, and condition number %.1e (a ridge caps it near 1e6).",
                    policy.settings().getOrDefault("features", "its"), condition.getAsDouble());
        }
        policy.findings()
                .crossValidation()
                .ifPresent(race -> output.line(
                        "%nOn runs left out in turn, the regression had risk %.4g and the threshold %.4g (difference +- %.2g).",
                        race.regressionRisk(), race.thresholdRisk(), race.standardError()));
        output.line("%n%s", verdict());
    }

    private GridReport grid() {
        return new GridReport(policy.findings(), comparison.evaluation(0));
    }

    private void printSweeps(Output output) {
        List<Findings.SweepSummary> sweeps = policy.findings().sweeps();
        if (sweeps.isEmpty()) {
            return;
        }
        output.line("%n  sweep      paths       rows   residual   change of fit");
        int number = 0;
        for (Findings.SweepSummary sweep : sweeps) {
            boolean kept = ++number == policy.findings().chosenSweep().orElse(0);
            output.line(
                    "  %5d %,10d %,10d %10.4g %15.3g%s",
                    number, sweep.paths(), sweep.rows(), sweep.residual(), sweep.change(), kept ? "  kept" : "");
        }
    }

    private String verdict() {
        if (policy.rule() instanceof ThresholdRule rule) {
            return Output.format(
                    "%s: stop when the cost of stopping, h, is at most %.5g.",
                    !policy.findings().sweeps().isEmpty()
                            ? "No sweep beat the best threshold, so that is the rule"
                            : "The rule is the best threshold",
                    rule.threshold());
        }
        Estimate gain = comparison.difference(1);
        double percent = 100 / comparison.evaluation(1).risk().mean();
        String judgement = Math.abs(gain.mean()) <= 2 * gain.standardError()
                ? "no measurable difference"
                : Output.format(
                        "this rule is %.2f%% %s",
                        Math.abs(gain.mean()) * percent, gain.mean() > 0 ? "better" : "worse");
        return Output.format(
                "On the same paths, the best threshold on h has risk %s, paired difference %s:%n%s.",
                comparison.evaluation(1).risk(), gain, judgement);
    }
}
