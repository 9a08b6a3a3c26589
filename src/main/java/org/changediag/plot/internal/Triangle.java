package org.changediag.plot.internal;

import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.changediag.boundary.internal.Simplex;
import org.changediag.model.Posterior;
import org.jfree.chart.ui.TextAnchor;

/** The regions of a rule over three regimes, under the paper's map L: each probability is the height above a side. */
public final class Triangle {
    private static final int DIVISIONS = 300;
    private static final List<Point2D> CORNERS = List.of(
            new Point2D.Double(40, 440),
            new Point2D.Double(480, 440),
            new Point2D.Double(260, 440 - 220 * Math.sqrt(3)));

    private Triangle() {}

    public static Drawing draw(Scene scene) {
        SimplexCanvas canvas = frame(scene);
        regions(canvas, scene);
        return canvas.finish(SimplexCanvas.WIDTH);
    }

    static SimplexCanvas frame(Scene scene) {
        SimplexCanvas canvas = new SimplexCanvas(scene, CORNERS);
        for (int corner = 0; corner < CORNERS.size(); corner++) {
            canvas.edge(corner, (corner + 1) % CORNERS.size(), Style.INK);
        }
        canvas.nameCorner(0, -12, 8, TextAnchor.TOP_LEFT);
        canvas.nameCorner(1, 12, 8, TextAnchor.TOP_RIGHT);
        canvas.nameCorner(2, 0, -6, TextAnchor.BOTTOM_CENTER);
        return canvas;
    }

    static void regions(SimplexCanvas canvas, Scene scene) {
        Actions actions = new Actions(scene);
        Outlines outlines = outlines(scene, actions::at);
        Set<String> keys = new HashSet<>();
        for (int action :
                Arrays.stream(outlines.labels()).filter(actions::isShaded).toArray()) {
            Shape region = canvas.region(outlines, action, scene::posterior);
            canvas.fill(region, actions.fill(action));
            canvas.draw(
                    actions.isChoice(action) ? canvas.border(outlines, action, scene::posterior) : region,
                    actions.isChoice(action) ? Style.translucent(Style.GREY, 0.5) : actions.colour(action),
                    Style.solid(actions.isChoice(action) ? 0.5 : 1.6));
            if (keys.add(actions.words(action))) {
                canvas.regionKey(actions.words(action), actions.colour(action), actions.fill(action));
            }
        }
        if (!scene.problem().hasEpisodes()) {
            ties(canvas, scene);
        }
        if (scene.overlay() != null) {
            canvas.overlay(outlines(scene, scene.overlay()::decide), scene::posterior);
        }
    }

    private static Outlines outlines(Scene scene, ToIntFunction<double[]> action) {
        return new Outlines(DIVISIONS, shares -> action.applyAsInt(scene.posterior(shares)));
    }

    /** Draws h_a = h_b for each two causes of the triangle, as far as those two are the cheapest. */
    private static void ties(SimplexCanvas canvas, Scene scene) {
        int[] causes =
                Arrays.stream(scene.regimes()).filter(regime -> regime > 0).toArray();
        Stroke dashes = Style.dashed(1, 6, 4);
        for (int a = 0; a < causes.length; a++) {
            for (int b = a + 1; b < causes.length; b++) {
                List<double[]> tie = tie(scene, causes[a], causes[b]);
                if (!tie.isEmpty()) {
                    canvas.draw(Canvas.polyline(tie.stream().map(canvas::at).toList()), Style.GREY, dashes);
                }
            }
        }
        String pair = "h" + subscript(causes[0]) + " = h" + subscript(causes[1]);
        canvas.lineKey(causes.length == 2 ? pair : "two causes cost the same", Style.GREY, dashes);
    }

    private static List<double[]> tie(Scene scene, int a, int b) {
        List<double[]> ends = new ArrayList<>();
        for (int side = 0; side < CORNERS.size(); side++) {
            double[] from = scene.posterior(Simplex.corner(3, side));
            double[] to = scene.posterior(Simplex.corner(3, (side + 1) % 3));
            double first = lead(scene.rule().at(from), a, b);
            double second = lead(scene.rule().at(to), a, b);
            if (first == 0 || first * second < 0) {
                ends.add(Simplex.between(from, to, first == 0 ? 0 : first / (first - second)));
            }
        }
        return IntStream.rangeClosed(0, ends.size() == 2 ? DIVISIONS : -1)
                .mapToObj(step -> Simplex.between(ends.get(0), ends.get(1), (double) step / DIVISIONS))
                .filter(point -> isCheapest(scene.rule().at(point), a))
                .toList();
    }

    private static double lead(Posterior posterior, int a, int b) {
        return posterior.stoppingCost(b) - posterior.stoppingCost(a);
    }

    private static boolean isCheapest(Posterior posterior, int cause) {
        return posterior.stoppingCost(cause) <= posterior.stoppingCost() * (1 + 1e-9);
    }

    static String subscript(int number) {
        StringBuilder digits = new StringBuilder();
        Integer.toString(number).chars().forEach(digit -> digits.append((char) ('₀' + digit - '0')));
        return digits.toString();
    }
}
