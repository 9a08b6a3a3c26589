package org.changediag.experiment;

import java.nio.file.Path;
import java.util.List;

/** How a run of a study went. The same results are in its folder, as tables. */
public final class StudySummary {
    private final List<CellResult> results;
    private final int resumed;

    private final Path report;

    StudySummary(List<CellResult> results, int resumed, Path report) {
        this.results = List.copyOf(results);
        this.resumed = resumed;
        this.report = report;
    }

    /** Every cell, finished or failed, in the order of results.csv. */
    public List<CellResult> results() {
        return results;
    }

    /** The number of cells, finished or failed. */
    public int cells() {
        return results.size();
    }

    /** The number of cells that an earlier run had finished. */
    public int resumed() {
        return resumed;
    }

    /** For each cell that failed, its name and the reason. */
    public List<String> failures() {
        return results.stream()
                .filter(cell -> cell.failure().isPresent())
                .map(CellResult::nameAndFailure)
                .toList();
    }

    /** The HTML report. */
    public Path report() {
        return report;
    }
}
