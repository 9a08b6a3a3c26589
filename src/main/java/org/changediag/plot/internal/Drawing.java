package org.changediag.plot.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.internal.AtomicFiles;
import org.changediag.plot.Figure;
import org.jfree.chart.ChartUtils;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;

/** A figure as a size in points and a painter, which may be run many times. */
public record Drawing(int width, int height, Consumer<Graphics2D> painter) implements Figure {
    private static final int PNG_SCALE = 2;

    /** Figures side by side, with their middles level. */
    public static Drawing row(List<? extends Figure> figures) {
        List<Drawing> drawings = figures.stream().map(Drawing.class::cast).toList();
        int height = drawings.stream().mapToInt(Drawing::height).max().orElseThrow();
        Drawing row = new Drawing(0, height, graphics -> {});
        for (Drawing next : drawings) {
            row = row.plus(next, row.width, (height - next.height) / 2);
        }
        return row;
    }

    /** Figures above each other, with their middles in line. */
    public static Drawing column(List<? extends Figure> figures) {
        List<Drawing> drawings = figures.stream().map(Drawing.class::cast).toList();
        int width = drawings.stream().mapToInt(Drawing::width).max().orElseThrow();
        Drawing column = new Drawing(width, 0, graphics -> {});
        for (Drawing next : drawings) {
            column = column.plus(next, (width - next.width) / 2, column.height);
        }
        return column;
    }

    private Drawing plus(Drawing other, int x, int y) {
        return new Drawing(Math.max(width, x + other.width), Math.max(height, y + other.height), graphics -> {
            painter.accept(graphics);
            Graphics2D moved = (Graphics2D) graphics.create();
            moved.translate(x, y);
            other.painter.accept(moved);
            moved.dispose();
        });
    }

    /** Refuses what {@link #save} would refuse. Call it before long work whose picture goes there. */
    public static void checkSavable(Path file) {
        if (!endsWith(file, ".svg") && !endsWith(file, ".png") && !endsWith(file, ".pdf")) {
            throw new InvalidInputException(file + ": is not a picture's name: end it with .pdf, .svg or .png");
        }
        AtomicFiles.checkWritable(file);
        Style.checkFonts();
    }

    private static boolean endsWith(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    @Override
    public void save(Path file) {
        checkSavable(file);
        if (endsWith(file, ".svg")) {
            AtomicFiles.write(file, svg() + "\n");
        } else if (endsWith(file, ".pdf")) {
            AtomicFiles.write(file, out -> Pdf.write(width, height, this::paint, out));
        } else {
            AtomicFiles.write(file, out -> out.write(png()));
        }
    }

    @Override
    public String svg() {
        // Ids come from the content, so that they repeat between runs and differ between the figures of one page.
        return svg("f" + Integer.toHexString(svg("").hashCode()));
    }

    private String svg(String idPrefix) {
        Style.checkFonts();
        SVGGraphics2D graphics = new SVGGraphics2D(width, height);
        graphics.setDefsKeyPrefix(idPrefix);
        graphics.setGeomDoubleConverter(Drawing::hundredths);
        graphics.setFontFunction(family -> Style.SVG_FONTS);
        paint(graphics);
        return graphics.getSVGElement(null, true, new ViewBox(0, 0, width, height), null, null);
    }

    private static String hundredths(double value) {
        return BigDecimal.valueOf(Math.round(100 * value), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public byte[] png() {
        Style.checkFonts();
        BufferedImage image = new BufferedImage(PNG_SCALE * width, PNG_SCALE * height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(PNG_SCALE, PNG_SCALE);
        paint(graphics);
        try {
            return ChartUtils.encodeAsPNG(image);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void paint(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        painter.accept(graphics);
        graphics.dispose();
    }
}
