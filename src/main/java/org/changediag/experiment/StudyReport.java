package org.changediag.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.report.internal.Html;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;

/** A study as one HTML page, which runs no script and loads nothing. */
final class StudyReport {
    /** A larger model's causes are in causes.csv alone. */
    private static final int MOST_CAUSES_SHOWN = 12;

    private final Report page = new Report();
    private final Spec spec;
    private final List<Cell> cells;
    private final List<Cell> finished;

    private StudyReport(Spec spec, List<Cell> cells) {
        this.spec = spec;
        this.cells = cells;
        finished = cells.stream().filter(cell -> cell.result() != null).toList();
    }

    static String of(Spec spec, List<Cell> cells, List<String> svgFigures) {
        StudyReport report = new StudyReport(spec, cells);
        report.introduction();
        report.messages("Cells that failed", cells.stream().filter(cell -> cell.result() == null));
        report.figures(svgFigures);
        report.results();
        report.messages(
                "Warnings",
                report.finished.stream().filter(cell -> !cell.message().isEmpty()));
        report.settings();
        return Html.page(spec.name(), report.page);
    }

    /** A picture that has no title of its own, on a whole row. */
    static String captioned(String caption, String svg) {
        return "<figure>" + Html.element("figcaption", caption) + svg + "</figure>";
    }

    private void introduction() {
        spec.description().lines().filter(line -> !line.isBlank()).forEach(line -> page.paragraph("%s", line));
        page.paragraph(
                finished.size() + " of " + cells.size() + " cells finished. Risks come from fresh paths, which all"
                        + " methods share, so a difference in risk is paired and more precise than either risk."
                        + " A number after ± is one standard error, and a bar in a figure reaches two each way."
                        + " Seeds are averaged.");
    }

    private void messages(String heading, Stream<Cell> concerned) {
        List<String> lines =
                concerned.map(cell -> cell.name() + ": " + cell.message()).toList();
        if (!lines.isEmpty()) {
            page.heading(2, heading);
            lines.forEach(line -> page.paragraph("%s", line));
        }
    }

    private void figures(List<String> svgFigures) {
        if (!svgFigures.isEmpty()) {
            page.heading(2, "Figures").markup("<div class=\"figures\">");
            svgFigures.forEach(page::markup);
            page.markup("</div>");
            if (spec.figures().stream().anyMatch(figure -> figure.logX() || figure.logY())) {
                page.paragraph("A logarithmic axis leaves out any point that is not above 0.");
            }
        }
    }

    private void results() {
        page.heading(2, "Results").markup("<div class=\"results\">");
        for (List<Cell> scenarios :
                Cell.grouped(finished, cell -> cell.scenario().name())) {
            Problem problem = scenarios.get(0).scenario().model().problem();
            Table table = StudyTables.ofScenario(scenarios);
            page.heading(3, table.title() + " (M = " + problem.causeCount() + ")")
                    .table(new Table("", table.rows()));
            if (problem.causeCount() <= MOST_CAUSES_SHOWN) {
                byCause(problem, Cell.grouped(scenarios, Cell::method));
            }
        }
        page.markup("</div>");
    }

    private void byCause(Problem problem, List<List<Cell>> methods) {
        page.markup(Html.folded(Table.of(
                "By cause: share rightly named, and mean delay",
                methods.stream(),
                seeds -> StudyTables.row(
                        seeds,
                        IntStream.range(0, problem.causeCount())
                                .mapToObj(
                                        index -> Value.of("", problem.causeName(index + 1), pooled(seeds, index)))))));
    }

    private static String pooled(List<Cell> seeds, int index) {
        List<Measurements.Cause> found = seeds.stream()
                .map(cell -> cell.causes().get(index))
                .filter(cause -> cause.paths() > 0)
                .toList();
        double paths = found.stream().mapToDouble(Measurements.Cause::paths).sum();
        double right = found.stream()
                .mapToDouble(cause -> cause.paths() * cause.rightlyNamed())
                .sum();
        double delay = found.stream()
                .filter(cause -> !Double.isNaN(cause.meanDelay()))
                .mapToDouble(cause -> cause.paths() * cause.meanDelay())
                .sum();
        return paths == 0 ? "" : Math.round(100 * right / paths) + "%, " + Numbers.rounded(delay / paths, 3);
    }

    private void settings() {
        Plan plan = spec.plan();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Version of changediag",
                listed(
                        finished,
                        cell -> cell.result() == null ? "" : cell.result().version())));
        rows.add(List.of("Seeds", listed(cells, cell -> cell.design("seed"))));
        rows.add(List.of("Models", listed(cells, cell -> cell.design("model"))));
        plan.parameters()
                .keySet()
                .forEach(parameter ->
                        rows.add(List.of(parameter.key(), listed(cells, cell -> cell.design(parameter.key())))));
        rows.add(List.of(
                "Test paths",
                plan.testPaths().isPresent() ? Long.toString(plan.testPaths().getAsLong()) : "chosen for each model"));
        rows.add(List.of("Training paths", "as below, or else chosen for each model; results.csv has the counts"));
        plan.methods().forEach(method -> rows.add(List.of(method.name(), entry(method))));
        page.heading(2, "Settings")
                .table(Table.of(
                        "",
                        rows.stream(),
                        row -> List.of(Value.of("", "What", row.get(0)), Value.of("", "Value", row.get(1)))));
    }

    /** The method as a spec would give it. */
    private static String entry(Method method) {
        StringBuilder entry = new StringBuilder("method: " + method.spec().method());
        new TreeMap<>(method.spec().settings()).forEach((key, value) -> entry.append(", " + key + ": " + value));
        if (method.certifyEffort() > 0) {
            entry.append("; certified, where it can be, with effort " + Numbers.exact(method.certifyEffort()));
        }
        return entry.toString();
    }

    private static String listed(List<Cell> cells, Function<Cell, String> value) {
        return cells.stream().map(value).distinct().collect(Collectors.joining(", "));
    }
}
