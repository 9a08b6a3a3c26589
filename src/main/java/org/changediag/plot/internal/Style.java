package org.changediag.plot.internal;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.util.List;
import org.changediag.report.internal.Text;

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
