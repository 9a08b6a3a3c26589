package org.changediag.experiment;

import java.nio.file.Path;
import java.util.List;

/** How a run of a study went. The results are in its folder. */
public final class StudySummary {
    private final int cells;
    private final int resumed;
    private final List<String> failures;
    private final Path report;

    StudySummary(int cells, int resumed, List<String> failures, Path report) {
        this.cells = cells;
        this.resumed = resumed;
        this.failures = failures;
        this.report = report;
    }

    /** The number of cells, finished or failed. */
    public int cells() {
        return cells;
    }

    /** The number of cells that an earlier run had finished. */
    public int resumed() {
        return resumed;
    }

    /** For each cell that failed, its name and the reason. */
    public List<String> failures() {
        return failures;
    }

    /** The HTML report. */
    public Path report() {
        return report;
    }
}
