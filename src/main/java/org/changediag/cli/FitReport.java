package org.changediag.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.estimation.Entrant;
import org.changediag.estimation.FittedModel;
import org.changediag.internal.Numbers;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;

/** What fitting found: as a report, as JSON, and as comments in the model file. */
@SuppressWarnings("deprecation")
record FitReport(FittedModel fitted) {
    /** Two regimes are hard to tell apart where odds of 100 to 1 take more rows than this. */
    private static final int HARD_PAIR_ROWS = 50;

    private static final int MOST_PAIRS_SHOWN = 15;

    private record Pair(int regime, int cause, double rows) {}

    Report report() {
        Problem problem = fitted.problem();
        Correction correction = problem.correction();
        List<Integer> rows = regimes().mapToObj(fitted::rows).toList();
        List<String> causes = regimes().skip(1).mapToObj(problem::causeName).toList();
        long recorded = rows.stream().skip(1).filter(count -> count > 0).count();
        Report report = new Report();
        fitted.warnings().forEach(report::warn);
        return report.paragraph(
                        "Fitted %s and normal running to %s, in %s.",
                        Value.of("causes", causes).shownAs(Numbers.counted(recorded, "cause")),
                        Value.of("rows", rows)
                                .shownAs(Numbers.counted(
                                        regimes().map(fitted::rows).sum(), "row")),
                        Value.of("columns", problem.outcomes().size())
                                .shownAs(Numbers.counted(problem.outcomes().size(), "column")))
                .data("evidence", problem.hasOwnEvidence() ? "learnt" : "laws")
                .add(candidates())
                .add(episodes())
                .paragraph(
                        problem.hasOwnEvidence()
                                ? "The file also holds these laws, which only simulate, plot, the grid and certificates use:"
                                : "The laws:")
                .value("law", "law", fitted.law())
                .value(Value.of("correlation_time", "dependence", fitted.correlationTime())
                        .shownAs(dependence()))
                .data("autoregressive_columns", autoregressiveColumns())
                .data("lags", correction.lags())
                .value(Value.of("tempering", "weight", correction.tempering()).shownAs(weight()))
                .data("clip", correction.clip())
                .add(separation())
                .paragraph("The costs in the file are starting values: edit them, or set error limits with calibrate.");
    }

    private Report episodes() {
        Problem problem = fitted.problem();
        if (!problem.hasEpisodes()) {
            return new Report();
        }
        return new Report()
                .paragraph(
                        "The model has episodes%s. A false alarm or a wrong cause costs their mean length, %s rows, and any raise %s.",
                        problem.hasOwnEvidence() ? ", and its evidence is the votes of trees and networks" : "",
                        Value.of("episode_rows", problem.cost(0, 1)).digits(4),
                        Value.of("alarm_cost", problem.alarmCost()).digits(4));
    }

    /** The kinds of evidence that were tried. */
    private Report candidates() {
        Entrant winner = fitted.race().stream().filter(Entrant::won).findFirst().orElse(null);
        if (winner == null) {
            return new Report().data("race", List.of());
        }
        String title =
                "The evidence: " + winner.kind() + ". Each kind's cost on held-out runs, averaged over nearby settings";
        Report report = new Report()
                .table(
                        "race",
                        Table.of(
                                title,
                                fitted.race().stream(),
                                kind -> List.of(
                                        Value.of("kind", "kind", kind.kind()),
                                        Value.of("risk", "risk", kind.risk()).format("%.1f"),
                                        Value.of("difference_se", "more than the winner", kind.standardError())
                                                .shownAs(
                                                        kind.won()
                                                                ? "won"
                                                                : Numbers.format(
                                                                        "%+.1f +- %.1f",
                                                                        kind.risk() - winner.risk(),
                                                                        kind.standardError())),
                                        Value.of("weight", kind.weight()),
                                        Value.of("won", kind.won()))));
        return fitted.race().stream().anyMatch(kind -> kind.risk() < winner.risk())
                ? report.sentence("Another kind cost less, but not by enough to be trusted on new runs.")
                : report;
    }

    /** The pairs that are hard to tell apart, hardest first; where there are none, the nearest pair. */
    private Report separation() {
        List<Pair> pairs = regimes()
                .boxed()
                .flatMap(cause -> IntStream.range(0, cause)
                        .mapToObj(regime -> new Pair(regime, cause, fitted.rowsToTellApart(regime, cause))))
                .filter(pair -> !Double.isNaN(pair.rows))
                .sorted(Comparator.comparingDouble(Pair::rows).reversed())
                .toList();
        List<Pair> hard =
                pairs.stream().filter(pair -> pair.rows > HARD_PAIR_ROWS).toList();
        Report report = new Report()
                .data("hard_to_tell_apart", Table.of("", hard.stream(), this::row))
                .paragraph(
                        hard.isEmpty()
                                ? "No two regimes are hard to tell apart. The nearest (rows to reach odds of 100 to 1):"
                                : "Hard to tell apart (rows to reach odds of 100 to 1, judged on held-out rows):");
        pairs.stream()
                .limit(Math.max(1, Math.min(hard.size(), MOST_PAIRS_SHOWN)))
                .forEach(pair -> report.sentence(
                        "  %s", Numbers.format("%s and %s: %s", row(pair).toArray())));
        if (hard.size() > MOST_PAIRS_SHOWN) {
            report.sentence("  and %d easier pairs (--json lists all)", hard.size() - MOST_PAIRS_SHOWN);
        }
        return hard.stream().anyMatch(pair -> Double.isInfinite(pair.rows))
                ? report.sentence(
                        "The recordings cannot tell apart a pair marked 'never': merge the two, or add a sensor.")
                : report;
    }

    private List<Value> row(Pair pair) {
        return List.of(
                pair.regime == 0
                        ? Value.of("other", null).shownAs("normal running")
                        : Value.of("other", fitted.problem().causeName(pair.regime)),
                Value.of("cause", fitted.problem().causeName(pair.cause)),
                Value.of("rows", pair.rows)
                        .shownAs(Double.isFinite(pair.rows) ? Numbers.format("%,.0f", Math.ceil(pair.rows)) : "never"));
    }

    private String dependence() {
        Correction correction = fitted.problem().correction();
        String left = fitted.correlationTime() > 1
                ? Numbers.format("the autocorrelation time is %.1f rows", fitted.correlationTime())
                : "";
        if (correction.lags() == 0) {
            return left.isEmpty() ? "no autocorrelation found" : "autocorrelated: " + left;
        }
        return Numbers.format(
                "autocorrelation in %s, taken out by autoregression on %s%s",
                Numbers.counted(autoregressiveColumns(), "column"),
                Numbers.counted(correction.lags(), "lag"),
                left.isEmpty() ? "" : "; after that, " + left);
    }

    private String weight() {
        Correction correction = fitted.problem().correction();
        if (Double.isFinite(correction.clip())) {
            return Numbers.format(
                    "a row's log likelihood ratios are clipped at %s, and multiplied by %s",
                    correction.clip(), correction.tempering());
        }
        return correction.softens()
                ? "evidence is tempered by " + correction.tempering()
                        + ", for the error of the fit: longer recordings lessen it"
                : "evidence counts in full";
    }

    Map<String, String> comments() {
        return Map.of(
                "format_version",
                "Fitted to recordings. Law: " + fitted.law() + ".",
                "correction",
                "Dependence: " + dependence() + ".\nWeight: " + weight() + ".",
                "causes",
                "Give each cause a prior, or edit those here. Like p and the costs, they need no new fit.",
                "states",
                "The phases of each cause's episodes, with their moves as counted in the logs.",
                "evidence",
                "What was learnt, which weighs the observations in place of the laws. Do not edit it.",
                "recorded",
                "The evidence on held-out runs, on which rules are chosen and scored. Do not edit it.",
                "costs",
                "STARTING COSTS, not fitted: edit them, or set error limits with calibrate.");
    }

    private int autoregressiveColumns() {
        Correction correction = fitted.problem().correction();
        return (int) IntStream.range(0, correction.columns())
                .filter(k -> IntStream.rangeClosed(1, correction.lags())
                        .anyMatch(lag -> correction.coefficient(lag, k) != 0))
                .count();
    }

    private IntStream regimes() {
        return IntStream.rangeClosed(0, fitted.problem().causeCount());
    }
}
