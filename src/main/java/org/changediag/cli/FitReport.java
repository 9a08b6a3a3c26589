package org.changediag.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.estimation.Entrant;
import org.changediag.estimation.FittedModel;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.jspecify.annotations.Nullable;

/** What fitting found: as a report, as JSON, and as comments in the model file. */
record FitReport(FittedModel fitted) {
    /** Two regimes are hard to tell apart where odds of 100 to 1 take more rows than this. */
    private static final int HARD = 50;

    private static final int MOST_PAIRS_SHOWN = 15;

    private record Pair(int regime, int cause, double rows) {}

    void print(Output output) {
        Problem problem = fitted.problem();
        output.line(
                "Fitted %s to %s, in %s.",
                count(problem.causeCount(), "cause") + " and normal running",
                count(regimes().map(fitted::rows).sum(), "row"),
                count(problem.outcomes().size(), "column"));
        printRace(output);
        output.line(
                problem.hasOwnEvidence()
                        ? "%nThe file also holds these laws, which only simulate, plot, the grid and certificates use:"
                        : "%nThe laws:");
        output.line("  law         %s", fitted.law());
        output.line("  dependence  %s", dependence());
        output.line("  weight      %s", weight());
        List<Pair> pairs = pairs();
        long hard = pairs.stream().filter(pair -> pair.rows > HARD).count();
        output.line(
                hard > 0
                        ? "%nHard to tell apart (rows to reach odds of 100 to 1, judged on held-out rows):"
                        : "%nNo two regimes are hard to tell apart. The nearest (rows to reach odds of 100 to 1):");
        pairs.stream()
                .limit(MOST_PAIRS_SHOWN)
                .forEach(pair -> output.line(
                        "  %s and %s: %s",
                        pair.regime == 0 ? "normal running" : problem.causeName(pair.regime),
                        problem.causeName(pair.cause),
                        Double.isFinite(pair.rows) ? Output.format("%,.0f", Math.ceil(pair.rows)) : "never"));
        if (hard > MOST_PAIRS_SHOWN) {
            output.line("  and %d easier pairs (--json lists all)", hard - MOST_PAIRS_SHOWN);
        }
        if (pairs.stream().anyMatch(pair -> Double.isInfinite(pair.rows))) {
            output.line("The recordings cannot tell apart a pair marked 'never': merge the two, or add a sensor.");
        }
        output.line("%nThe costs in the file are starting values: edit them, or set error limits with calibrate.");
    }

    private void printRace(Output output) {
        Entrant winner = fitted.race().stream().filter(Entrant::won).findFirst().orElse(null);
        if (winner == null) {
            return;
        }
        output.line(
                "%nThe evidence: %s. Each kind's cost on held-out runs, averaged over nearby settings:", winner.kind());
        output.line("  %-24s  %8s  %s", "kind", "risk", "more than the winner");
        for (Entrant entrant : fitted.race()) {
            double excess = entrant.risk() - winner.risk();
            output.line(
                    "  %-24s  %8.1f  %s",
                    entrant.kind(),
                    entrant.risk(),
                    entrant.won() ? "won" : Output.format("%+.1f +- %.1f", excess, entrant.standardError()));
        }
        if (fitted.race().stream().anyMatch(entrant -> entrant.risk() < winner.risk())) {
            output.line("Another kind cost less, but not by enough to be trusted on new runs.");
        }
    }

    private String dependence() {
        Correction correction = fitted.problem().correction();
        String left = fitted.correlationTime() > 1
                ? Output.format("the autocorrelation time is %.1f rows", fitted.correlationTime())
                : "";
        if (correction.lags() == 0) {
            return left.isEmpty() ? "no autocorrelation found" : "autocorrelated: " + left;
        }
        return Output.format(
                "autocorrelation in %s, taken out by autoregression on %s%s",
                count(autoregressiveColumns(), "column"),
                count(correction.lags(), "lag"),
                left.isEmpty() ? "" : "; after that, " + left);
    }

    private String weight() {
        Correction correction = fitted.problem().correction();
        if (Double.isFinite(correction.clip())) {
            return Output.format(
                    "a row's log likelihood ratios are clipped at %s, and multiplied by %s",
                    correction.clip(), correction.tempering());
        }
        return correction.softens()
                ? "evidence is tempered by " + correction.tempering()
                        + ", for the error of the fit: longer recordings lessen it"
                : "evidence counts in full";
    }

    Map<String, Object> json() {
        Problem problem = fitted.problem();
        Correction correction = problem.correction();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("evidence", problem.hasOwnEvidence() ? "learnt" : "laws");
        json.put("race", fitted.race().stream().map(FitReport::json).toList());
        json.put("law", fitted.law());
        json.put("columns", problem.outcomes().size());
        json.put("causes", regimes().skip(1).mapToObj(problem::causeName).toList());
        json.put("rows", regimes().mapToObj(fitted::rows).toList());
        json.put("autoregressive_columns", autoregressiveColumns());
        json.put("lags", correction.lags());
        json.put("correlation_time", fitted.correlationTime());
        json.put("tempering", correction.tempering());
        json.put("clip", correction.clip());
        json.put(
                "hard_to_tell_apart",
                pairs().stream()
                        .filter(pair -> pair.rows > HARD)
                        .map(this::json)
                        .toList());
        return json;
    }

    private static Map<String, Object> json(Entrant entrant) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", entrant.kind());
        json.put("risk", entrant.risk());
        json.put("difference_se", entrant.standardError());
        json.put("weight", entrant.weight());
        json.put("won", entrant.won());
        return json;
    }

    private Map<String, @Nullable Object> json(Pair pair) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("cause", fitted.problem().causeName(pair.cause));
        json.put("other", pair.regime == 0 ? null : fitted.problem().causeName(pair.regime));
        json.put("rows", pair.rows);
        return json;
    }

    Map<String, String> comments() {
        return Map.of(
                "format_version",
                "Fitted to recordings. Law: " + fitted.law() + ".",
                "correction",
                "Dependence: " + dependence() + ".\nWeight: " + weight() + ".",
                "causes",
                "Give each cause a prior, or edit those here. Like p and the costs, they need no new fit.",
                "evidence",
                "What was learnt, which weighs the observations in place of the laws. Do not edit it.",
                "recorded",
                "The evidence on held-out runs, on which rules are chosen and scored. Do not edit it.",
                "costs",
                "STARTING COSTS, not fitted: edit them, or set error limits with calibrate.");
    }

    /** The hard pairs, hardest first; where there are none, the nearest pair. */
    private List<Pair> pairs() {
        List<Pair> pairs = regimes()
                .boxed()
                .flatMap(cause -> IntStream.range(0, cause)
                        .mapToObj(regime -> new Pair(regime, cause, fitted.rowsToTellApart(regime, cause))))
                .sorted(Comparator.comparingDouble(Pair::rows).reversed())
                .toList();
        return pairs.subList(0, (int)
                Math.max(1, pairs.stream().filter(pair -> pair.rows > HARD).count()));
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

    private static String count(int number, String noun) {
        return Output.format("%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
