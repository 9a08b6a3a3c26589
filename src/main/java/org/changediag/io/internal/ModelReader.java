package org.changediag.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.model.Components;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** Makes a problem from the tree of a model file. */
public final class ModelReader {
    /** The most columns that an observation may have. */
    public static final int MOST_COLUMNS = 10_000;

    private final Node root;
    private final Fields model;
    private final Consumer<String> warnings;
    private final ProblemBuilder builder = Problem.builder();

    /** Whether a model must state its costs. Where it need not, each that it leaves out is 1. */
    public enum Costs {
        REQUIRED,
        OPTIONAL
    }

    private ModelReader(Node root, Consumer<String> warnings) {
        this.root = root;
        this.warnings = warnings;
        model = root.fields(
                "format_version", "name", "change", "components", "columns", "correction", "before", "causes", "costs");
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
        Node list = model.get("causes", "a list of causes, each with a name and its law after the change");
        if (list.items().isEmpty() || list.items().size() > Problem.MAX_CAUSES) {
            throw list.complaint(
                    "has " + list.items().size() + " entries: give 1 to " + Problem.MAX_CAUSES + " causes");
        }
        List<Fields> causes = list.items().stream()
                .map(cause -> cause.fields("name", "prior", "after"))
                .toList();
        Optional<double[]> priors = model.find("components")
                .map(components -> components(components, causes))
                .or(() -> change(causes));
        List<Law> laws = laws(causes);
        for (int i = 0; i < causes.size(); i++) {
            String cause = causes.get(i).find("name").map(Node::text).orElse("c" + (i + 1));
            if (priors.isPresent()) {
                builder.cause(cause, priors.get()[i], laws.get(i));
            } else {
                builder.cause(cause, laws.get(i));
            }
        }
        if (costs == Costs.OPTIONAL) {
            builder.delayCost(1).falseAlarmCost(1).misdiagnosisCost(1);
            model.find("costs").ifPresent(this::costs);
        } else {
            costs(model.get("costs", "the costs delay, false_alarm and misdiagnosis"));
        }
        model.find("correction").map(CorrectionEntry::read).ifPresent(builder::correction);
        Problem problem = build();
        priors.flatMap(given -> scalingWarning("the priors of the causes", given))
                .map(list::locate)
                .ifPresent(warnings);
        return problem;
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
        Fields change = node.fields("p0", "p");
        double p0 = change.find("p0").map(Node::number).orElse(0.0);
        node.checked(() -> Checks.probability("change.p0", p0));
        double p = p0 == 1 && change.find("p").isEmpty()
                ? 0
                : change.get("p", "the probability of a change at each step").number();
        change.find("p").orElse(node).checked(() -> builder.change(p0, p));
        if (causes.stream().allMatch(cause -> cause.find("prior").isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(causes.stream()
                .map(cause -> cause.get("prior", "a prior for each cause, or for none"))
                .mapToDouble(ModelReader::probability)
                .toArray());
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

    /** Sets the columns and the law before the change, and returns the laws after it. */
    private List<Law> laws(List<Fields> causes) {
        List<Node> after = causes.stream()
                .map(cause -> cause.get("after", "the law after the change"))
                .toList();
        List<String> names = model.find("columns")
                .map(columns -> columns.oneOrMore().stream().map(Node::text).toList())
                .orElse(List.of());
        builder.columns(names);
        int width = !names.isEmpty()
                ? names.size()
                : Stream.concat(model.find("before").stream(), after.stream())
                        .flatMap(law -> LawReader.width(law).stream())
                        .findFirst()
                        .orElse(1);
        if (width > MOST_COLUMNS) {
            throw root.complaint("has " + width + " columns: give at most " + MOST_COLUMNS);
        }
        LawReader reader = new LawReader(names.isEmpty() ? LawReader.numbered(width) : names, warnings);
        Law before = model.find("before").map(law -> reader.read(law, null)).orElse(null);
        if (before != null) {
            builder.before(before);
        }
        List<Law> laws = new ArrayList<>();
        double bytes = 8.0 * after.size() * after.size();
        for (Node node : after) {
            Law law = reader.read(node, before);
            laws.add(law);
            bytes += width * (law instanceof CorrelatedGaussian ? 24.0 * width : law instanceof Record ? 130 : 24);
            Checks.fitsInHeap(root.file() + ": the model", bytes, "use fewer causes or columns");
        }
        return laws;
    }

    private void costs(Node node) {
        Fields costs = node.fields("delay", "false_alarm", "misdiagnosis");
        Node delay = costs.get("delay", "the cost of each step after the change");
        double delayCost = delay.number();
        delay.checked(() -> builder.delayCost(delayCost));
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
