package org.changediag.law;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The law of one column, as {@link Laws#describe} gives it.
 *
 * @param name the law's name in a model file, or the class name of a law of your own
 * @param parameters by their names in a model file; of a categorical law, the probability of each symbol
 * @param correlations with each column of a correlated Gaussian law, and otherwise empty
 */
public record ColumnLaw(String name, Map<String, Double> parameters, List<Double> correlations) {
    public ColumnLaw {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        correlations = List.copyOf(correlations);
    }
}
