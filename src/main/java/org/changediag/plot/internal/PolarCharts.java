package org.changediag.plot.internal;

import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.boundary.PolarCoordinates;
import org.changediag.boundary.internal.PolicyProbe;
import org.changediag.plot.internal.Chart.Mark;

/** The boundary r = g(beta) of a cause's region about its corner: a curve for M = 2, and slices of a surface for M = 3. */
public final class PolarCharts {
    private static final double[] DEGREES =
            IntStream.rangeClosed(0, 240).mapToDouble(i -> i / 4.0).toArray();
    private static final int[] SLICES = {0, 10, 20, 30, 40};

    private PolarCharts() {}

    public static Drawing draw(Scene scene, int cause) {
        String index = Triangle.subscript(cause);
        boolean curve = scene.problem().causeCount() == 2;
        String angle = "angle β" + index + (curve ? "" : "₁") + " (degrees)";
        Chart chart = new Chart(
                        scene.title() + (scene.title().isEmpty() ? "" : ", ") + scene.name(cause),
                        angle,
                        "radius r" + index)
                .size(SimplexCanvas.WIDTH, 460);
        int slices = curve ? 1 : SLICES.length;
        for (int i = 0; i < slices; i++) {
            String name = curve ? "boundary by " + Scene.method(scene.rule()) : "β" + index + "₂ = " + SLICES[i] + "°";
            Color colour = curve ? scene.colour(cause) : Style.colour(i);
            chart.add(name, Mark.LINE, colour, DEGREES, radii(scene.rule(), cause, SLICES[i]));
        }
        for (int i = 0; i < slices && scene.overlay() != null; i++) {
            String name = i == 0 ? "boundary by " + Scene.method(scene.overlay()) : "";
            chart.add(name, Mark.DASHES, Style.INK, DEGREES, radii(scene.overlay(), cause, SLICES[i]));
        }
        return chart.drawing();
    }

    /** The radius at each first angle, or NaN where the ray misses the simplex. */
    private static double[] radii(PolicyProbe probe, int cause, double second) {
        return Arrays.stream(DEGREES)
                .map(first -> {
                    double[] angles = {Math.toRadians(first), Math.toRadians(second)};
                    return PolarCoordinates.direction(cause, Arrays.copyOf(angles, probe.size() - 2))
                            .map(target -> PolarCoordinates.radius(
                                    cause, probe.reach(cause, target).point()))
                            .orElse(Double.NaN);
                })
                .toArray();
    }
}
