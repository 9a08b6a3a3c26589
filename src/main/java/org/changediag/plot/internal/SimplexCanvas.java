package org.changediag.plot.internal;

import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;

/** What the triangle and the tetrahedron share: the map to the page, the corners' names, the path and the legend. */
final class SimplexCanvas extends Canvas {
    static final int WIDTH = 520;
    private static final Stroke OVERLAY = Style.dashed(1.5, 2, 2.5f);

    /** The legend starts here, below the picture. */
    private static final int LEGEND_TOP = 484;

    private static final int LEGEND_ROW = 18;
    private static final int LONGEST_NARROW_KEY = 34;
    private static final int MOST_DOTS = 150;

    private final Scene scene;
    private final List<Point2D> corners;
    private int keys;

    /** Takes the places on the page of the scene's corners. */
    SimplexCanvas(Scene scene, List<Point2D> corners) {
        this.scene = scene;
        this.corners = corners;
    }

    /** The place on the page of M + 1 probabilities. */
    Point2D at(double[] posterior) {
        double x = 0;
        double y = 0;
        for (int i = 0; i < corners.size(); i++) {
            x += posterior[scene.regimes()[i]] * corners.get(i).getX();
            y += posterior[scene.regimes()[i]] * corners.get(i).getY();
        }
        return new Point2D.Double(x, y);
    }

    /** The region that has a label, where a function turns the outlines' shares into posteriors. */
    Shape region(Outlines outlines, int label, UnaryOperator<double[]> posterior) {
        return polygons(outlines.loops(label).stream()
                .map(loop -> onPage(loop, posterior))
                .toList());
    }

    /** Draws a second rule's boundary. */
    void overlay(Outlines decisions, UnaryOperator<double[]> posterior) {
        draw(border(decisions, scene.rule().display(), posterior), Style.INK, OVERLAY);
    }

    /** The outline of a region, without the stretches that only follow the sides of the face. */
    Shape border(Outlines outlines, int label, UnaryOperator<double[]> posterior) {
        Path2D border = new Path2D.Double();
        for (List<double[]> loop : outlines.loops(label)) {
            int start = 0;
            for (int i = 1; i <= loop.size(); i++) {
                if (i == loop.size() || (isOnSide(loop.get(i - 1)) && isOnSide(loop.get(i)))) {
                    if (i - start > 1) {
                        border.append(polyline(onPage(loop.subList(start, i), posterior)), false);
                    }
                    start = i;
                }
            }
        }
        return border;
    }

    private static boolean isOnSide(double[] shares) {
        return Arrays.stream(shares).anyMatch(share -> share == 0);
    }

    private List<Point2D> onPage(List<double[]> shares, UnaryOperator<double[]> posterior) {
        return shares.stream().map(posterior).map(this::at).toList();
    }

    void edge(int from, int to, Color colour) {
        draw(new Line2D.Double(corners.get(from), corners.get(to)), colour, Style.solid(1));
    }

    void nameCorner(int corner, double dx, double dy, TextAnchor anchor) {
        Point2D place = corners.get(corner);
        text(scene.name(scene.regimes()[corner]), 13, place.getX() + dx, place.getY() + dy, anchor);
    }

    void regionKey(String name, Color colour, Color fill) {
        Point2D place = key(name);
        Shape box = new Rectangle2D.Double(place.getX() - 9, place.getY() - 5, 18, 10);
        fill(box, fill);
        draw(box, colour, Style.solid(1.2));
    }

    void lineKey(String name, Color colour, Stroke stroke) {
        Point2D place = key(name);
        draw(new Line2D.Double(place.getX() - 9, place.getY(), place.getX() + 9, place.getY()), colour, stroke);
    }

    /** Writes the next entry of the legend, which has two columns, and returns the place for its sign. */
    private Point2D key(String name) {
        boolean wide = name.length() > LONGEST_NARROW_KEY;
        keys += wide ? keys % 2 : 0;
        Point2D place = new Point2D.Double(40 + keys % 2 * 240, LEGEND_TOP + LEGEND_ROW * (keys / 2));
        keys += wide ? 2 : 1;
        text(name, 11, place.getX() + 15, place.getY(), TextAnchor.CENTER_LEFT);
        return place;
    }

    /** Adds what lies on top of the regions, and ends the picture. */
    Drawing finish(int width) {
        text(scene.title(), 14, width / 2.0, 10, TextAnchor.TOP_CENTER);
        if (scene.overlay() != null) {
            lineKey("boundary by " + Scene.method(scene.overlay()), Style.INK, OVERLAY);
        }
        if (scene.track() != null) {
            keys += keys % 2;
            path(scene.track());
        }
        return drawing(width, LEGEND_TOP + LEGEND_ROW * ((keys + 1) / 2));
    }

    private void path(Track track) {
        List<Point2D> points = track.posteriors().stream().map(this::at).toList();
        draw(polyline(points), Style.INK, Style.solid(points.size() <= MOST_DOTS ? 1.1 : 0.5));
        if (points.size() <= MOST_DOTS) {
            points.forEach(point -> fill(dot(point, 1.9), Style.INK));
        }
        long change = points.size() - 1 - (track.alarmTime() - track.changeTime());
        if (track.declared() > 0 && change >= 0 && change < points.size()) {
            markChange(points.get((int) change));
        }
        if (track.cause() > 0) {
            markChange(key("change at θ = " + track.changeTime() + ": " + scene.name(track.cause())));
        }
        if (track.declared() == 0) {
            return;
        }
        String alarm = track.alarmTime() < track.changeTime() ? "false alarm" : "alarm";
        markAlarm(points.get(points.size() - 1), track);
        markAlarm(key(alarm + " at n = " + track.alarmTime() + ": " + scene.name(track.declared())), track);
    }

    private void markChange(Point2D place) {
        fill(dot(place, 4.5), Color.WHITE);
        draw(dot(place, 4.5), Style.INK, Style.solid(1.4));
    }

    private void markAlarm(Point2D place, Track track) {
        Shape diamond = ShapeUtils.createTranslatedShape(ShapeUtils.createDiamond(6), place.getX(), place.getY());
        fill(diamond, scene.colour(track.declared()));
        draw(diamond, Style.INK, Style.solid(1));
    }
}
