package org.changediag.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.model.Recorded.Trace;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;

/** A policy's risk and its parts, which every command that measures a rule reports. */
@SuppressWarnings("deprecation")
record RiskReport(Policy policy, Evaluation evaluation) {
    private static final int MOST_CAUSES_SHOWN = 15;

    /** The quiet rows are the mean time to a false alarm, and are empty where none would come. */
    static Report of(Policy policy, Evaluation evaluation, Optional<Estimate> quietRows) {
        return new RiskReport(policy, evaluation).report(quietRows);
    }

    static String method(Policy policy) {
        return String.valueOf(policy.settings().getOrDefault("method", "custom"));
    }

    private Report report(Optional<Estimate> quietRows) {
        Problem problem = policy.problem();
        Report report = new Report()
                .paragraph(
                        "%s: %s%s, method %s%s",
                        Value.of("model", problem.name()),
                        Numbers.counted(problem.causeCount(), "cause"),
                        problem.hasStates() ? ", " + problem.chain().stateCount() + " states" : "",
                        Value.of("method", method(policy))
                                .format(keptThreshold() ? "%s (which kept the threshold)" : "%s"),
                        policy.horizon().isPresent()
                                ? Value.of("horizon", policy.horizon().getAsInt())
                                        .format(", horizon %d")
                                : "")
                .data("source", evaluation.onRecordings() ? "recordings" : "model")
                .add(problem.hasEpisodes() ? episodeFigures(quietRows) : singleAlarmFigures(quietRows));
        if (problem.correction().softens() && !problem.hasOwnEvidence()) {
            report.data("tempering", problem.correction().tempering());
        }
        quietRows.filter(Estimate::onlyBounded).ifPresent(rows -> report.data("quiet_rows_at_least", rows.mean()));
        evaluation.warnings().forEach(report::warn);
        return report.add(byCause())
                .data(
                        "warnings",
                        evaluation.warnings().stream().map(Flags::translate).toList());
    }

    private Report singleAlarmFigures(Optional<Estimate> quietRows) {
        Report report = sample().value("risk", "risk", evaluation.risk())
                .value("false_alarm", "P(false alarm)", evaluation.falseAlarm())
                .value("misdiagnosis", "P(misdiagnosis)", evaluation.misdiagnosis());
        if (evaluation.onRecordings()) {
            report.value("missed", "P(missed)", evaluation.missed())
                    .value(Value.of(
                                    "unseen_error",
                                    evaluation.unseenError() > 0 ? "P(unseen error)" : "",
                                    evaluation.unseenError())
                            .format("%.2g  (an allowance in the risk, as new runs differ)"));
        }
        report.value("delay", "delay", evaluation.delay());
        if (policy.problem().sensing().isPresent()) {
            report.value("reading_cost", "reading cost", evaluation.readingCost());
        }
        report.value(quietRows(quietRows, policy.problem().initialProbability() < 1));
        evaluation
                .shortCut()
                .ifPresent(steps -> report.sentence(
                        "The change is rare, so the wait was cut to %s steps: an approximation that --brute-force avoids.",
                        Value.of("short_cut", steps)));
        return report;
    }

    /** The evaluation counts false alarms itself, but too few where its rows are dear to draw. */
    private Report episodeFigures(Optional<Estimate> quietRows) {
        boolean generated = GenerativeEvidence.of(policy.problem()).isPresent();
        return new Report()
                .data("test_paths", evaluation.paths())
                .paragraph(
                        "Means a row, on %s %s (+- one standard error):",
                        Value.of("rows", evaluation.rows()),
                        evaluation.onRecordings() ? "held-out rows of the logs" : "fresh rows with episodes")
                .value("risk", "risk", evaluation.risk())
                .value(Value.of("silent_risk", "risk of silence", evaluation.silentRisk())
                        .digits(4))
                .value("false_alarm", "false alarms", evaluation.falseAlarm())
                .value("misdiagnosis", "wrong causes", evaluation.misdiagnosis())
                .value("missed", "missed episodes", evaluation.missed())
                .value("delay", "fault not shown", evaluation.delay())
                .value(quietRows(generated ? quietRows : evaluation.quietRows(), true));
    }

    private Value quietRows(Optional<Estimate> rows, boolean shown) {
        String none = policy.problem().hasEpisodes()
                ? "no false alarm came"
                : "infinite: with no change, an alarm may never come";
        Estimate figure = rows.filter(found -> !found.onlyBounded()).orElse(Value.NO_ESTIMATE);
        return Value.of("quiet_rows", shown ? "quiet rows" : "", figure)
                .shownAs(rows.map(this::inWords).orElse(none));
    }

    /** The regression starts from the best threshold, and returns it where no sweep does better. */
    private boolean keptThreshold() {
        return (policy.rule() instanceof ThresholdRule || policy.rule() instanceof HysteresisRule)
                && method(policy).equals("regression");
    }

    /** What the figures were measured on. Only a cause that was recorded once has a run of several traces. */
    private Report sample() {
        Value paths = Value.of("test_paths", evaluation.paths());
        if (!evaluation.onRecordings()) {
            return new Report().paragraph("On %s fresh paths (+- one standard error):", paths);
        }
        Collection<List<Trace>> runs = policy.problem().recorded().orElseThrow().traces().stream()
                .collect(Collectors.groupingBy(Trace::run))
                .values();
        long faults = runs.stream()
                .filter(run -> run.size() == 1 && run.get(0).cause() > 0)
                .count();
        long normal = runs.stream().filter(run -> run.get(0).cause() == 0).count();
        return new Report()
                .value(paths)
                .paragraph(
                        "On %s held-out runs of the recordings with a fault%s (+- one standard error):",
                        Value.of("held_out_faults", faults),
                        Value.of("held_out_normal_stretches", normal)
                                .format(
                                        normal == 0
                                                ? ""
                                                : normal == 1
                                                        ? ", and 1 normal stretch"
                                                        : ", and %,d normal stretches"));
    }

    private String inWords(Estimate rows) {
        long recorded = policy.problem().recorded().map(Recorded::normalRows).orElse(0L);
        if (rows.onlyBounded()) {
            return Numbers.format("at least %,.0f  (false alarms were too rare to measure)", rows.mean());
        } else if (evaluation.onRecordings() && rows.mean() > recorded) {
            return Numbers.format(
                    "%,.0f by the rule's own posterior, which %,d normal rows cannot confirm", rows.mean(), recorded);
        }
        return Numbers.format(rows.mean() < 100 ? "%.1f +- %.1f" : "%,.0f +- %,.0f", rows.mean(), rows.standardError())
                + "  (the mean time to a false alarm)";
    }

    private Report byCause() {
        int hidden = policy.problem().causeCount() - MOST_CAUSES_SHOWN;
        Stream<Integer> shown = causes().sorted(
                        Comparator.comparingDouble(cause -> hidden > 0 ? evaluation.rightlyNamed(cause) : 0))
                .limit(MOST_CAUSES_SHOWN);
        Report report = new Report()
                .data("causes", Table.of("", causes(), this::row))
                .table(Table.of(
                        policy.problem().hasEpisodes()
                                ? "By true cause, and the first cause shown in each episode"
                                : "By true cause, where no false alarm came first",
                        shown,
                        this::row));
        return hidden > 0
                ? report.sentence("  and %d causes that were named right more often (--json lists all)", hidden)
                : report;
    }

    private List<Value> row(int cause) {
        return List.of(
                Value.of("name", "cause", policy.problem().causeName(cause)),
                Value.of("prior", "prior", policy.problem().prior(cause)).format("%.3g"),
                Value.of("named_right", "named right", evaluation.rightlyNamed(cause))
                        .percent("%.1f%%"),
                Value.of("delay", "delay", evaluation.meanDelay(cause)).format("%.2f"),
                Value.of(
                        "paths",
                        policy.problem().hasEpisodes() ? "episodes" : evaluation.onRecordings() ? "stretches" : "paths",
                        evaluation.paths(cause)));
    }

    private Stream<Integer> causes() {
        return IntStream.rangeClosed(1, policy.problem().causeCount()).boxed();
    }
}
