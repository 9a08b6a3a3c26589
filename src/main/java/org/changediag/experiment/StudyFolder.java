package org.changediag.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.internal.AtomicFiles;
import org.changediag.plot.Figure;
import org.changediag.plot.internal.Drawing;
import org.changediag.report.internal.Latex;

/** The folder of a study's results. */
record StudyFolder(Path path) {
    private static final int LONGEST_NAME = 100;

    /** Makes the folder, and refuses before any work what would fail after it. */
    static StudyFolder create(Path path) {
        try {
            Files.createDirectories(path.resolve("cells"));
            Files.createDirectories(path.resolve("figures"));
            Files.createDirectories(path.resolve("tables"));
        } catch (IOException e) {
            throw new InvalidInputException(path + ": cannot be made a folder of results: choose another place", e);
        }
        Drawing.checkSavable(path.resolve("figures/any.svg"));
        return new StudyFolder(path);
    }

    CellStore cells(Consumer<String> warnings) {
        return new CellStore(path.resolve("cells"), warnings);
    }

    Path report() {
        return path.resolve("report.html");
    }

    /** Writes the tables, the pictures given by name, the figures of the spec, and the report. */
    void write(Spec spec, List<Cell> cells, Map<String, Figure> pictures) {
        StudyTables tables = new StudyTables(spec.plan().columns(), cells);
        AtomicFiles.write(path.resolve("results.csv"), tables.results());
        AtomicFiles.write(path.resolve("causes.csv"), tables.causes());
        AtomicFiles.write(path.resolve("times.csv"), tables.times());
        Set<String> tableNames = new HashSet<>();
        tables.forReaders()
                .forEach((name, table) -> AtomicFiles.write(
                        path.resolve("tables/" + fileName(name, tableNames) + ".tex"), Latex.of(table)));
        List<String> figures = new ArrayList<>();
        Set<String> names = new HashSet<>();
        pictures.forEach((name, picture) ->
                figures.add(StudyReport.captioned(name, save(picture, fileName(name, names)))));
        for (FigureSpec figure : spec.figures()) {
            for (Panel panel : Panel.of(figure, cells)) {
                figures.add(save(panel.figure(), fileName(panel.name(), names)));
            }
        }
        AtomicFiles.write(report(), StudyReport.of(spec, cells, figures));
    }

    private String save(Figure figure, String name) {
        String svg = figure.svg();
        AtomicFiles.write(path.resolve("figures/" + name + ".svg"), svg + "\n");
        figure.save(path.resolve("figures/" + name + ".pdf"));
        return svg;
    }

    /** A name that no file of its folder has yet, with nothing in it that a file system could take for a path. */
    private static String fileName(String wanted, Set<String> taken) {
        String plain =
                wanted.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-").replaceAll("-$", "");
        String stem = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !taken.add(name); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }
}
