package org.changediag.calibration;

/**
 * Proposes where to look next for the zero of a rising function whose slope is about 1. The function may be noisy, flat
 * or infinite in places, and may jump over 0, so the caller decides when to stop.
 */
final class RootSearch {
    private static final double LONGEST_STEP = 2;

    private static final double GROWTH = 2.5;

    private double low = Double.NEGATIVE_INFINITY;
    private double high = Double.POSITIVE_INFINITY;
    private double atLow;
    private double atHigh;
    private int strides;
    private int cuts;
    private double reach;

    /** @param reach the longest first step, which is short where the function may be far steeper than 1 */
    RootSearch(double reach) {
        this.reach = reach;
    }

    /** Takes in the value at one point, and returns the next point. */
    double next(double point, double value) {
        if (value < 0) {
            low = point;
            atLow = value;
        } else {
            high = point;
            atHigh = value;
        }
        if (Double.isInfinite(width())) {
            double step = clamp(++strides * value, reach);
            reach = Math.min(GROWTH * reach, LONGEST_STEP);
            return point - step;
        }
        // Interpolation that has not hit the zero in two tries faces a jump, where halving is quicker.
        double part = Double.isInfinite(atHigh) ? 0.5 : atLow / (atLow - atHigh);
        return low + width() * (0.5 + clamp(part - 0.5, ++cuts <= 2 ? 0.4 : 0.15));
    }

    /** The distance between the nearest points on each side of the zero; infinite until both sides are known. */
    double width() {
        return high - low;
    }

    private static double clamp(double value, double most) {
        return Math.max(-most, Math.min(value, most));
    }
}
