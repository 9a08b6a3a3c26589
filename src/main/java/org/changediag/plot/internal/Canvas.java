package org.changediag.plot.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** Collects shapes and text in the order of painting. Coordinates are in points, from the top left. */
class Canvas {
    /** A polyline drops the points that would move it by less than this. */
    private static final double TOLERANCE = 0.05;

    private final List<Consumer<Graphics2D>> steps = new ArrayList<>();

    void fill(Shape shape, Color colour) {
        steps.add(graphics -> {
            graphics.setColor(colour);
            graphics.fill(shape);
        });
    }

    void draw(Shape shape, Color colour, Stroke stroke) {
        steps.add(graphics -> {
            graphics.setColor(colour);
            graphics.setStroke(stroke);
            graphics.draw(shape);
        });
    }

    void text(String text, int size, double x, double y, TextAnchor anchor) {
        steps.add(graphics -> {
            graphics.setColor(Style.INK);
            graphics.setFont(Style.font(size));
            TextUtils.drawAlignedString(Style.literal(text), graphics, (float) x, (float) y, anchor);
        });
    }

    Drawing drawing(int width, int height) {
        List<Consumer<Graphics2D>> all = List.copyOf(steps);
        return new Drawing(width, height, graphics -> all.forEach(step -> step.accept(graphics)));
    }

    static Shape dot(Point2D centre, double radius) {
        return new Ellipse2D.Double(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
    }

    static Path2D polyline(List<Point2D> points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).getX(), points.get(0).getY());
        extend(path, points, 0, points.size() - 1);
        return path;
    }

    static Path2D polygons(List<List<Point2D>> loops) {
        Path2D path = new Path2D.Double();
        for (List<Point2D> loop : loops) {
            path.append(polyline(loop), false);
            path.closePath();
        }
        return path;
    }

    /** Douglas and Peucker's simplification. */
    private static void extend(Path2D path, List<Point2D> points, int from, int to) {
        Line2D chord = new Line2D.Double(points.get(from), points.get(to));
        int farthest = from;
        double distance = TOLERANCE;
        for (int i = from + 1; i < to; i++) {
            if (chord.ptSegDist(points.get(i)) > distance) {
                distance = chord.ptSegDist(points.get(i));
                farthest = i;
            }
        }
        if (farthest == from) {
            path.lineTo(chord.getX2(), chord.getY2());
        } else {
            extend(path, points, from, farthest);
            extend(path, points, farthest, to);
        }
    }
}
