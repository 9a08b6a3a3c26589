package org.changediag.grid;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.changediag.grid.internal.GridReading;
import org.changediag.grid.internal.GridRule;
import org.changediag.grid.internal.Mesh;

/**
 * Keeps what a rule needs of the continuation values. An error in C costs a rule only in proportion to its square, so a
 * rule can do with a coarser mesh than the bound, and with few of the stages far from the horizon.
 */
final class RuleTables {
    private static final double MOST_NODES = 120_000;
    private static final double MOST_VALUES = 500_000;

    /** The steps left at one table, over those at the one before. */
    private static final double GROWTH = 1.2;

    private final Mesh mesh;
    private final double unit;
    private final int horizon;
    private final NavigableMap<Integer, float[]> tables = new TreeMap<>();

    /** For values that come on the given mesh; the horizon is 1 for a rule that does not look at the stage. */
    RuleTables(Grading grading, Mesh solved, double delayCost, int horizon) {
        long count =
                IntStream.iterate(1, left -> left < horizon, RuleTables::next).count() + 1;
        double nodes = Math.min(4000 * Math.pow(12, grading.dimension - 1), Math.min(MOST_NODES, MOST_VALUES / count));
        mesh = solved.size() <= nodes ? solved : grading.mesh(nodes);
        unit = delayCost;
        this.horizon = horizon;
    }

    private static int next(int left) {
        return (int) Math.max(left + 1.0, GROWTH * left);
    }

    /** Keeps C with this many steps left, if the last table kept is far enough from it. */
    void offer(MeshFunction values, int left) {
        if (tables.isEmpty() || left >= next(horizon - tables.firstKey())) {
            keep(values, left);
        }
    }

    void keep(MeshFunction surface, int left) {
        tables.put(horizon - left, table(surface));
    }

    /** The rule that takes the choice whose cost of going on is least. */
    GridReading reading(List<MeshFunction> byChoice) {
        return new GridReading(mesh, byChoice.stream().map(this::table).toArray(float[][]::new));
    }

    private float[] table(MeshFunction surface) {
        double[] values = surface.on(mesh).values();
        float[] table = new float[values.length];
        for (int node = 0; node < table.length; node++) {
            table[node] = (float) (values[node] / unit);
        }
        return table;
    }

    GridRule rule() {
        return new GridRule(
                mesh,
                tables.keySet().stream().mapToInt(Integer::intValue).toArray(),
                tables.values().toArray(float[][]::new));
    }
}
