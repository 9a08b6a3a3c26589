package org.changediag.plot.internal;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.changediag.model.Problem;
import org.changediag.report.internal.Text;
import org.jfree.chart.util.ShapeUtils;

/** The colours, strokes and type that all figures share. */
public final class Style {
    public static final Color INK = new Color(0x222222);
    public static final Color GREY = new Color(0x777777);
    static final Color FAINT = new Color(0xe4e4e4);

    /** Families as wide as Java's usual sans serif, by which text is laid out. */
    static final String SVG_FONTS = "DejaVu Sans, Verdana, sans-serif";

    /** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
    private static final List<Color> PALETTE = List.of(
            new Color(0x0072b2),
            new Color(0xd55e00),
            new Color(0x009e73),
            new Color(0xcc79a7),
            new Color(0xe69f00),
            new Color(0x56b4e9));

    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-3.8, -3.8, 7.6, 7.6),
            new Rectangle2D.Double(-3.4, -3.4, 6.8, 6.8),
            ShapeUtils.createUpTriangle(4.3f),
            ShapeUtils.createDiamond(4.9f),
            ShapeUtils.createDownTriangle(4.3f),
            ShapeUtils.createRegularCross(4.8f, 1.5f));

    private static final List<float[]> DASHES =
            List.of(new float[0], new float[] {7, 3}, new float[] {1.5f, 2}, new float[] {7, 2, 1.5f, 2}, new float[] {
                3.5f, 3.5f
            });

    /** How many colours there are before they repeat. */
    public static final int COLOURS = PALETTE.size();

    /** The opacity of a shaded region. */
    static final double OPACITY = 0.3;

    private static final int LONGEST_NAME = 28;

    private Style() {}

    /** The colour of a series or a cause, counted from 0. */
    public static Color colour(int index) {
        return PALETTE.get(index % COLOURS);
    }

    /**
     * The marker of a series, counted from 0. Six shapes are filled, and then open, so that twelve differ in grey.
     */
    static Shape marker(int index) {
        return MARKERS.get(index % MARKERS.size());
    }

    static boolean isFilled(int index) {
        return index / MARKERS.size() % 2 == 0;
    }

    /** Five patterns against twelve markers, so that neighbours and lines with the same shape differ. */
    static Stroke line(int index) {
        float[] pattern = DASHES.get(index % DASHES.size());
        return pattern.length == 0 ? solid(1.4) : dashed(1.4, pattern);
    }

    static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) Math.round(255 * opacity));
    }

    static Stroke solid(double width) {
        return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    static Stroke dashed(double width, float... pattern) {
        return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    static Font font(int size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }

    /** The name of a cause, or of regime 0. */
    public static String name(Problem problem, int regime) {
        return regime > 0 ? shortened(problem.causeName(regime)) : problem.hasEpisodes() ? "normal" : "no change";
    }

    /** A user's name, cut to a length that leaves room for the picture. */
    public static String shortened(String name) {
        return Text.shortened(name, LONGEST_NAME);
    }

    /**
     * Text that shows as typed. XML cannot hold control characters, and JFreeSVG lets a character entity
     * through unescaped unless an invisible joiner breaks it.
     */
    static String literal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", " ").replaceAll("&(?=#?\\w+;)", "&\u2060");
    }

    /** Fails with the remedy where Java can lay out no text, as in a slim container. */
    public static void checkFonts() {
        try {
            font(12).getStringBounds("x", new FontRenderContext(null, true, true));
        } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
            throw new IllegalStateException(
                    "pictures need a font, and Java finds none: install fontconfig and a font"
                            + " (on Debian: apt-get install fontconfig fonts-dejavu-core libharfbuzz0b)",
                    e);
        }
    }
}
