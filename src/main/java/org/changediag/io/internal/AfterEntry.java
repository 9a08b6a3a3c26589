package org.changediag.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/**
 * The entry {@code after} of a cause: one law, a list of laws with weights, or a range {@code between} two laws.
 *
 * @param weights one a law
 */
record AfterEntry(List<Law> laws, double[] weights) {
    private static final int USUAL_STEPS = 8;
    private static final int MOST_STEPS = 1000;

    /** The nodes of the laws, which show how many columns there are. */
    static Stream<Node> lawsOf(Node after) {
        return after.oneOrMore().stream()
                .filter(Node::isMap)
                .flatMap(law -> law.find("between")
                        .map(ends -> ends.oneOrMore().stream())
                        .orElse(Stream.of(law)));
    }

    static AfterEntry read(Node after, Function<Node, Law> reader) {
        if (!after.isList() && after.find("between").isEmpty()) {
            return new AfterEntry(List.of(reader.apply(after)), new double[] {1});
        } else if (after.oneOrMore().isEmpty()) {
            throw after.complaint("has no law: give at least one");
        }
        List<Law> laws = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (Node item : after.oneOrMore()) {
            double weight = item.find("weight")
                    .map(node -> {
                        double value = node.number();
                        return node.checked(() -> Checks.nonNegative(node.path(), value));
                    })
                    .orElse(1.0);
            Node law = item.without("weight");
            List<Law> own = law.find("between").isPresent() ? range(law, reader) : List.of(reader.apply(law));
            laws.addAll(own);
            own.forEach(each -> weights.add(weight / own.size()));
        }
        return new AfterEntry(laws, weights.build().toArray());
    }

    /** Evenly spaced laws, of which the first and the last are the two ends. */
    private static List<Law> range(Node node, Function<Node, Law> reader) {
        Fields fields = node.fields("between", "steps");
        Node ends = fields.get("between", "two laws");
        if (ends.items().size() != 2) {
            throw ends.complaint("has " + ends.items().size() + " laws: give the two ends of the range");
        }
        int steps = fields.find("steps")
                .map(given -> (int) given.wholeNumber(2, MOST_STEPS))
                .orElse(USUAL_STEPS);
        Object from = LawWriter.alone(reader.apply(ends.items().get(0)));
        Object to = LawWriter.alone(reader.apply(ends.items().get(1)));
        return IntStream.range(0, steps)
                .mapToObj(step -> LawReader.alone(
                        blend(from, to, step / (steps - 1.0), ends).asRootOf(ends.file())))
                .toList();
    }

    private static Node blend(@Nullable Object from, @Nullable Object to, double share, Node place) {
        if (from instanceof Number low && to instanceof Number high) {
            double gap = high.doubleValue() - low.doubleValue();
            return new Node(share == 1 ? high.doubleValue() : low.doubleValue() + share * gap, place.line());
        } else if (from instanceof Map<?, ?> low
                && to instanceof Map<?, ?> high
                && low.keySet().equals(high.keySet())) {
            Map<Object, Node> entries = new LinkedHashMap<>();
            low.forEach((key, value) -> entries.put(key, blend(value, high.get(key), share, place)));
            return new Node(entries, place.line());
        } else if (Objects.equals(from, to) && from instanceof String) {
            return new Node(from, place.line());
        }
        List<?> low = items(from);
        List<?> high = items(to);
        if (low.isEmpty() || low.size() != high.size()) {
            throw place.complaint("has laws of two kinds: give two that differ in their numbers alone");
        }
        return new Node(
                IntStream.range(0, low.size())
                        .mapToObj(k -> blend(low.get(k), high.get(k), share, place))
                        .toList(),
                place.line());
    }

    private static List<?> items(@Nullable Object value) {
        return value instanceof double[] numbers
                ? Arrays.stream(numbers).boxed().toList()
                : value instanceof List<?> list ? list : List.of();
    }
}
