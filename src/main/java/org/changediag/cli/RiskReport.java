package org.changediag.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.policy.Policy;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;

/** A policy's risk and its parts, as a report and as JSON. */
record RiskReport(Policy policy, Evaluation evaluation) {
    private static final int MOST_CAUSES_SHOWN = 15;

    /** The keys that every command with a risk shares. The caller may add more. */
    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("model", policy.problem().name());
        json.put("method", method());
        json.put("source", evaluation.onRecordings() ? "recordings" : "model");
        put(json, "risk", evaluation.risk());
        put(json, "false_alarm", evaluation.falseAlarm());
        put(json, "misdiagnosis", evaluation.misdiagnosis());
        if (evaluation.onRecordings()) {
            put(json, "missed", evaluation.missed());
            json.put("unseen_error", evaluation.unseenError());
        }
        put(json, "delay", evaluation.delay());
        json.put("test_paths", evaluation.paths());
        policy.horizon().ifPresent(horizon -> json.put("horizon", horizon));
        evaluation.shortCut().ifPresent(steps -> json.put("short_cut", steps));
        if (policy.problem().correction().softens() && !policy.problem().hasOwnEvidence()) {
            json.put("tempering", policy.problem().correction().tempering());
        }
        json.put("causes", causes().mapToObj(this::json).toList());
        json.put("warnings", evaluation.warnings());
        return json;
    }

    /** With the mean time to a false alarm, which is null in JSON where there is none. */
    Map<String, Object> json(Optional<Estimate> quietRows) {
        Map<String, Object> json = json();
        put(json, "quiet_rows", quietRows.orElse(new Estimate(Double.NaN, Double.NaN)));
        return json;
    }

    /** Puts the mean under the key, and its standard error beside it. */
    static void put(Map<String, Object> json, String key, Estimate estimate) {
        json.put(key, estimate.mean());
        json.put(key + "_se", estimate.standardError());
    }

    private Map<String, Object> json(int cause) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", policy.problem().causeName(cause));
        json.put("prior", policy.problem().prior(cause));
        json.put("paths", evaluation.paths(cause));
        json.put("named_right", evaluation.rightlyNamed(cause));
        json.put("delay", evaluation.meanDelay(cause));
        return json;
    }

    void warn(Output output) {
        evaluation.warnings().forEach(output::warn);
    }

    /** Without the mean time to a false alarm. */
    void print(Output output) {
        print(output, List.of());
    }

    void print(Output output, Optional<Estimate> quietRows) {
        print(
                output,
                policy.problem().initialProbability() == 1
                        ? List.of()
                        : List.of(quietRows.map(this::rows).orElse("no false alarm would come")));
    }

    private void print(Output output, List<String> quietRows) {
        Problem problem = policy.problem();
        output.line(
                "%s: %d cause%s%s, method %s%s",
                problem.name(),
                problem.causeCount(),
                problem.causeCount() == 1 ? "" : "s",
                problem.hasStates() ? ", " + problem.chain().stateCount() + " states" : "",
                method(),
                policy.horizon().isPresent() ? ", horizon " + policy.horizon().getAsInt() : "");
        output.line(
                "%nOn %,d %s (+- one standard error):",
                evaluation.paths(), evaluation.onRecordings() ? "held-out runs of the recordings" : "fresh paths");
        output.line("  risk             %s", evaluation.risk());
        output.line("  P(false alarm)   %s", evaluation.falseAlarm());
        output.line("  P(misdiagnosis)  %s", evaluation.misdiagnosis());
        if (evaluation.onRecordings()) {
            output.line("  P(missed)        %s", evaluation.missed());
        }
        if (evaluation.unseenError() > 0) {
            output.line(
                    "  P(unseen error)  %.2g  (an allowance in the risk, as new runs differ)",
                    evaluation.unseenError());
        }
        output.line("  delay            %s", evaluation.delay());
        quietRows.forEach(rows -> output.line("  quiet rows       %s", rows));
        evaluation
                .shortCut()
                .ifPresent(steps -> output.line(
                        "The change is rare, so the wait was cut to %d steps: an approximation that --brute-force avoids.",
                        steps));
        printCauses(output);
    }

    private String rows(Estimate rows) {
        long recorded = policy.problem().recorded().map(Recorded::normalRows).orElse(0L);
        if (evaluation.onRecordings() && rows.mean() > recorded) {
            return Output.format(
                    "%,.0f by the rule's own posterior, which %,d normal rows cannot confirm", rows.mean(), recorded);
        }
        return Output.format(
                rows.mean() < 100 ? "%.1f +- %.1f%s" : "%,.0f +- %,.0f%s",
                rows.mean(),
                rows.standardError(),
                "  (the mean time to a false alarm)");
    }

    private void printCauses(Output output) {
        Problem problem = policy.problem();
        int hidden = problem.causeCount() - MOST_CAUSES_SHOWN;
        List<Integer> shown = causes().boxed()
                .sorted(Comparator.comparingDouble(cause -> hidden > 0 ? evaluation.rightlyNamed(cause) : 0))
                .limit(MOST_CAUSES_SHOWN)
                .toList();
        int width = shown.stream()
                .mapToInt(cause -> problem.causeName(cause).length())
                .reduce(5, Math::max);
        String row = "  %-" + width + "s  %8s  %11s  %8s  %9s";
        output.line("%nBy true cause, where the alarm came after the change:");
        output.line(row, "cause", "prior", "named right", "delay", evaluation.onRecordings() ? "runs" : "paths");
        for (int cause : shown) {
            boolean seen = evaluation.paths(cause) > 0;
            output.line(
                    row,
                    problem.causeName(cause),
                    Output.format("%.3g", problem.prior(cause)),
                    seen ? Output.format("%.1f%%", 100 * evaluation.rightlyNamed(cause)) : "-",
                    seen ? Output.format("%.2f", evaluation.meanDelay(cause)) : "-",
                    Output.format("%,d", evaluation.paths(cause)));
        }
        if (hidden > 0) {
            output.line("  and %d causes that were named right more often (--json lists all)", hidden);
        }
    }

    private IntStream causes() {
        return IntStream.rangeClosed(1, policy.problem().causeCount());
    }

    private String method() {
        return String.valueOf(policy.settings().getOrDefault("method", "custom"));
    }
}
