package org.changediag.plot.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.changediag.boundary.internal.PolicyProbe;
import org.changediag.model.Problem;
import org.changediag.model.Sensing;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.InTurnReading;
import org.changediag.policy.internal.SensingRule;

/**
 * Numbers what a scene's rule does at each point, and gives each number its words and colour. A decision keeps its own
 * number. With sensing, the choices of what to read follow the causes, in the order in which they are met.
 */
final class Actions {
    private static final double CHOICE_OPACITY = 0.13;

    private final Scene scene;
    private final PolicyProbe rule;
    private final Problem problem;
    private final boolean showsChoices;
    private final List<List<Integer>> choices = new ArrayList<>();

    /** The colours that the causes of the scene leave for choices. */
    private final List<Color> spare;

    Actions(Scene scene) {
        this.scene = scene;
        rule = scene.rule();
        problem = scene.problem();
        // Reading in turn depends on the stage alone, so it has no regions.
        showsChoices = problem.sensing().isPresent()
                && !(rule.policy().rule() instanceof SensingRule both && both.reading() instanceof InTurnReading);
        List<Color> taken =
                IntStream.of(scene.regimes()).mapToObj(scene::colour).toList();
        spare = IntStream.range(0, Style.COLOURS)
                .mapToObj(Style::colour)
                .filter(colour -> !taken.contains(colour))
                .toList();
    }

    int at(double[] point) {
        int decision = rule.decide(point);
        if (decision != Rule.GO_ON || !showsChoices) {
            return decision;
        }
        List<Integer> columns = Arrays.stream(rule.read(point)).boxed().toList();
        if (!choices.contains(columns)) {
            choices.add(columns);
        }
        return rule.size() + choices.indexOf(columns);
    }

    /** Whether the action's region is shaded. Where the rule only waits, or keeps its display, it is not. */
    boolean isShaded(int action) {
        return action != rule.display();
    }

    boolean isChoice(int action) {
        return action >= rule.size();
    }

    /** Grey is shared by the causes, or the choices, for which there are no colours left. */
    Color colour(int action) {
        int choice = action - rule.size();
        return choice < 0 ? scene.colour(action) : choice < spare.size() ? spare.get(choice) : Style.GREY;
    }

    Color fill(int action) {
        return Style.translucent(colour(action), isChoice(action) ? CHOICE_OPACITY : Style.OPACITY);
    }

    String words(int action) {
        boolean other = colour(action).equals(Style.GREY);
        if (isChoice(action)) {
            return "go on: " + (other ? "another choice" : choice(choices.get(action - rule.size())));
        }
        return action == 0
                ? "clear"
                : (problem.hasEpisodes() ? "raise " : "declare ") + (other ? "another cause" : scene.name(action));
    }

    private String choice(List<Integer> columns) {
        List<String> names = columns.stream()
                .map(Choices.of(CompiledProblem.of(problem)).names::get)
                .toList();
        return Style.shortened(problem.sensing().orElseThrow().choices().stream()
                .filter(choice -> Set.copyOf(choice.columns()).equals(Set.copyOf(names)))
                .map(Sensing.Choice::name)
                .findFirst()
                .orElse("read " + String.join(", ", names)));
    }
}
