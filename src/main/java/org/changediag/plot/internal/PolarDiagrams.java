package org.changediag.plot.internal;

import java.awt.geom.Arc2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import org.changediag.boundary.internal.Simplex;
import org.jfree.chart.ui.TextAnchor;

/** The two diagrams that explain local polar coordinates for M = 2. */
public final class PolarDiagrams {
    private static final double ARC = 46;

    private PolarDiagrams() {}

    /** A rule's regions, with one point measured from the corner of each cause. */
    public static Drawing onRegions(Scene scene) {
        SimplexCanvas canvas = Triangle.frame(scene);
        Triangle.regions(canvas, scene);
        measure(canvas, 1, new double[] {0.3, 0.52, 0.18});
        measure(canvas, 2, new double[] {0.17, 0.23, 0.6});
        return canvas.finish(SimplexCanvas.WIDTH);
    }

    /** One point with its three probabilities, which are heights above the sides, and its three radii and angles. */
    public static Drawing coordinates(Scene scene) {
        SimplexCanvas canvas = Triangle.frame(scene);
        double[] point = {0.3, 0.38, 0.32};
        for (int corner = 0; corner < point.length; corner++) {
            measure(canvas, corner, point);
            double[] foot = point.clone();
            foot[(corner + 1) % 3] += point[corner] / 2;
            foot[(corner + 2) % 3] += point[corner] / 2;
            foot[corner] = 0;
            Line2D height = new Line2D.Double(canvas.at(point), canvas.at(foot));
            canvas.draw(height, Style.GREY, Style.dashed(1, 3, 3));
            label(canvas, "π" + Triangle.subscript(corner), height);
        }
        return canvas.finish(SimplexCanvas.WIDTH);
    }

    /** Draws the radius from a corner, and the angle between it and the side that leads to the next corner. */
    private static void measure(SimplexCanvas canvas, int corner, double[] point) {
        Point2D origin = canvas.at(Simplex.corner(3, corner));
        Line2D radius = new Line2D.Double(origin, canvas.at(point));
        canvas.draw(radius, Style.INK, Style.solid(1.1));
        canvas.fill(Canvas.dot(radius.getP2(), 3), Style.INK);
        label(canvas, "r" + Triangle.subscript(corner), radius);

        Arc2D arc = new Arc2D.Double(Canvas.dot(origin, ARC).getBounds2D(), 0, 0, Arc2D.OPEN);
        arc.setAngles(canvas.at(Simplex.corner(3, (corner + 1) % 3)), radius.getP2());
        canvas.draw(arc, Style.INK, Style.solid(1));
        double middle = Math.toRadians(arc.getAngleStart() + arc.getAngleExtent() / 2);
        double x = origin.getX() + (ARC + 16) * Math.cos(middle);
        double y = origin.getY() - (ARC + 16) * Math.sin(middle);
        canvas.text("β" + Triangle.subscript(corner), 13, x, y, TextAnchor.CENTER);
    }

    /** Writes beside a line, a little past its middle. */
    private static void label(Canvas canvas, String text, Line2D line) {
        double dx = line.getX2() - line.getX1();
        double dy = line.getY2() - line.getY1();
        double aside = 11 / Math.hypot(dx, dy);
        canvas.text(
                text,
                13,
                line.getX1() + 0.6 * dx + aside * dy,
                line.getY1() + 0.6 * dy - aside * dx,
                TextAnchor.CENTER);
    }
}
