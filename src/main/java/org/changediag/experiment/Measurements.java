package org.changediag.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.changediag.risk.Estimate;

/**
 * What a finished cell found. Its components are the keys of the cell's file.
 *
 * @param version the version of changediag that ran the cell
 * @param measures by the key of each {@link Measure} that the cell has
 */
record Measurements(
        int formatVersion, String version, Map<String, Estimate> measures, List<Cause> causes, List<String> warnings) {
    static final int FORMAT_VERSION = 1;

    /** The test paths on which a cause came before the alarm; the shares and means are NaN where there were none. */
    record Cause(long paths, double rightlyNamed, double meanDelay) {}

    Measurements {
        measures = new TreeMap<>(measures);
        causes = List.copyOf(causes);
        warnings = List.copyOf(warnings);
    }

    Optional<Estimate> get(Measure measure) {
        return Optional.ofNullable(measures.get(measure.key()));
    }
}
