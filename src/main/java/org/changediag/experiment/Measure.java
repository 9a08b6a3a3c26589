package org.changediag.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.changediag.report.internal.Value;
import org.changediag.risk.Estimate;

/** What a study measures in a cell. In lower case, the name is that of its column in the results. */
public enum Measure {
    RISK("Risk", true),
    DIFFERENCE("Risk above the reference", true),
    DIFFERENCE_PERCENT("Risk above the reference (%)", true),
    FALSE_ALARM("P(false alarm)", true),
    MISDIAGNOSIS("P(misdiagnosis)", true),
    DELAY("Delay (steps)", true),
    GAP("Duality gap", true),
    CERTIFIED_PERCENT("Certified within (% of optimal)", false),
    LOWER_BOUND("Lower bound on the least risk", true),
    TRAINING_PATHS("Training paths", false),
    TEST_PATHS("Test paths", false),
    SHORT_CUT("Steps to which the wait was cut", false),
    QUIET_ROWS("Mean rows to a false alarm", true),
    READING_COST("Cost of reading", true),
    WORST_DELAY("Worst delay (steps)", true),
    WORST_WRONG("Worst P(wrong cause)", true),
    SOLVE_SECONDS("Time to solve (s)", false),
    EVALUATE_SECONDS("Time to evaluate (s)", false),
    CERTIFY_SECONDS("Time to certify (s)", false);

    final String title;
    final boolean hasError;

    Measure(String title, boolean hasError) {
        this.title = title;
        this.hasError = hasError;
    }

    static Optional<Measure> named(String key) {
        return Arrays.stream(values())
                .filter(measure -> measure.key().equals(key))
                .findFirst();
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The title, with the name of the reference where these cells have one. */
    String titleFor(List<Cell> cells) {
        boolean episodes = cells.stream()
                .allMatch(cell -> cell.scenario().model().problem().hasEpisodes());
        String words = episodes ? titleWithEpisodes() : title;
        List<String> references = cells.stream().map(Cell::reference).distinct().toList();
        return references.size() == 1 ? words.replace("the reference", references.get(0)) : words;
    }

    private String titleWithEpisodes() {
        return switch (this) {
            case RISK -> "Risk per row";
            case FALSE_ALARM -> "False alarms per row";
            case MISDIAGNOSIS -> "Wrong causes per row";
            case DELAY -> "Share of rows with a fault not shown";
            default -> title;
        };
    }

    /** The value over the seeds of one cell, which is missing unless all have it. */
    Value of(List<Cell> seeds, String words) {
        Estimate estimate = !seeds.isEmpty()
                        && seeds.stream().allMatch(cell -> cell.get(this).isPresent())
                ? Cell.overSeeds(seeds, this)
                : Value.NO_ESTIMATE;
        Value value = Value.of(key(), words, hasError ? estimate : estimate.mean());
        return hasError && estimate.standardError() > 1e-9 * Math.abs(estimate.mean())
                ? value
                : value.digits(hasError ? 6 : 3);
    }

    /** A time differs from run to run; all else follows from the spec. */
    boolean isTime() {
        return key().endsWith("_seconds");
    }
}
