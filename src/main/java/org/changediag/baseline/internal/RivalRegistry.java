package org.changediag.baseline.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.baseline.RuleStatistics;

/** The rival rules that are built in. A name is that of the method, and of the statistics in a policy file. */
public final class RivalRegistry {
    public static final Map<String, RuleStatistics> BY_NAME = inOrder(List.of(
            Map.entry("cusum", new Cusum()),
            Map.entry("cause-thresholds", new CauseOdds(new double[0])),
            Map.entry("pair-thresholds", new PairOdds(new double[0][])),
            Map.entry("shiryaev-roberts", new ShiryaevRoberts()),
            Map.entry("min-cusum", new MinCusum()),
            Map.entry("matrix-cusum", new MatrixCusum()),
            Map.entry("adaptive-cusum", new AdaptiveCusum()),
            Map.entry("window-cusum", new WindowCusum(0))));

    private RivalRegistry() {}

    private static Map<String, RuleStatistics> inOrder(List<Map.Entry<String, RuleStatistics>> entries) {
        Map<String, RuleStatistics> map = new LinkedHashMap<>();
        entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return Collections.unmodifiableMap(map);
    }
}
