package org.changediag.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.model.Problem;
import org.changediag.plot.internal.Html;
import org.changediag.risk.Estimate;

/** A study as one HTML page, which runs no script and loads nothing. */
final class Report {
    private static final List<Measure> TABULATED = List.of(
            Measure.RISK,
            Measure.DIFFERENCE_PERCENT,
            Measure.CERTIFIED_PERCENT,
            Measure.LOWER_BOUND,
            Measure.FALSE_ALARM,
            Measure.MISDIAGNOSIS,
            Measure.DELAY,
            Measure.QUIET_ROWS,
            Measure.SHORT_CUT);

    /** A larger model's causes are in causes.csv alone. */
    private static final int MOST_CAUSES_SHOWN = 12;

    private final Html html = new Html();
    private final Spec spec;
    private final List<Cell> cells;
    private final List<Cell> finished;

    private Report(Spec spec, List<Cell> cells) {
        this.spec = spec;
        this.cells = cells;
        finished = cells.stream().filter(cell -> cell.result() != null).toList();
    }

    static String of(Spec spec, List<Cell> cells, List<String> svgFigures) {
        Report report = new Report(spec, cells);
        report.introduction();
        report.messages("Cells that failed", cells.stream().filter(cell -> cell.result() == null));
        report.figures(svgFigures);
        report.results();
        report.messages(
                "Warnings",
                report.finished.stream().filter(cell -> !cell.message().isEmpty()));
        report.settings();
        return report.html.markup("</html>").toString();
    }

    /** A picture that has no title of its own, on a whole row. */
    static String captioned(String caption, String svg) {
        return new Html()
                .markup("<figure>")
                .element("figcaption", caption)
                .markup(svg)
                .markup("</figure>")
                .toString();
    }

    private void introduction() {
        html.markup(Html.HEAD).element("title", spec.name()).element("h1", spec.name());
        spec.description().lines().filter(line -> !line.isBlank()).forEach(line -> html.element("p", line));
        html.element(
                "p",
                finished.size() + " of " + cells.size() + " cells finished. Risks come from fresh paths, which all"
                        + " methods share, so a difference in risk is paired and more precise than either risk."
                        + " A number after ± is one standard error, and a bar in a figure reaches two each way."
                        + " Seeds are averaged.");
    }

    private void messages(String heading, Stream<Cell> concerned) {
        List<String> lines =
                concerned.map(cell -> cell.name() + ": " + cell.message()).toList();
        if (!lines.isEmpty()) {
            html.element("h2", heading).markup("<ul>");
            lines.forEach(line -> html.element("li", line));
            html.markup("</ul>");
        }
    }

    private void figures(List<String> svgFigures) {
        if (!svgFigures.isEmpty()) {
            html.element("h2", "Figures").markup("<div class=\"figures\">");
            svgFigures.forEach(html::markup);
            html.markup("</div>");
            if (spec.figures().stream().anyMatch(figure -> figure.logX() || figure.logY())) {
                html.element("p", "A logarithmic axis leaves out any point that is not above 0.");
            }
        }
    }

    private void results() {
        html.element("h2", "Results").markup("<div class=\"results\">");
        for (List<Cell> scenarios :
                Cell.grouped(finished, cell -> cell.scenario().name())) {
            Problem problem = scenarios.get(0).scenario().model().problem();
            html.element("h3", scenarios.get(0).scenario().name() + " (M = " + problem.causeCount() + ")");
            List<List<Cell>> methods = Cell.grouped(scenarios, Cell::method);
            risks(scenarios, methods);
            if (problem.causeCount() <= MOST_CAUSES_SHOWN) {
                byCause(problem, methods);
            }
        }
        html.markup("</div>");
    }

    private void risks(List<Cell> scenarios, List<List<Cell>> methods) {
        List<Measure> measures = TABULATED.stream()
                .filter(measure ->
                        scenarios.stream().anyMatch(cell -> cell.get(measure).isPresent()))
                .toList();
        html.table(
                1,
                row("Method", measures.stream().map(measure -> measure.titleFor(scenarios))),
                methods.stream()
                        .map(seeds -> row(
                                seeds.get(0).method().name(), measures.stream().map(measure -> value(seeds, measure))))
                        .toList());
    }

    private static String value(List<Cell> seeds, Measure measure) {
        if (seeds.stream().anyMatch(cell -> cell.get(measure).isEmpty())) {
            return "";
        }
        Estimate estimate = Cell.overSeeds(seeds, measure);
        return measure.hasError && estimate.standardError() > 1e-9 * Math.abs(estimate.mean())
                ? estimate.toString().replace("+-", "±")
                : Numbers.rounded(estimate.mean(), measure.hasError ? 6 : 3);
    }

    private void byCause(Problem problem, List<List<Cell>> methods) {
        List<List<String>> rows = new ArrayList<>();
        for (List<Cell> seeds : methods) {
            rows.add(row(
                    seeds.get(0).method().name(),
                    IntStream.range(0, problem.causeCount()).mapToObj(index -> pooled(seeds, index))));
        }
        html.markup("<details>").element("summary", "By cause: share rightly named, and mean delay");
        html.table(
                1, row("Method", IntStream.rangeClosed(1, problem.causeCount()).mapToObj(problem::causeName)), rows);
        html.markup("</details>");
    }

    private static String pooled(List<Cell> seeds, int index) {
        List<Result.Cause> found = seeds.stream()
                .map(cell -> cell.causes().get(index))
                .filter(cause -> cause.paths() > 0)
                .toList();
        double paths = found.stream().mapToDouble(Result.Cause::paths).sum();
        double right = found.stream()
                .mapToDouble(cause -> cause.paths() * cause.rightlyNamed())
                .sum();
        double delay = found.stream()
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
        plan.methods().forEach(method -> rows.add(List.of(method.name(), command(method))));
        html.element("h2", "Settings").table(2, List.of("What", "Value"), rows);
    }

    private static String command(Method method) {
        StringBuilder command =
                new StringBuilder("solve --method " + method.spec().method());
        new TreeMap<>(method.spec().settings()).forEach((key, value) -> command.append(" --" + key + " " + value));
        if (method.certifyEffort() > 0) {
            command.append("; certified, where it can be, with --effort " + Numbers.exact(method.certifyEffort()));
        }
        return command.toString();
    }

    private static String listed(List<Cell> cells, Function<Cell, String> value) {
        return cells.stream().map(value).distinct().collect(Collectors.joining(", "));
    }

    private static List<String> row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }
}
