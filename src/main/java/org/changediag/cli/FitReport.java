package org.changediag.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

    /** What a quoted risk means under a correction; nothing where there is none. */
    static List<String> meaningOfRisk(Correction correction) {
        List<String> lines = new ArrayList<>();
        if (correction.lags() > 0) {
            lines.add(
                    "The laws describe residuals of an autoregression, and the quoted risk takes those as independent.");
        }
        if (correction.softens()) {
            lines.add(Output.format(
                    "The quoted risk is that of exact laws at full weight. The monitor weighs evidence by %s%s, to keep",
                    correction.tempering(), Double.isFinite(correction.clip()) ? " and clips it" : ""));
            lines.add(Output.format(
                    "false alarms on the real process near or below the quoted rate: expect about %.1f times the quoted delay%s.",
                    1 / correction.tempering(), Double.isFinite(correction.clip()) ? ", or more" : ""));
        }
        return lines;
    }

    void print(Output output) {
        Problem problem = fitted.problem();
        output.line(
                "Fitted %s to %s, in %s.",
                count(problem.causeCount(), "cause") + " and normal running",
                count(regimes().map(fitted::rows).sum(), "row"),
                count(problem.outcomes().size(), "column"));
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
            output.line(
                    "The laws of a pair marked 'never' differ by chance alone, so its quoted errors are too hopeful.");
        }
        output.line("%nThe costs in the file are starting values: edit them, or set error limits with calibrate.");
        meaningOfRisk(problem.correction()).forEach(line -> output.line("%s", line));
    }

    private String dependence() {
        Correction correction = fitted.problem().correction();
        String left = fitted.correlationTime() > 1
                ? Output.format("%.1f rows say as much as one independent row", fitted.correlationTime())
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
                    "evidence is clipped at %s nats a row, and tempered by %s",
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
                "Dependence: " + dependence() + ".\nWeight: " + weight() + ".\n"
                        + String.join("\n", meaningOfRisk(fitted.problem().correction())),
                "causes",
                "The causes are equally likely until you give each a prior.",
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
