package org.changediag.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.model.Alarms;
import org.changediag.model.Chain;
import org.changediag.model.Components;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** Makes a problem from the tree of a model file. */
public final class ModelReader {
    private final Node root;
    private final Fields model;
    private final Consumer<String> warnings;
    private final ProblemBuilder builder = Problem.builder();

    /** What the laws' readers warn of. A file may hold thousands of laws with one fault. */
    private final List<String> lawWarnings = new ArrayList<>();

    private double bytes;

    /** Whether a model must state its costs. Where it need not, each that it leaves out is 1. */
    public enum Costs {
        REQUIRED,
        OPTIONAL
    }

    private ModelReader(Node root, Consumer<String> warnings) {
        this.root = root;
        this.warnings = warnings;
        model = root.fields(
                "format_version",
                "name",
                "change",
                "components",
                "columns",
                "missing",
                "time_step",
                "correction",
                "before",
                "causes",
                "states",
                "alarms",
                "sensing",
                "costs",
                "evidence",
                "recorded");
    }

    /** Reads a model file, whose name stands in where the model has none. */
    public static Problem read(Path file, Costs costs, Consumer<String> warnings) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+(\\.gz)?$", "");
        return read(Documents.read(file, warnings), name, costs, warnings);
    }

    /** Reads a model, which gets the given name if it has none. */
    public static Problem read(Node root, String name, Consumer<String> warnings) {
        return read(root, name, Costs.REQUIRED, warnings);
    }

    private static Problem read(Node root, String name, Costs costs, Consumer<String> warnings) {
        if (!root.isMap()) {
            throw root.mismatch("a model, with the keys change, before, causes and costs");
        }
        if (root.find("rule").isPresent() && root.find("model").isPresent()) {
            throw root.complaint("is a policy: give a model file");
        }
        root.find("format_version").ifPresent(version -> Documents.checkVersion(version, ModelWriter.VERSION));
        return new ModelReader(root, warnings).problem(name, costs);
    }

    private Problem problem(String name, Costs costs) {
        builder.name(model.find("name").map(Node::text).orElse(name));
        number(model, "time_step", builder::timeStep);
        model.find("missing")
                .ifPresent(words -> builder.missing(
                        words.oneOrMore().stream().map(Node::text).toList()));
        Optional<String> scaled = Optional.empty();
        if (model.find("states").isPresent()) {
            states();
        } else {
            scaled = plain();
        }
        if (costs == Costs.OPTIONAL) {
            builder.delayCost(1).falseAlarmCost(1).misdiagnosisCost(1);
            model.find("costs").ifPresent(this::costs);
        } else {
            costs(model.get("costs", "the costs delay, false_alarm and misdiagnosis"));
        }
        model.find("alarms")
                .map(alarms -> Spelling.choose(alarms, List.of("once", "repeated")))
                .ifPresent(alarms -> builder.alarms(Alarms.valueOf(alarms.toUpperCase(Locale.ROOT))));
        model.find("correction").map(CorrectionEntry::read).ifPresent(builder::correction);
        Problem problem = build();
        if (!lawWarnings.isEmpty()) {
            int more = lawWarnings.size() - 1;
            warnings.accept(lawWarnings.get(0) + (more == 0 ? "" : "; so were those of " + more + " more laws"));
        }
        scaled.ifPresent(warnings);
        if (!problem.hasEpisodes()) {
            Stream.of("alarm", "stale")
                    .flatMap(key -> model.find("costs").flatMap(given -> given.find(key)).stream())
                    .findFirst()
                    .ifPresent(idle -> warnings.accept(idle.locate(
                            "costs.alarm and costs.stale are for repeated alarms, and play no part in a single one")));
        }
        return FittedEntries.read(problem, model, warnings);
    }

    private void states() {
        Stream.of("change", "components", "before", "causes")
                .flatMap(key -> model.find(key).stream())
                .findFirst()
                .ifPresent(extra -> {
                    throw extra.complaint("stands beside states, which takes its place: remove one of them");
                });
        List<Fields> states = StatesEntry.fields(model.get("states", "a list of states"));
        LawReader reader = lawReader(states.stream().flatMap(state -> state.find("law").stream()));
        StatesEntry.read(states, (node, base) -> counted(reader.read(node, base)))
                .forEach(builder::state);
    }

    /** Reads the change, the law before it and the causes, and returns any warning that their priors were scaled. */
    private Optional<String> plain() {
        Node list = model.get("causes", "a list of causes, each with a name and its law after the change");
        if (list.items().isEmpty() || list.items().size() > Problem.MAX_CAUSES) {
            throw list.complaint(
                    "has " + list.items().size() + " entries: give 1 to " + Problem.MAX_CAUSES + " causes");
        }
        List<Fields> causes = list.items().stream()
                .map(cause -> cause.fields("name", "prior", "after", "delay", "ends"))
                .toList();
        Optional<double[]> priors = model.find("components")
                .map(components -> components(components, causes))
                .or(() -> change(causes));
        List<Node> after = causes.stream()
                .map(cause -> cause.get("after", "the law after the change"))
                .toList();
        LawReader reader = lawReader(
                Stream.concat(model.find("before").stream(), after.stream().flatMap(AfterEntry::lawsOf)));
        Law before = model.find("before").map(law -> reader.read(law, null)).orElse(null);
        if (before != null) {
            builder.before(before);
        }
        bytes += 8.0 * after.size() * after.size();
        for (int i = 0; i < causes.size(); i++) {
            String name = causes.get(i).find("name").map(Node::text).orElse("c" + (i + 1));
            AfterEntry laws = AfterEntry.read(after.get(i), node -> counted(reader.read(node, before)));
            OptionalDouble prior = priors.isPresent() ? OptionalDouble.of(priors.get()[i]) : OptionalDouble.empty();
            after.get(i)
                    .checked(() -> prior.isPresent()
                            ? builder.causeOfSeveralLaws(name, prior.getAsDouble(), laws.laws(), laws.weights())
                            : builder.causeOfSeveralLaws(name, laws.laws(), laws.weights()));
            number(causes.get(i), "delay", cost -> builder.delayCost(name, cost));
            number(causes.get(i), "ends", probability -> builder.ends(name, probability));
        }
        return priors.flatMap(given -> scalingWarning("the priors of the causes", given))
                .map(list::locate);
    }

    /** The builder's errors start with a key of the file, whose line is found here. */
    private Problem build() {
        try {
            return builder.build();
        } catch (InvalidInputException e) {
            String message = String.valueOf(e.getMessage());
            Node place = root;
            for (String step : message.split("[ ,:]", 2)[0].split("[.\\[\\]]+", 0)) {
                if (place.isMap()) {
                    place = place.find(step).orElse(place);
                } else if (place.isList() && step.matches("\\d+")) {
                    place = place.items().get(Integer.parseInt(step) - 1);
                }
            }
            throw new InvalidInputException(place.locate(message), e);
        }
    }

    /** Sets the law of the change time, and returns the priors where there are any. */
    private Optional<double[]> change(List<Fields> causes) {
        Node node = model.get("change", "{p: ...}, the probability of a change at each step");
        Fields change = node.fields("p0", "p", "stages");
        double p0 = change.find("p0").map(Node::number).orElse(0.0);
        node.checked(() -> Checks.probability("change.p0", p0));
        if (change.find("stages").isPresent()) {
            double[] stages = stages(change);
            node.checked(() -> builder.changeInStages(p0, stages));
        } else {
            double p = p0 == 1 && change.find("p").isEmpty()
                    ? 0
                    : change.get("p", "the probability of a change at each step")
                            .number();
            change.find("p").orElse(node).checked(() -> builder.change(p0, p));
        }
        if (causes.stream().allMatch(cause -> cause.find("prior").isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(causes.stream()
                .map(cause -> cause.get("prior", "a prior for each cause, or for none"))
                .mapToDouble(ModelReader::probability)
                .toArray());
    }

    /** A list gives each stage's probability of ending. A number of stages shares out the mean wait 1 / p among them. */
    private static double[] stages(Fields change) {
        Node given = change.get("stages", "a number or a list");
        if (given.isList()) {
            if (change.find("p").isPresent()) {
                throw given.complaint("is a list, which takes the place of p: remove p, or give the number of stages");
            }
            return given.numbers();
        }
        double[] stages = new double[(int) given.wholeNumber(1, Chain.MAX_NORMAL_STATES)];
        Arrays.fill(
                stages,
                stages.length
                        * change.get("p", "one over the mean wait for the change")
                                .number());
        if (stages[0] > 1) {
            throw given.complaint("is more than the mean wait 1 / p, and a stage takes a step: give fewer stages");
        }
        return stages;
    }

    private static double probability(Node node) {
        double value = node.number();
        return node.checked(() -> Checks.probability(node.path(), value));
    }

    /** Sets the law of the change time from the lifetimes of components, and returns the priors that follow. */
    private double[] components(Node node, List<Fields> causes) {
        Stream.concat(model.find("change").stream(), causes.stream().flatMap(cause -> cause.find("prior").stream()))
                .findFirst()
                .ifPresent(extra -> {
                    throw extra.complaint("follows from components: remove one of them");
                });
        Fields fields = node.fields("failure", "diagnose");
        double[] failure = fields.get("failure", "each component's probability of failing at a step")
                .numbers();
        String index =
                Spelling.choose(fields.get("diagnose", "first, count or which"), List.of("first", "count", "which"));
        Components components = node.checked(() -> switch (index) {
            case "first" -> Components.first(failure);
            case "count" -> Components.count(failure);
            default -> Components.which(failure);
        });
        if (components.causeCount() != causes.size()) {
            throw node.complaint("makes " + components.causeCount() + " causes, but causes lists " + causes.size()
                    + ": list them all, in the order of the index function");
        }
        node.checked(() -> builder.change(0, components.changeProbability()));
        double[] priors = new double[causes.size()];
        Arrays.setAll(priors, i -> components.prior(i + 1));
        return priors;
    }

    /** Sets the columns, and returns the reader of these laws. */
    private LawReader lawReader(Stream<Node> laws) {
        List<String> names = model.find("columns")
                .map(columns -> columns.oneOrMore().stream().map(Node::text).toList())
                .orElse(List.of());
        builder.columns(names);
        model.find("sensing").ifPresent(sensing -> builder.sensing(SensingEntry.read(sensing, names)));
        int width = !names.isEmpty()
                ? names.size()
                : laws.flatMap(law -> LawReader.width(law).stream()).findFirst().orElse(1);
        if (width > Problem.MAX_COLUMNS) {
            throw root.complaint("has " + width + " columns: give at most " + Problem.MAX_COLUMNS);
        }
        return new LawReader(names.isEmpty() ? LawReader.numbered(width) : names, lawWarnings::add);
    }

    /** Refuses the model as soon as its laws are too large for the heap. */
    private Law counted(Law law) {
        int width = law.outcomes().size();
        bytes += width * (law instanceof CorrelatedGaussian ? 24.0 * width : law instanceof Record ? 130 : 24);
        Checks.fitsInHeap(root.file() + ": the model", bytes, "use fewer causes or columns");
        return law;
    }

    /** Gives the builder a number, if it is there, and places any complaint at its line. */
    private static void number(Fields fields, String key, DoubleFunction<ProblemBuilder> setter) {
        fields.find(key).ifPresent(given -> {
            double value = given.number();
            given.checked(() -> setter.apply(value));
        });
    }

    private void costs(Node node) {
        Fields costs = node.fields("delay", "false_alarm", "misdiagnosis", "alarm", "stale");
        number(costs, "delay", builder::delayCost);
        number(costs, "alarm", builder::alarmCost);
        number(costs, "stale", builder::staleCost);
        costs.find("false_alarm").ifPresent(given -> {
            double[] values = given.numbers();
            given.checked(() -> builder.falseAlarmCost(values));
        });
        costs.find("misdiagnosis").ifPresent(given -> {
            if (given.isList()) {
                builder.misdiagnosisCost(given.rows());
            } else {
                double cost = given.number();
                given.checked(() -> builder.misdiagnosisCost(cost));
            }
        });
    }

    /** The warning for probabilities that had to be scaled by more than rounding. */
    static Optional<String> scalingWarning(String subject, double[] probabilities) {
        double sum = Arrays.stream(probabilities).sum();
        return Math.abs(sum - 1) > 1.000001e-6
                ? Optional.of(subject + " sum to " + (float) sum + ", and were scaled to 1")
                : Optional.empty();
    }
}
