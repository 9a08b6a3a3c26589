package org.changediag.plot.internal;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** Axes whose ticks are round numbers, written alike in every locale. */
final class Axes {
    private static final int MOST_TICKS = 8;

    private Axes() {}

    /** An axis with ticks at these values, or at round ones where none are given. */
    static ValueAxis linear(double... marked) {
        NumberAxis axis = new NumberAxis() {
            @Override
            public List<Tick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                return ticks(marked.length > 0 ? marked : evenValues(getRange()), edge);
            }
        };
        axis.setAutoRangeIncludesZero(false);
        return axis;
    }

    static ValueAxis logarithmic(double... marked) {
        return new LogAxis() {
            @Override
            public List<Tick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                return ticks(marked.length > 0 ? marked : logValues(getRange()), edge);
            }
        };
    }

    /** An axis with these names at 0, 1, 2 and so on. */
    static ValueAxis named(List<String> names) {
        Map<Double, String> places = new TreeMap<>();
        names.forEach(name -> places.put((double) places.size(), name));
        ValueAxis axis = named(places);
        axis.setRange(-0.5, names.size() - 0.5);
        return axis;
    }

    static ValueAxis named(Map<Double, String> places) {
        return new NumberAxis() {
            @Override
            public List<Tick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                return places.entrySet().stream()
                        .map(place -> tick(place.getKey(), Style.literal(Style.shortened(place.getValue())), edge))
                        .toList();
            }
        };
    }

    static double[] evenValues(Range range) {
        double least = range.getLength() / (MOST_TICKS - 1);
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        double first = Math.ceil(range.getLowerBound() / step);
        return IntStream.range(0, MOST_TICKS)
                .mapToDouble(i -> (first + i) * step)
                .filter(value -> value <= range.getUpperBound() + 1e-9 * step)
                .toArray();
    }

    static double[] logValues(Range range) {
        int low = (int) Math.floor(Math.log10(range.getLowerBound()));
        int high = (int) Math.ceil(Math.log10(range.getUpperBound()));
        double[] fine = IntStream.rangeClosed(low, high)
                .boxed()
                .flatMapToDouble(power -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, power)))
                .filter(range::contains)
                .toArray();
        if (fine.length <= MOST_TICKS) {
            return fine.length < 3 ? evenValues(range) : fine;
        }
        int stride = 1 + (high - low - 1) / MOST_TICKS;
        return IntStream.rangeClosed(low, high)
                .filter(power -> power % stride == 0)
                .mapToDouble(power -> Math.pow(10, power))
                .filter(range::contains)
                .toArray();
    }

    private static List<Tick> ticks(double[] values, RectangleEdge edge) {
        List<Tick> ticks = new ArrayList<>();
        for (double value : values) {
            ticks.add(tick(value, label(value), edge));
        }
        return ticks;
    }

    private static Tick tick(double value, String label, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return new NumberTick(value, label, anchor, anchor, 0);
    }

    static String label(double value) {
        BigDecimal round = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
        int exponent = round.precision() - round.scale() - 1;
        return exponent < -4 || (exponent > 5 && round.precision() < 4)
                ? round.movePointLeft(exponent).toPlainString() + "e" + exponent
                : round.toPlainString();
    }
}
