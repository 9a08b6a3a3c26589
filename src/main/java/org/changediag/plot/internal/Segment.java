package org.changediag.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.changediag.boundary.internal.Simplex;
import org.changediag.internal.Numbers;
import org.changediag.model.Posterior;
import org.changediag.model.internal.PosteriorState;
import org.changediag.plot.internal.Chart.Mark;
import org.changediag.policy.ValueRule;

/** The regions of a rule over two regimes, under the costs of stopping and of going on. */
public final class Segment {
    private static final int DIVISIONS = 400;
    private static final int BISECTIONS = 30;

    /** A range of the second regime's probability, over which a rule makes one decision. */
    record Stretch(int action, double from, double to) {}

    private Segment() {}

    public static Drawing draw(Scene scene) {
        double[] x = IntStream.rangeClosed(0, DIVISIONS)
                .mapToDouble(i -> (double) i / DIVISIONS)
                .toArray();
        Chart chart = new Chart(
                        scene.title(), "posterior probability of " + scene.name(scene.regimes()[1]), "expected cost")
                .size(SimplexCanvas.WIDTH, 400);
        if (scene.problem().hasEpisodes()) {
            int cause = scene.regimes()[1];
            chart.add("a row, showing normal", Mark.LINE, Style.INK, x, costs(scene, x, at -> at.rowCost(0)))
                    .add(
                            "showing " + scene.name(cause),
                            Mark.DASHES,
                            Style.GREY,
                            x,
                            costs(scene, x, at -> at.rowCost(cause)));
        } else {
            chart.add("stopping, h", Mark.LINE, Style.INK, x, costs(scene, x, Posterior::stoppingCost));
        }
        if (scene.rule().policy().rule() instanceof ValueRule rule) {
            chart.add("going on, C", Mark.DASHES, Style.GREY, x, costs(scene, x, rule::continuationValue));
        }
        Actions actions = new Actions(scene);
        for (Stretch stretch : stretches(scene, actions::at)) {
            String name = Numbers.format("%s: %.4g to %.4g", actions.words(stretch.action), stretch.from, stretch.to);
            chart.band(name, actions.fill(stretch.action), stretch.from, stretch.to);
        }
        if (scene.overlay() != null) {
            double[] ends = stretches(scene, scene.overlay()::decide).stream()
                    .flatMapToDouble(stretch -> DoubleStream.of(stretch.from, stretch.to))
                    .filter(end -> end > 0 && end < 1)
                    .toArray();
            for (int i = 0; i < ends.length; i++) {
                chart.event(i == 0 ? "boundary by " + Scene.method(scene.overlay()) : "", ends[i], true);
            }
        }
        return chart.drawing();
    }

    private static double[] costs(Scene scene, double[] x, ToDoubleFunction<PosteriorState> cost) {
        return Arrays.stream(x)
                .map(share -> cost.applyAsDouble(scene.rule().at(point(scene, share))))
                .toArray();
    }

    static List<Stretch> stretches(Scene scene, ToIntFunction<double[]> action) {
        List<Stretch> stretches = new ArrayList<>();
        double from = 0;
        for (int i = 0; i <= DIVISIONS; i++) {
            double here = (double) i / DIVISIONS;
            double next = (double) Math.min(i + 1, DIVISIONS) / DIVISIONS;
            int decision = action.applyAsInt(point(scene, here));
            if (i == DIVISIONS || action.applyAsInt(point(scene, next)) != decision) {
                double to = Simplex.bisect(
                        share -> action.applyAsInt(point(scene, share)) == decision, here, next, BISECTIONS);
                if (decision != scene.rule().display()) {
                    stretches.add(new Stretch(decision, from, to));
                }
                from = to;
            }
        }
        return stretches;
    }

    private static double[] point(Scene scene, double share) {
        return scene.posterior(new double[] {1 - share, share});
    }
}
