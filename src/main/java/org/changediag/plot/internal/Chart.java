package org.changediag.plot.internal;

import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * Builds a chart of lines and points, with error bars and log axes where asked. A point that is not finite, or not
 * positive on a log axis, is left out.
 */
public final class Chart {
    /** How a series is drawn. */
    public enum Mark {
        LINE,
        DASHES,
        POINTS,
        LINE_AND_POINTS;

        boolean hasPoints() {
            return this == POINTS || this == LINE_AND_POINTS;
        }
    }

    /** A series or an event whose name is empty has no entry in the legend. */
    private record Series(String name, Mark mark, Color colour, double[] x, double[] y, double[] error) {}

    private record Event(String name, double x, Stroke stroke) {}

    /** A range of x. */
    public record Band(String name, Color colour, double from, double to) {}

    private record Lane(String name, List<Band> bands) {}

    private static final int LANE_HEIGHT = 16;

    /** The height that the title, the axis and the legend leave to the plot is about this share. */
    private static final double PLOT_SHARE = 0.75;

    static {
        // JFreeChart would otherwise write an upright axis label as outlines, which nobody can search or edit.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Band> bands = new ArrayList<>();
    private final List<Lane> lanes = new ArrayList<>();
    private List<String> categories = List.of();
    private double[] xTicks = {};
    private @Nullable Range yRange;
    private boolean logX;
    private boolean logY;
    private boolean legendBeside;
    private int width = 640;
    private int height = 400;

    public Chart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public Chart logX(boolean log) {
        logX = log;
        return this;
    }

    public Chart logY(boolean log) {
        logY = log;
        return this;
    }

    /** Makes x = 0, 1, ... stand for these names. The chart lies on its side, so that long names fit. */
    public Chart categories(List<String> names) {
        categories = List.copyOf(names);
        return this;
    }

    /** Puts the ticks of x at these values, in place of round ones. */
    public Chart xTicks(double... values) {
        xTicks = values.clone();
        return this;
    }

    /** Lists the series in one column to the right, which is easier to read than rows below where there are many. */
    public Chart legendBeside(boolean beside) {
        legendBeside = beside;
        return this;
    }

    public Chart yRange(double low, double high) {
        yRange = new Range(low, high);
        return this;
    }

    public Chart size(int width, int height) {
        this.width = width;
        this.height = height;
        return this;
    }

    /** Adds a series in the next colour, with a bar from y - error to y + error at each point. */
    public Chart add(String name, Mark mark, double[] x, double[] y, double[] error) {
        series.add(new Series(name, mark, Style.colour(series.size()), x, y, error));
        return this;
    }

    /** Adds a series with no error bars. */
    public Chart add(String name, Mark mark, Color colour, double[] x, double[] y) {
        series.add(new Series(name, mark, colour, x, y, new double[x.length]));
        return this;
    }

    /** Adds a vertical line, named in the legend. */
    public Chart event(String name, double x, boolean dashed) {
        events.add(new Event(name, x, dashed ? Style.dashed(1.1, 5, 4) : Style.solid(1.1)));
        return this;
    }

    /** Shades a range of x, named in the legend. */
    Chart band(String name, Color colour, double from, double to) {
        bands.add(new Band(name, colour, from, to));
        return this;
    }

    /** Adds a named row of bars below the range of y, which must have been set. */
    public Chart lane(String name, List<Band> bars) {
        lanes.add(new Lane(name, bars));
        return this;
    }

    public Drawing drawing() {
        int whole = height + LANE_HEIGHT * lanes.size();
        return new Drawing(
                width, whole, graphics -> chart().draw(graphics, new Rectangle2D.Double(0, 0, width, whole)));
    }

    private JFreeChart chart() {
        XYPlot plot = frame();
        LegendItemCollection legend = new LegendItemCollection();
        for (int i = 0; i < series.size(); i++) {
            plot.setDataset(i, dataset(series.get(i)));
            plot.setRenderer(i, renderer(series.get(i), i));
            if (!series.get(i).name.isEmpty()) {
                legend.add(plot.getRenderer(i).getLegendItem(i, 0));
            }
        }
        for (Band band : bands) {
            plot.addDomainMarker(
                    new IntervalMarker(band.from, band.to, band.colour, Style.solid(1), null, null, 1),
                    Layer.BACKGROUND);
            legend.add(new LegendItem(Style.literal(band.name), band.colour));
        }
        for (Event event : events) {
            plot.addDomainMarker(new ValueMarker(event.x, Style.INK, event.stroke));
            if (!event.name.isEmpty()) {
                Line2D key = new Line2D.Double(0, -7, 0, 7);
                legend.add(new LegendItem(Style.literal(event.name), null, null, null, key, event.stroke, Style.INK));
            }
        }
        plot.setFixedLegendItems(legend);
        JFreeChart chart = new JFreeChart(title.isEmpty() ? null : Style.literal(title), Style.font(14), plot, true);
        chart.setBackgroundPaint(null);
        chart.setPadding(new RectangleInsets(8, 0, 4, 12));
        chart.getLegend().setItemFont(Style.font(12));
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
        if (legendBeside) {
            chart.getLegend().setPosition(RectangleEdge.RIGHT);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(3, 4, 3, 0));
            chart.getLegend().setMargin(0, 8, 0, 0);
        }
        return chart;
    }

    private XYPlot frame() {
        ValueAxis x =
                !categories.isEmpty() ? Axes.named(categories) : logX ? Axes.logarithmic(xTicks) : Axes.linear(xTicks);
        ValueAxis y = logY ? Axes.logarithmic() : Axes.linear();
        XYPlot plot = new XYPlot(null, styled(x, xLabel), styled(y, yLabel), null);
        if (y instanceof NumberAxis linear && series.stream().anyMatch(one -> one.mark.hasPoints())) {
            // A margin below 0 keeps the markers of a reference whole.
            linear.setAutoRangeStickyZero(false);
        }
        if (yRange != null) {
            y.setRange(yRange);
        }
        if (yRange != null && !lanes.isEmpty()) {
            addLanes(plot, yRange);
        }
        if (!categories.isEmpty()) {
            plot.setOrientation(PlotOrientation.HORIZONTAL);
            x.setInverted(true);
        }
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinesVisible(!categories.isEmpty());
        plot.setDomainGridlinePaint(Style.FAINT);
        plot.setRangeGridlinePaint(Style.FAINT);
        plot.setRangeGridlineStroke(Style.solid(0.7));
        return plot;
    }

    private void addLanes(XYPlot plot, Range range) {
        Map<Double, String> ticks = new TreeMap<>();
        Arrays.stream(Axes.evenValues(range)).forEach(value -> ticks.put(value, Axes.label(value)));
        double step = range.getLength() * LANE_HEIGHT / (PLOT_SHARE * height);
        double middle = range.getLowerBound() - 0.3 * step;
        for (Lane lane : lanes) {
            middle -= step;
            ticks.put(middle, lane.name);
            for (Band bar : lane.bands) {
                plot.addAnnotation(new XYBoxAnnotation(
                        bar.from, middle - 0.38 * step, bar.to, middle + 0.38 * step, null, null, bar.colour));
            }
        }
        plot.setRangeAxis(styled(Axes.named(ticks), yLabel));
        plot.getRangeAxis().setRange(middle - 0.7 * step, range.getUpperBound());
    }

    private static ValueAxis styled(ValueAxis axis, String label) {
        axis.setLabel(Style.literal(label));
        axis.setLabelFont(Style.font(13));
        axis.setTickLabelFont(Style.font(11));
        axis.setLowerMargin(0.03);
        axis.setUpperMargin(0.03);
        return axis;
    }

    private YIntervalSeriesCollection dataset(Series one) {
        YIntervalSeries points = new YIntervalSeries(Style.literal(one.name), false, true);
        for (int i = 0; i < one.x.length; i++) {
            double y = one.y[i];
            double error = Double.isFinite(one.error[i]) ? one.error[i] : 0;
            if (drawable(one.x[i], logX) && drawable(y, logY)) {
                // A log axis cannot show a bar that reaches 0, so that one ends a decade down.
                points.add(one.x[i], y, drawable(y - error, logY) ? y - error : y / 10, y + error);
            }
        }
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        dataset.addSeries(points);
        return dataset;
    }

    private static boolean drawable(double value, boolean log) {
        return Double.isFinite(value) && (!log || value > 0);
    }

    private static XYErrorRenderer renderer(Series one, int index) {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setDrawYError(Arrays.stream(one.error).anyMatch(error -> error > 0));
        renderer.setErrorStroke(Style.solid(1));
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesLinesVisible(0, one.mark != Mark.POINTS);
        renderer.setSeriesShapesVisible(0, one.mark.hasPoints());
        renderer.setSeriesPaint(0, one.colour);
        renderer.setSeriesStroke(
                0,
                switch (one.mark) {
                    case DASHES -> Style.dashed(1.5, 5, 3);
                    case LINE_AND_POINTS -> Style.line(index);
                    default -> Style.solid(1.7);
                });
        double key = one.mark == Mark.LINE_AND_POINTS ? 19 : 7;
        renderer.setLegendLine(new Line2D.Double(-key, 0, key, 0));
        renderer.setSeriesShape(0, Style.marker(index));
        renderer.setUseFillPaint(true);
        renderer.setSeriesFillPaint(0, Style.isFilled(index) ? one.colour : Color.WHITE);
        renderer.setSeriesOutlineStroke(0, Style.solid(1.1));
        return renderer;
    }
}
