package org.changediag.io.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.Sensing;
import org.changediag.model.Sensing.Choice;

/** The key {@code sensing} of a model file. */
final class SensingEntry {
    private SensingEntry() {}

    /** Reads it for a problem with these columns. */
    static Sensing read(Node node, List<String> columns) {
        Fields sensing = node.fields("choices", "read", "cost");
        if (sensing.find("choices").isEmpty()) {
            int count = (int) sensing.get("read", "how many columns are read at a step, or a list of choices")
                    .wholeNumber(1, Problem.MAX_COLUMNS);
            return Sensing.any(count, cost(sensing));
        }
        sensing.find("read").or(() -> sensing.find("cost")).ifPresent(extra -> {
            throw extra.complaint("stands beside choices: list choices, each with its own cost, or give read and cost");
        });
        Node list = sensing.get("choices", "a list of choices");
        List<Choice> choices =
                list.items().stream().map(item -> choice(item, columns)).toList();
        return list.checked(() -> Sensing.of(choices));
    }

    private static Choice choice(Node node, List<String> columns) {
        Fields choice = node.fields("name", "columns", "cost");
        List<String> read =
                choice.get("columns", "the columns that this choice reads, or [] for none").oneOrMore().stream()
                        .map(column -> columns.isEmpty() || columns.contains(column.text())
                                ? column.text()
                                : Spelling.choose(column, columns))
                        .toList();
        String name = choice.find("name").map(Node::text).orElse(read.isEmpty() ? "nothing" : String.join("+", read));
        return new Choice(name, read, cost(choice));
    }

    private static double cost(Fields fields) {
        return fields.find("cost")
                .map(cost -> {
                    double value = cost.number();
                    return cost.checked(() -> Checks.nonNegative(cost.path(), value));
                })
                .orElse(0.0);
    }

    static Map<String, Object> describe(Sensing sensing) {
        Map<String, Object> data = new LinkedHashMap<>();
        if (sensing.count() > 0) {
            data.put("read", sensing.count());
            data.put("cost", sensing.columnCost());
        } else {
            data.put(
                    "choices",
                    sensing.choices().stream().map(SensingEntry::describe).toList());
        }
        return data;
    }

    private static Map<String, Object> describe(Choice choice) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("name", choice.name());
        data.put("columns", choice.columns());
        data.put("cost", choice.cost());
        return data;
    }
}
