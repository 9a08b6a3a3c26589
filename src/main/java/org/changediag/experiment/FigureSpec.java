package org.changediag.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.changediag.internal.Numbers;
import org.changediag.io.internal.Fields;
import org.changediag.io.internal.Node;
import org.changediag.io.internal.NumberText;
import org.changediag.io.internal.Spelling;

/**
 * What a figure of a study shows: one measure against a column or another measure.
 *
 * @param along the column that changes along a line; it is x, unless x is a measure
 * @param per the columns for each of whose values there is a separate figure
 * @param only for some columns, the values that a cell must have to be shown
 */
record FigureSpec(
        String x,
        Measure y,
        String along,
        List<String> per,
        Map<String, List<String>> only,
        boolean logX,
        boolean logY) {
    static FigureSpec read(Node node, Plan plan) {
        Fields fields = node.fields("x", "y", "along", "per", "only", "log");
        List<String> measures =
                Arrays.stream(Measure.values()).map(Measure::key).toList();
        List<String> columns = plan.columns();
        String x = Spelling.choose(
                fields.get("x", "a column of the results"),
                Stream.concat(columns.stream(), measures.stream()).toList());
        Measure y = Measure.named(Spelling.choose(fields.get("y", "a measure, such as risk"), measures))
                .orElseThrow();
        if (columns.contains(x) && fields.find("along").isPresent()) {
            throw node.complaint("has an along, but its lines run along " + x + ": leave it out");
        }
        String along = columns.contains(x)
                ? x
                : Spelling.choose(fields.get("along", "the column that changes along a line"), columns);
        Function<Node, List<String>> axes =
                log -> SpecReader.values(log, axis -> Spelling.choose(axis, List.of("x", "y")));
        List<String> log = fields.find("log").map(axes).orElse(List.of());
        List<String> per = fields.find("per")
                .map(list -> SpecReader.values(list, column -> Spelling.choose(column, columns)))
                .orElse(List.of());
        Map<String, List<String>> only =
                fields.find("only").map(map -> only(map.fields(columns), plan)).orElse(Map.of());
        // A column that is held at one value belongs in the title.
        Stream<String> held = only.entrySet().stream()
                .filter(column -> column.getValue().size() == 1)
                .map(Map.Entry::getKey);
        return new FigureSpec(
                x,
                y,
                along,
                Stream.concat(per.stream(), held).distinct().toList(),
                only,
                log.contains("x"),
                log.contains("y"));
    }

    private static Map<String, List<String>> only(Fields wanted, Plan plan) {
        Map<String, List<String>> only = new LinkedHashMap<>();
        for (String column : plan.columns()) {
            wanted.find(column)
                    .map(list -> SpecReader.each(list, value -> meant(value, column, plan)))
                    .ifPresent(values -> only.put(
                            column, values.stream().flatMap(List::stream).toList()));
        }
        return only;
    }

    /** The values of a column that a node stands for: 1e4 finds 10000, and a label finds it with any settings. */
    private static List<String> meant(Node value, String column, Plan plan) {
        List<String> labelled = plan.methods().stream()
                .filter(method -> method.label().equalsIgnoreCase(value.text()))
                .map(Method::name)
                .toList();
        if (column.equals("label") && !labelled.isEmpty()) {
            return labelled;
        }
        List<String> known = plan.valuesOf(column);
        double number = NumberText.parse(value.text());
        return List.of(
                Double.isFinite(number) && known.contains(Numbers.exact(number))
                        ? Numbers.exact(number)
                        : Spelling.choose(value, known));
    }

    /** Whether a cell is asked for, and has all that the figure needs of it. */
    boolean shows(Cell cell) {
        return cell.get(y).isPresent()
                && Measure.named(x).stream()
                        .allMatch(measure -> cell.get(measure).isPresent())
                && !cell.design(along).isEmpty()
                && only.entrySet().stream()
                        .allMatch(column -> column.getValue().contains(cell.design(column.getKey())));
    }

    /** The risk and the paired differences, or under limits the delay, against the most telling thing that the study varies. */
    static List<FigureSpec> defaults(Plan plan) {
        boolean sizes = plan.models().stream().noneMatch(model -> model.family().isEmpty())
                && plan.models().stream().map(Model::family).distinct().count()
                        < plan.models().size();
        Stream<String> parameters = plan.parameters().entrySet().stream()
                .filter(parameter -> parameter.getValue().size() > 1)
                .map(parameter -> parameter.getKey().key());
        boolean paths =
                plan.methods().stream().anyMatch(method -> method.shown().contains("paths"));
        String x = sizes ? "causes" : parameters.findFirst().orElse(paths ? "paths" : "model");
        List<String> per = x.equals("model") ? List.of() : List.of(sizes ? "family" : "model");
        boolean log = List.of("causes", "p", "paths").contains(x) || x.endsWith("_limit");
        Stream<Measure> measures = x.equals(Parameter.CHANGE_AT.key())
                ? Stream.of(Measure.WORST_DELAY, Measure.WORST_WRONG)
                : plan.parameters().keySet().stream().anyMatch(Parameter::isLimit)
                        ? Stream.of(Measure.DELAY)
                        : Stream.of(Measure.RISK, Measure.DIFFERENCE_PERCENT)
                                .limit(plan.methods().size());
        return measures.map(y -> new FigureSpec(x, y, x, per, Map.of(), log, false))
                .toList();
    }
}
