package org.changediag.plot.internal;

import java.awt.Color;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Point2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.changediag.internal.Numbers;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.report.internal.Text;
import org.jfree.chart.ui.TextAnchor;

/** States as boxes, in a band for each regime, from left to right by the fewest moves that reach them. */
public final class ChainDiagram {
    private static final int MOST_CAUSES = 8, MOST_STATES_A_REGIME = 6, MOST_EXITS = 2;
    /** With more moves than this, their numbers would cover each other. */
    private static final int MOST_LABELS = 20;

    private static final int BOX_WIDTH = 104, BOX_HEIGHT = 36, COLUMN = 176, ROW = 62;
    private static final int MARGIN = 16, TOP = 44, HEADING = 22, LONGEST_NAME = 14;

    private final Problem problem;
    private final Chain chain;
    private final Canvas canvas = new Canvas();
    private final Map<Integer, Point2D> centres = new LinkedHashMap<>();

    private ChainDiagram(Problem problem) {
        this.problem = problem;
        chain = problem.chain();
    }

    public static Drawing draw(Problem problem, String title) {
        return new ChainDiagram(problem).draw(title);
    }

    private Drawing draw(String title) {
        int bottom = place() + (chain.leavesCauses() ? 12 : 0);
        int width = (int) Math.max(
                520, centres.values().stream().mapToDouble(Point2D::getX).max().orElseThrow() + BOX_WIDTH + MARGIN);
        boolean labelled =
                centres.keySet().stream().flatMapToInt(this::shownTargets).count() <= MOST_LABELS;
        centres.keySet().forEach(from -> shownTargets(from).forEach(to -> arrow(from, to, labelled)));
        centres.forEach(this::box);
        centres.forEach(this::exits);
        canvas.text(title, 15, width / 2.0, 22, TextAnchor.CENTER);
        String key = labelled
                ? "An arrow gives the probability of that move at a step. Otherwise the state stays."
                : "An arrow is a possible move. There are too many to give their probabilities.";
        canvas.text(key, 11, MARGIN, bottom, TextAnchor.TOP_LEFT);
        int hidden = chain.stateCount() - centres.size();
        if (hidden > 0) {
            String note = Numbers.format("%,d of the %,d states are not shown.", hidden, chain.stateCount());
            canvas.text(note, 11, MARGIN, bottom + 16, TextAnchor.TOP_LEFT);
        }
        return canvas.drawing(width, bottom + 40);
    }

    private IntStream shownTargets(int from) {
        return Arrays.stream(chain.targets(from)).filter(to -> centres.containsKey(to) && !leavesCause(from, to));
    }

    private boolean leavesCause(int from, int to) {
        return chain.cause(from) > 0 && chain.cause(from) != chain.cause(to);
    }

    /** Moves out of a cause would cross the other arrows, so the likeliest are written below the box. */
    private void exits(int from, Point2D centre) {
        List<String> exits = Arrays.stream(chain.targets(from))
                .filter(to -> leavesCause(from, to))
                .boxed()
                .sorted(Comparator.comparingDouble(to -> -chain.transition(from, to)))
                .map(to -> Text.shortened(chain.name(to), LONGEST_NAME) + " "
                        + Numbers.rounded(chain.transition(from, to), 3))
                .toList();
        for (int k = 0; k < Math.min(exits.size(), MOST_EXITS); k++) {
            String more = k == MOST_EXITS - 1 && exits.size() > MOST_EXITS ? ", …" : "";
            canvas.text(
                    "→ " + exits.get(k) + more,
                    9,
                    centre.getX() - BOX_WIDTH / 2.0 + 4,
                    centre.getY() + BOX_HEIGHT / 2.0 + 10 * (k + 1),
                    TextAnchor.BASELINE_LEFT);
        }
    }

    /** Gives each state that is shown its place, and returns the height that they take. */
    private int place() {
        int[] depths = depths();
        List<int[]> bands = IntStream.rangeClosed(0, Math.min(problem.causeCount(), MOST_CAUSES))
                .mapToObj(regime -> Arrays.stream(chain.statesOf(regime))
                        .boxed()
                        .sorted(Comparator.comparingInt(state -> depths[state]))
                        .limit(MOST_STATES_A_REGIME)
                        .mapToInt(state -> state)
                        .toArray())
                .filter(band -> band.length > 0)
                .toList();
        int top = TOP;
        int firstColumn = 0;
        for (int[] band : bands) {
            List<Integer> levels = Arrays.stream(band)
                    .map(state -> depths[state])
                    .distinct()
                    .boxed()
                    .toList();
            int regime = chain.cause(band[0]);
            int[] filled = new int[levels.size()];
            for (int state : band) {
                int level = levels.indexOf(depths[state]);
                centres.put(
                        state,
                        new Point2D.Double(
                                MARGIN + BOX_WIDTH / 2.0 + COLUMN * (firstColumn + level),
                                top + HEADING + BOX_HEIGHT / 2.0 + ROW * filled[level]++));
            }
            canvas.text(
                    regime == 0 ? "normal" : "cause: " + Style.shortened(problem.causeName(regime)),
                    12,
                    MARGIN + COLUMN * firstColumn,
                    top + HEADING - 6,
                    TextAnchor.BASELINE_LEFT);
            top += HEADING + ROW * Arrays.stream(filled).max().orElseThrow() - 8;
            // Causes begin to the right of all normal states, so that no arrow to one of them crosses a box.
            firstColumn = regime == 0 ? levels.size() : firstColumn;
        }
        return top;
    }

    /** The fewest moves from a state in which the chain may start. */
    private int[] depths() {
        int[] depths = new int[chain.stateCount()];
        Arrays.fill(depths, Integer.MAX_VALUE);
        Deque<Integer> queue = new ArrayDeque<>();
        IntStream.range(0, depths.length)
                .filter(state -> chain.start(state) > 0)
                .forEach(state -> {
                    depths[state] = chain.cause(state) == 0 ? 0 : 1;
                    queue.add(state);
                });
        while (!queue.isEmpty()) {
            int from = queue.remove();
            for (int to : chain.targets(from)) {
                if (depths[to] > depths[from] + 1) {
                    depths[to] = depths[from] + 1;
                    queue.add(to);
                }
            }
        }
        return depths;
    }

    private void box(int state, Point2D centre) {
        Shape box = new RoundRectangle2D.Double(
                centre.getX() - BOX_WIDTH / 2.0, centre.getY() - BOX_HEIGHT / 2.0, BOX_WIDTH, BOX_HEIGHT, 10, 10);
        Color colour = chain.cause(state) == 0 ? Style.GREY : Style.colour(chain.cause(state) - 1);
        canvas.fill(box, Color.WHITE);
        canvas.fill(box, Style.translucent(colour, Style.OPACITY));
        canvas.draw(box, colour, Style.solid(1.2));
        String name = Text.shortened(chain.name(state), LONGEST_NAME);
        String cost = "delay cost " + Numbers.rounded(chain.delayCost(state), 3);
        canvas.text(name, 12, centre.getX(), centre.getY() - 7, TextAnchor.CENTER);
        canvas.text(cost, 10, centre.getX(), centre.getY() + 8, TextAnchor.CENTER);
    }

    private void arrow(int from, int to, boolean labelled) {
        Point2D start = Objects.requireNonNull(centres.get(from));
        Point2D end = Objects.requireNonNull(centres.get(to));
        double x1 = start.getX(), y1 = start.getY(), x2 = end.getX(), y2 = end.getY();
        double half = BOX_WIDTH / 2.0;
        double columns = (x2 - x1) / COLUMN;
        CubicCurve2D curve = new CubicCurve2D.Double();
        if (columns > 0 && chain.cause(from) != chain.cause(to)) {
            curve.setCurve(x1, y1 + BOX_HEIGHT / 2.0, x1, y2, x1, y2, x2 - half, y2);
        } else if (columns == 1) {
            double middle = x2 - COLUMN / 2.0;
            curve.setCurve(x1 + half, y1 - 6, middle, y1 - 6, middle, y2 - 6, x2 - half, y2 - 6);
        } else if (columns == 0) {
            double bulge = x1 + half + (to > from ? 24 : 64);
            curve.setCurve(x1 + half, y1 + 6, bulge, y1 + 6, bulge, y2 + 12, x2 + half, y2 + 12);
        } else {
            double side = Math.signum(columns) * half;
            double dip = Math.max(y1, y2) + (columns == -1 ? 12 : 40);
            curve.setCurve(x1 + side, y1 + 12, x1 + 1.5 * side, dip, x2 - 1.5 * side, dip, x2 - side, y2 + 12);
        }
        canvas.draw(curve, Style.GREY, Style.solid(1.1));
        canvas.fill(head(curve), Style.GREY);
        if (labelled) {
            label(Numbers.rounded(chain.transition(from, to), 3), curve, chain.cause(from) != chain.cause(to));
        }
    }

    /** A move within a regime is labelled at its middle, and a change where its arrow has left the common stem. */
    private void label(String text, CubicCurve2D curve, boolean isChange) {
        CubicCurve2D rest = new CubicCurve2D.Double();
        curve.subdivide(null, rest);
        if (isChange) {
            rest.subdivide(null, rest);
            // Changes from normal states that stand above each other share a curve, so their labels are stacked.
            double row = (curve.getY1() - TOP - HEADING - BOX_HEIGHT) / ROW;
            canvas.text(text, 10, rest.getX1() + 14, rest.getY1() - 8 + 18 * row, TextAnchor.CENTER);
        } else {
            canvas.text(text, 10, rest.getX1(), rest.getY1() - 7, TextAnchor.CENTER);
        }
    }

    private static Shape head(CubicCurve2D curve) {
        AffineTransform move = AffineTransform.getTranslateInstance(curve.getX2(), curve.getY2());
        move.rotate(curve.getX2() - curve.getCtrlX2(), curve.getY2() - curve.getCtrlY2());
        return move.createTransformedShape(new Polygon(new int[] {0, -8, -8}, new int[] {0, -3, 3}, 3));
    }
}
