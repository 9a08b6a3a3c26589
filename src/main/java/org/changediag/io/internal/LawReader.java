package org.changediag.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.Categorical;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.law.internal.Family;
import org.changediag.law.internal.Product;
import org.jspecify.annotations.Nullable;

/** Reads the laws of a model. A law takes what it omits from a base, which is the law before the change. */
final class LawReader {
    private static final String CATEGORICAL = "categorical";
    private static final String INDEPENDENT = "independent";
    private static final List<String> FAMILIES =
            Arrays.stream(Family.values()).map(Family::label).toList();
    private static final List<String> NAMES = Stream.concat(Stream.of(CATEGORICAL, INDEPENDENT), FAMILIES.stream())
            .toList();

    /** The columns' names, or their numbers from 1 where they have none. */
    private final List<String> columns;

    private final Consumer<String> warnings;

    LawReader(List<String> columns, Consumer<String> warnings) {
        this.columns = columns;
        this.warnings = warnings;
    }

    static Law alone(Node law) {
        return new LawReader(numbered(width(law).orElse(1)), warning -> {}).read(law, null);
    }

    static List<String> numbered(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    /** The number of columns, where a list in the law shows it. */
    static Optional<Integer> width(Node law) {
        if (!law.isMap() || law.find("law").filter(LawReader::isClassName).isPresent()) {
            return Optional.empty();
        }
        return Stream.concat(
                        Stream.of("parts", "covariance"),
                        Arrays.stream(Family.values()).flatMap(family -> family.parameters().stream()))
                .flatMap(key -> law.find(key).filter(Node::isList).stream())
                .map(list -> Math.max(1, list.items().size()))
                .findFirst();
    }

    private static boolean isClassName(Node name) {
        return Spelling.find(name.text(), NAMES).isEmpty()
                && (name.text().matches(".+\\.\\p{L}.*") || StoredTypes.exists(name));
    }

    Law read(Node node, @Nullable Law base) {
        if (base != null && node.entries().isEmpty()) {
            return base;
        }
        Optional<Node> given = node.find("law");
        if (given.filter(LawReader::isClassName).isPresent()) {
            return RecordReader.named(node, "law", Law.class);
        }
        String name = given.map(LawReader::name).orElseGet(() -> inheritedName(node, base));
        return switch (name) {
            case CATEGORICAL -> categorical(node, base);
            case INDEPENDENT -> independent(node, base);
            default -> ofFamily(List.of(Family.values()).get(FAMILIES.indexOf(name)), node, base);
        };
    }

    private static String name(Node given) {
        if (given.text().equalsIgnoreCase("normal")) {
            return Family.GAUSSIAN.label();
        }
        return Spelling.choose(given, NAMES);
    }

    private static String inheritedName(Node node, @Nullable Law base) {
        if (base == null) {
            node.fields(Stream.concat(
                            Stream.of("law", "symbols", "probabilities", "covariance", "parts"),
                            Arrays.stream(Family.values()).flatMap(family -> family.parameters().stream()))
                    .distinct()
                    .toList());
            throw node.complaint("has no law: give law, one of " + String.join(", ", NAMES));
        }
        if (node.find("parts").isPresent()) {
            return INDEPENDENT;
        }
        if (Product.partsOf(base).stream().allMatch(Categorical.class::isInstance)) {
            return CATEGORICAL;
        }
        if (base instanceof Product || LawParameters.of(base).isPresent()) {
            return LawParameters.of(base).map(own -> own.family().label()).orElse(INDEPENDENT);
        }
        throw node.complaint("has no law: give law, and all the parameters of your own law");
    }

    private Law ofFamily(Family family, Node node, @Nullable Law base) {
        List<String> keys = new ArrayList<>(family.parameters());
        keys.add("law");
        if (family == Family.GAUSSIAN) {
            keys.add("covariance");
        }
        Fields fields = node.fields(keys);
        Map<String, double[]> inherited = Optional.ofNullable(base)
                .flatMap(LawParameters::of)
                .map(LawParameters::values)
                .orElse(Map.of());
        Optional<double[][]> covariance = family == Family.GAUSSIAN ? covariance(fields) : Optional.empty();
        if (covariance.isPresent()) {
            double[] mean = parameter(fields, "mean", inherited);
            return make(node, () -> Laws.gaussian(mean, covariance.get()));
        }
        if (family == Family.GAUSSIAN && fields.find("sd").isEmpty() && base instanceof CorrelatedGaussian before) {
            double[] mean = parameter(fields, "mean", inherited);
            return make(node, () -> before.withMean(mean));
        }
        List<double[]> values = family.parameters().stream()
                .map(name -> parameter(fields, name, inherited))
                .toList();
        if (family == Family.GAUSSIAN) {
            return make(node, () -> Laws.gaussian(values.get(0), values.get(1)));
        }
        return make(
                node,
                () -> Laws.independent(IntStream.range(0, columns.size())
                        .mapToObj(k -> family.with(
                                values.stream().mapToDouble(value -> value[k]).toArray()))
                        .toList()));
    }

    private static Optional<double[][]> covariance(Fields fields) {
        Optional<Node> given = fields.find("covariance");
        if (given.isPresent() && fields.find("sd").isPresent()) {
            throw given.get().complaint("stands beside sd: keep one of them");
        }
        return given.map(Node::rows);
    }

    /** One value a column, from one number, a list, or a map by column. */
    private double[] parameter(Fields fields, String name, Map<String, double[]> inherited) {
        double[] before = inherited.get(name);
        if (before != null
                && before.length == columns.size()
                && fields.find(name).isEmpty()) {
            return before;
        }
        Node node = fields.get(name, "a number, or a list with one a column");
        double[] values = new double[columns.size()];
        if (!node.isMap() && !node.isList()) {
            Arrays.fill(values, node.number());
            return values;
        }
        boolean inherits = before != null && before.length == values.length;
        if (before != null && inherits) {
            values = before.clone();
        }
        for (Map.Entry<Integer, Node> entry :
                spread(node, columns, "column", inherits).entrySet()) {
            values[entry.getKey()] = entry.getValue().number();
        }
        return values;
    }

    /** The values of a list with one for each name, or of a map by name, which may be partial, by their index. */
    private static Map<Integer, Node> spread(Node node, List<String> names, String noun, boolean partial) {
        Map<Integer, Node> values = new HashMap<>();
        if (node.isMap()) {
            node.entries().forEach((typed, value) -> {
                String name = Spelling.find(typed, names)
                        .orElseThrow(() -> value.complaint("is not a " + noun + ": " + Spelling.suggest(typed, names)));
                if (values.put(names.indexOf(name), value) != null) {
                    throw value.complaint("is given twice: keep one");
                }
            });
        } else {
            node.items().forEach(item -> values.put(values.size(), item));
        }
        if (values.size() != names.size() && !(partial && node.isMap())) {
            throw node.complaint("has " + values.size() + " values, but the model has " + names.size() + " " + noun
                    + (names.size() == 1 ? "" : "s") + ": give one a " + noun);
        }
        return values;
    }

    private Law independent(Node node, @Nullable Law base) {
        Node given = node.fields("law", "parts").get("parts", "a list of laws, one a column");
        List<Law> before = base == null ? List.of() : Product.partsOf(base);
        boolean inherits = before.size() == columns.size();
        Law[] parts = before.toArray(new Law[inherits ? 0 : Math.max(before.size(), columns.size())]);
        spread(given, columns, "column", inherits)
                .forEach((k, part) -> parts[k] =
                        new LawReader(List.of(columns.get(k)), warnings).read(part, inherits ? before.get(k) : null));
        return make(node, () -> Laws.independent(Arrays.copyOf(parts, columns.size())));
    }

    /** One law for every column. Symbols listed in another order than the base's are put in that order. */
    private Law categorical(Node node, @Nullable Law base) {
        Fields fields = node.fields("law", "symbols", "probabilities");
        Categorical before = base != null && Product.partsOf(base).get(0) instanceof Categorical first ? first : null;
        if (before != null
                && base != null
                && node.entries().size() == 1
                && fields.find("law").isPresent()) {
            return base;
        }
        Node given = fields.get("probabilities", "a list with one probability a symbol");
        List<String> symbols = fields.find("symbols")
                .map(list -> list.items().stream().map(Node::text).toList())
                .orElseGet(() -> before != null
                        ? before.symbols()
                        : given.isMap()
                                ? List.copyOf(given.entries().keySet())
                                : numbered(given.items().size()));
        List<String> order =
                before != null && sorted(symbols).equals(sorted(before.symbols())) ? before.symbols() : symbols;
        double[] probabilities = new double[symbols.size()];
        spread(given, symbols, "symbol", false)
                .forEach((index, value) ->
                        probabilities[order.equals(symbols) ? index : order.indexOf(symbols.get(index))] =
                                value.number());
        Law law = make(node, () -> Laws.categorical(order, probabilities));
        ModelReader.scalingWarning(given.path(), probabilities)
                .map(given::locate)
                .ifPresent(warnings);
        return Laws.independent(Collections.nCopies(columns.size(), law));
    }

    private static List<String> sorted(List<String> symbols) {
        return symbols.stream().sorted().toList();
    }

    /** A law's errors start with the name of a parameter, and get the rest of its place here. */
    private static Law make(Node node, Supplier<Law> law) {
        try {
            return law.get();
        } catch (InvalidInputException e) {
            String message = String.valueOf(e.getMessage());
            Node place = node.find(message.split(" ", 2)[0]).orElse(node);
            throw new InvalidInputException(place.locate(node.pathOf(message)), e);
        }
    }
}
