package org.changediag.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Numbers;
import org.changediag.io.internal.Documents;
import org.changediag.io.internal.Fields;
import org.changediag.io.internal.ModelReader;
import org.changediag.io.internal.Node;
import org.changediag.io.internal.NumberText;
import org.changediag.io.internal.Spelling;
import org.changediag.simulation.Source;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.solving.MethodSpec;
import org.changediag.solving.OwnParts;

/** Reads a study's spec, and refuses before any work whatever it can know to be wrong. */
final class SpecReader {
    private static final int FORMAT_VERSION = 2;
    private static final int MOST_METHODS = 1000;
    private static final int MOST_CELLS = 100_000;
    private static final List<String> KEYS = List.of(
            "format_version",
            "name",
            "description",
            "models",
            "truths",
            "parameters",
            "methods",
            "bases",
            "paths",
            "change_at",
            "seeds",
            "test_paths",
            "certify",
            "figures",
            "paper_figures");

    private static final List<String> METHOD_KEYS = List.of("method", "label", "certify", "max_causes", "max_states");

    /** The keys of a spec that serve every method which takes the setting. */
    private static final Map<String, String> SHARED = Map.of("basis", "bases", "paths", "paths");

    private final Node root;
    private final Fields spec;

    private final OwnParts ownParts;

    private SpecReader(Node root, OwnParts ownParts) {
        this.root = root;
        this.ownParts = ownParts;
        root.find("format_version").ifPresent(version -> Documents.checkVersion(version, FORMAT_VERSION));
        if (root.find("causes").isPresent() || root.find("states").isPresent()) {
            throw root.complaint("is a model, not a spec: write a spec that lists it under models");
        }
        spec = root.fields(KEYS);
    }

    static Spec read(Path file, OwnParts ownParts, Consumer<String> warnings) {
        SpecReader reader = new SpecReader(Documents.read(file, warnings), ownParts);
        Plan plan = reader.plan(new ModelList(file, warnings));
        return new Spec(
                reader.spec
                        .find("name")
                        .map(Node::text)
                        .orElse(String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "")),
                reader.spec.find("description").map(Node::text).orElse(""),
                plan,
                reader.spec
                        .find("figures")
                        .map(figures -> figures.oneOrMore().stream()
                                .map(figure -> FigureSpec.read(figure, plan))
                                .toList())
                        .orElseGet(() -> FigureSpec.defaults(plan)),
                reader.spec
                        .find("paper_figures")
                        .map(answer -> Spelling.choose(answer, List.of("true", "false")))
                        .equals(Optional.of("true")));
    }

    private Plan plan(ModelList modelList) {
        Node methodList = spec.get("methods", "a list, such as [threshold, regression]");
        List<Method> listed =
                each(methodList, this::methods).stream().flatMap(List::stream).toList();
        checkSize(methodList, listed.size(), Map.of(), MOST_METHODS);
        List<Method> methods =
                listed.stream().map(method -> method.among(listed)).toList();
        distinct(methodList, methods.stream().map(Method::name).toList(), "keep one, or give each its own label");
        SHARED.forEach((setting, key) -> spec.find(key).ifPresent(node -> {
            if (methods.stream().noneMatch(method -> method.spec().takes(setting))) {
                throw node.complaint("is for none of the methods: leave it out");
            }
        }));
        Map<Parameter, List<Double>> parameters =
                spec.find("parameters").map(SpecReader::parameters).orElse(Map.of());
        boolean limited = parameters.keySet().stream().anyMatch(Parameter::isLimit);
        List<Model> models = modelList.read(
                spec.get("models", "a list of model files or families"),
                limited ? ModelReader.Costs.OPTIONAL : ModelReader.Costs.REQUIRED);
        List<Model> truths = spec.find("truths")
                .map(list -> truths(list, modelList, models, methods))
                .orElse(List.of());
        Plan plan = new Plan(
                models,
                truths,
                parameters,
                methods,
                spec.find("change_at").map(rows -> changeRows(rows, parameters)).orElse(List.of()),
                spec.find("seeds")
                        .map(seeds -> values(seeds, seed -> seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE)))
                        .orElse(List.of()),
                spec.find("test_paths")
                        .map(paths -> OptionalLong.of(paths.wholeNumber(2, 100_000_000_000L)))
                        .orElse(OptionalLong.empty()));
        checkSize(
                root,
                (double) models.size()
                        * Math.max(1, truths.size())
                        * methods.size()
                        * Math.max(1, plan.seeds().size()),
                plan.parameters(),
                MOST_CELLS);
        if (plan.valuesOf("model").isEmpty()) {
            throw methodList.complaint("leaves out every model: raise max_causes or max_states");
        }
        return plan;
    }

    private static List<Long> changeRows(Node rows, Map<Parameter, List<Double>> parameters) {
        if (parameters.containsKey(Parameter.CHANGE_AT)) {
            throw rows.complaint("is among the parameters too: keep one");
        }
        return values(rows, row -> row.wholeNumber(1, 1_000_000));
    }

    private static List<Model> truths(Node list, ModelList modelList, List<Model> models, List<Method> methods) {
        if (methods.stream().anyMatch(method -> method.certifyEffort() > 0)) {
            throw list.complaint("cannot go with certify, as a certificate is about a rule's own model: leave one out");
        }
        List<Model> truths = modelList.read(list, ModelReader.Costs.OPTIONAL);
        for (Model truth : truths) {
            for (Model model : models) {
                try {
                    PathFactory.of(model.problem(), Source.of(truth.problem()));
                } catch (InvalidInputException e) {
                    throw list.complaint(
                            "has " + truth.name() + ", which does not suit " + model.name() + ": " + e.getMessage());
                }
            }
        }
        return truths;
    }

    private static Map<Parameter, List<Double>> parameters(Node node) {
        Fields fields = node.fields(
                Arrays.stream(Parameter.values()).map(Parameter::key).toList());
        Map<Parameter, List<Double>> parameters = new EnumMap<>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            fields.find(parameter.key())
                    .ifPresent(list -> parameters.put(parameter, values(list, value -> {
                        double number = value.number();
                        return value.checked(() -> parameter.check(value.path(), number));
                    })));
        }
        return parameters;
    }

    /** One entry of the list of methods stands for a method with each combination of its settings. */
    private List<Method> methods(Node entry) {
        Node name = entry.isMap()
                ? entry.find("method").orElseThrow(() -> entry.complaint("has no method: name it"))
                : entry;
        String method = Spelling.choose(name, MethodSpec.methods(ownParts));
        List<String> takes = new MethodSpec(method, Map.of(), ownParts).keys();
        Function<String, Optional<Node>> own = entry.isMap()
                ? entry.fields(
                        Stream.concat(METHOD_KEYS.stream(), takes.stream()).toList())::find
                : key -> Optional.empty();
        Map<String, List<String>> choices = new LinkedHashMap<>();
        for (String key : takes) {
            own.apply(key)
                    .or(() -> spec.find(SHARED.getOrDefault(key, "")))
                    .ifPresent(list -> choices.put(key, values(list, SpecReader::setting)));
        }
        checkSize(entry, 1, choices, MOST_METHODS);
        String label = own.apply("label").map(Node::text).orElse(method);
        double certify = own.apply("certify")
                .or(() -> spec.find("certify"))
                .map(SpecReader::effort)
                .orElse(0.0);
        ToIntFunction<String> most = key -> own.apply(key)
                .map(limit -> (int) limit.wholeNumber(1, Integer.MAX_VALUE))
                .orElse(Integer.MAX_VALUE);
        List<Method> methods = new ArrayList<>();
        for (Map<String, String> settings : Plan.crossed(choices)) {
            MethodSpec one = new MethodSpec(method, settings, ownParts);
            entry.checked(one::solver);
            methods.add(new Method(
                    label, one, List.of(), certify, most.applyAsInt("max_causes"), most.applyAsInt("max_states")));
        }
        return methods;
    }

    /** One spelling for each value, so that 1e4 and 10000 are the same cell. */
    private static String setting(Node value) {
        String text = value.text().strip().toLowerCase(Locale.ROOT);
        return text.matches("[-+.,\\d].*") ? Numbers.exact(value.number()) : text;
    }

    private static double effort(Node certify) {
        return switch (certify.text().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> 1;
            case "false", "no" -> 0;
            default -> {
                double effort = NumberText.parse(certify.text());
                if (!(effort > 0 && Double.isFinite(effort))) {
                    throw certify.mismatch("true, false, or a multiple of the default work, such as 0.5");
                }
                yield effort;
            }
        };
    }

    private static void checkSize(Node node, double cells, Map<?, ? extends List<?>> choices, int most) {
        if (choices.values().stream().mapToDouble(List::size).reduce(cells, (a, b) -> a * b) > most) {
            throw node.complaint("makes more than " + most + " combinations: cross fewer values, or split the study");
        }
    }

    /** The items of a list that must not be empty. One item may stand alone. */
    static <T> List<T> each(Node list, Function<Node, T> read) {
        if (list.isNull() || list.oneOrMore().isEmpty()) {
            throw list.complaint("is empty: give at least one");
        }
        return list.oneOrMore().stream().map(read).toList();
    }

    static <T> List<T> values(Node list, Function<Node, T> read) {
        List<T> values = each(list, read);
        distinct(list, values, "keep one");
        return values;
    }

    static <T> void distinct(Node list, List<T> items, String remedy) {
        Set<T> seen = new HashSet<>();
        for (T item : items) {
            if (!seen.add(item)) {
                throw list.complaint("has '" + item + "' twice: " + remedy);
            }
        }
    }
}
