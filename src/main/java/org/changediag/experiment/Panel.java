package org.changediag.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.Numbers;
import org.changediag.plot.Figure;
import org.changediag.plot.internal.Chart;
import org.changediag.risk.Estimate;

/**
 * One figure of a study. Only seeds are ever averaged: whatever else differs among its cells, and does not run along a
 * line, makes lines of its own.
 */
record Panel(FigureSpec spec, String title, List<Cell> cells) {
    /** The share of an axis that the label of a tick needs. */
    private static final double TICK_ROOM = 0.06;

    /** With more lines than this, the legend stands beside the plot, unless a name is too long. */
    private static final int MOST_LINES_BELOW = 5, LONGEST_NAME_BESIDE = 28;

    /** The figures that a spec asks for, of the cells that have what it shows. */
    static List<Panel> of(FigureSpec spec, List<Cell> cells) {
        List<Cell> shown = cells.stream().filter(spec::shows).toList();
        Function<Cell, String> title = cell -> spec.per().stream()
                .filter(column -> !cell.design(column).isEmpty())
                .map(column -> (Numbers.isNumber(cell.design(column)) ? words(column) + " " : "") + cell.design(column))
                .collect(Collectors.joining(", "));
        return Cell.grouped(shown, title).stream()
                .map(panel -> new Panel(spec, title.apply(panel.get(0)), panel))
                .toList();
    }

    /** What the figure shows, for the name of its file. */
    String name() {
        return spec.y().key() + " by " + spec.x() + " " + title;
    }

    Figure figure() {
        boolean manySubjects = cells.stream().map(this::subject).distinct().count() > 1;
        List<List<Cell>> lines = Cell.grouped(cells, cell -> lineName(cell, manySubjects));
        List<String> steps = cells.stream().map(this::step).distinct().toList();
        boolean numeric = steps.stream().allMatch(Numbers::isNumber);
        boolean byName = !numeric && Measure.named(spec.x()).isEmpty();
        int plotHeight = byName ? Math.min(1200, 100 + steps.size() * (20 + 7 * lines.size())) : 370;
        boolean beside = !byName
                && lines.size() > MOST_LINES_BELOW
                && lines.stream()
                        .allMatch(line -> lineName(line.get(0), manySubjects).length() <= LONGEST_NAME_BESIDE);
        Chart chart = new Chart(title, xTitle(), spec.y().titleFor(cells))
                .size(640, beside ? Math.max(plotHeight + 30, 60 + 21 * lines.size()) : plotHeight + 14 * lines.size())
                .legendBeside(beside)
                .categories(byName ? steps : List.of())
                .xTicks(numeric && spec.x().equals(spec.along()) ? ticks(steps) : new double[0])
                .logX(spec.logX() && !byName)
                .logY(spec.logY());
        for (int k = 0; k < lines.size(); k++) {
            List<List<Cell>> points = new ArrayList<>(Cell.grouped(lines.get(k), this::step));
            if (numeric) {
                points.sort(Comparator.comparingDouble(point -> Double.parseDouble(step(point.get(0)))));
            }
            // The points of one name stand side by side, so that their bars stay apart.
            double aside = 0.6 * ((k + 0.5) / lines.size() - 0.5);
            List<Estimate> y = points.stream()
                    .map(point -> Cell.overSeeds(point, spec.y()))
                    .toList();
            chart.add(
                    lineName(lines.get(k).get(0), manySubjects),
                    byName ? Chart.Mark.POINTS : Chart.Mark.LINE_AND_POINTS,
                    points.stream()
                            .mapToDouble(point -> byName ? steps.indexOf(step(point.get(0))) + aside : x(point))
                            .toArray(),
                    y.stream().mapToDouble(Estimate::mean).toArray(),
                    y.stream().mapToDouble(height -> 2 * height.standardError()).toArray());
        }
        return chart.drawing();
    }

    /** The values that the study gave x, or none where their labels would crowd. */
    private double[] ticks(List<String> steps) {
        double[] values = steps.stream()
                .mapToDouble(Double::parseDouble)
                .filter(x -> x > 0 || !spec.logX())
                .sorted()
                .toArray();
        double[] places =
                Arrays.stream(values).map(x -> spec.logX() ? Math.log(x) : x).toArray();
        boolean apart = IntStream.range(1, places.length)
                .allMatch(k -> places[k] - places[k - 1] >= TICK_ROOM * (places[places.length - 1] - places[0]));
        return apart ? values : new double[0];
    }

    /** Where on its line a cell is. */
    private String step(Cell cell) {
        return cell.design(spec.along());
    }

    private double x(List<Cell> point) {
        return Measure.named(spec.x())
                .map(measure -> Cell.overSeeds(point, measure).mean())
                .orElseGet(() -> Double.parseDouble(step(point.get(0))));
    }

    private String lineName(Cell cell, boolean manySubjects) {
        List<String> told =
                Stream.concat(Stream.of(spec.along()), spec.per().stream()).toList();
        List<String> parts = new ArrayList<>();
        if (manySubjects && !told.contains("model")) {
            parts.add(subject(cell));
        }
        if (!told.contains("label")) {
            parts.add(cell.method().nameWithout(told));
        }
        cell.scenario().parametersWithout(told).map(Panel::words).forEach(parts::add);
        return String.join(", ", parts);
    }

    /** A line along M joins the models of one family; any other line is of one model. */
    private String subject(Cell cell) {
        Model model = cell.scenario().model();
        return List.of("causes", "states").contains(spec.along())
                        && !model.family().isEmpty()
                ? model.family()
                : model.name();
    }

    private String xTitle() {
        return switch (spec.x()) {
            case "causes" -> "Causes M";
            case "paths" -> "Training paths";
            case "model", "label", "truth" -> "";
            case "p", "p0" -> spec.x();
            default ->
                Measure.named(spec.x())
                        .map(measure -> measure.titleFor(cells))
                        .orElse(Character.toUpperCase(spec.x().charAt(0))
                                + words(spec.x().substring(1)));
        };
    }

    private static String words(String key) {
        return key.replace('_', ' ');
    }
}
