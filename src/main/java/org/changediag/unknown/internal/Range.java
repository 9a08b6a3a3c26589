package org.changediag.unknown.internal;

/** The highest and the lowest value of a series, which slowly draw together, as a view of a stream's memory. */
record Range(double[] memory, int at) {
    static final int SIZE = 2;

    /** Each end moves inward by the width over this number, at each row. */
    private static final double FADE_ROWS = 40_000;

    void start(double value) {
        memory[at] = value;
        memory[at + 1] = value;
    }

    /** How far a value is above the range (sign 1) or below it (sign -1), in widths of the range. */
    double excess(double value, int sign) {
        double width = memory[at] - memory[at + 1];
        return width > 0 ? sign * (value - memory[sign > 0 ? at : at + 1]) / width : 0;
    }

    void take(double value) {
        double fade = (memory[at] - memory[at + 1]) / FADE_ROWS;
        memory[at] = Math.max(memory[at] - fade, value);
        memory[at + 1] = Math.min(memory[at + 1] + fade, value);
    }
}
