package org.changediag.plot.internal;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.changediag.boundary.internal.PolicyProbe;
import org.changediag.boundary.internal.Simplex;
import org.changediag.policy.Rule;
import org.jfree.chart.ui.TextAnchor;

/**
 * The regions of a rule for M = 3, as glass bodies in a tetrahedron. A body is its traces on the faces, and a cap that
 * rays from its corner find.
 */
public final class Tetrahedron {
    private static final int FACE_DIVISIONS = 150;
    private static final int CAP_DIVISIONS = 30;
    private static final int WIRES = 8;
    private static final int WIRE_STEPS = 80;
    private static final int LETTER_WIDTH = 8;

    /** A parallel projection in which the edge from corner 0 to corner 2 lies behind. */
    private static final List<Point2D> CORNERS = List.of(
            new Point2D.Double(24, 330),
            new Point2D.Double(340, 442),
            new Point2D.Double(496, 262),
            new Point2D.Double(262, 58));

    private final Scene scene;
    private final SimplexCanvas canvas;

    private Tetrahedron(Scene scene) {
        this.scene = scene;
        canvas = new SimplexCanvas(scene, CORNERS);
    }

    public static Drawing draw(Scene scene) {
        return new Tetrahedron(scene).draw();
    }

    private Drawing draw() {
        canvas.edge(0, 2, Style.translucent(Style.GREY, 0.6));
        IntStream.range(0, CORNERS.size()).forEach(this::face);
        IntStream.range(1, CORNERS.size()).forEach(this::cap);
        for (int[] edge : new int[][] {{0, 1}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}) {
            canvas.edge(edge[0], edge[1], Style.INK);
        }
        canvas.nameCorner(0, -16, 26, TextAnchor.TOP_LEFT);
        canvas.nameCorner(1, 0, 7, TextAnchor.TOP_CENTER);
        canvas.nameCorner(2, 8, 0, TextAnchor.CENTER_LEFT);
        canvas.nameCorner(3, 0, -6, TextAnchor.BOTTOM_CENTER);
        return canvas.finish(SimplexCanvas.WIDTH + LETTER_WIDTH * scene.name(2).length());
    }

    /** Turns three shares into a point of the face opposite a corner. */
    private static UnaryOperator<double[]> opposite(int corner) {
        int[] face = IntStream.range(0, CORNERS.size()).filter(i -> i != corner).toArray();
        return shares -> Simplex.onFace(CORNERS.size(), face, shares);
    }

    private void face(int corner) {
        Outlines outlines = outlines(scene.rule(), corner);
        for (int cause : outlines.labels()) {
            if (cause != Rule.GO_ON) {
                Shape trace = canvas.region(outlines, cause, opposite(corner));
                canvas.fill(trace, Style.translucent(scene.colour(cause), 0.1));
                canvas.draw(canvas.border(outlines, cause, opposite(corner)), scene.colour(cause), Style.solid(1.4));
            }
        }
        if (scene.overlay() != null) {
            canvas.overlay(outlines(scene.overlay(), corner), opposite(corner));
        }
    }

    private static Outlines outlines(PolicyProbe probe, int corner) {
        UnaryOperator<double[]> face = opposite(corner);
        return new Outlines(FACE_DIVISIONS, shares -> probe.decide(face.apply(shares)));
    }

    private void cap(int cause) {
        UnaryOperator<double[]> face = opposite(cause);
        UnaryOperator<double[]> surface =
                shares -> scene.rule().reach(cause, face.apply(shares)).point();
        Color colour = scene.colour(cause);
        // Where the cap folds over on the page, its two sides are filled apart, or they would cancel.
        Outlines sides = new Outlines(CAP_DIVISIONS, shares -> side(surface, shares));
        for (int side : sides.labels()) {
            canvas.fill(canvas.region(sides, side, surface), Style.translucent(colour, 0.25));
        }
        for (int family = 0; family < 3; family++) {
            for (int wire = 1; wire < WIRES; wire++) {
                canvas.draw(
                        wire(surface, family, (double) wire / WIRES), Style.translucent(colour, 0.6), Style.solid(0.6));
            }
        }
        canvas.regionKey("declare " + scene.name(cause), colour, Style.translucent(colour, Style.OPACITY));
    }

    /** Which side of the surface faces the reader: 1 or 0, by the turn of a small triangle on it. */
    private int side(UnaryOperator<double[]> surface, double[] shares) {
        Point2D[] patch = new Point2D[3];
        Arrays.setAll(patch, i -> canvas.at(surface.apply(Simplex.between(shares, Simplex.corner(3, i), 0.03))));
        return new Line2D.Double(patch[0], patch[1]).relativeCCW(patch[2]) > 0 ? 1 : 0;
    }

    /** The line on the surface along which one of the three shares is fixed. */
    private Shape wire(UnaryOperator<double[]> surface, int family, double share) {
        double[] apex = Simplex.corner(3, family);
        double[] from = Simplex.between(Simplex.corner(3, (family + 1) % 3), apex, share);
        double[] to = Simplex.between(Simplex.corner(3, (family + 2) % 3), apex, share);
        return Canvas.polyline(IntStream.rangeClosed(0, WIRE_STEPS)
                .mapToObj(step -> canvas.at(surface.apply(Simplex.between(from, to, (double) step / WIRE_STEPS))))
                .toList());
    }
}
