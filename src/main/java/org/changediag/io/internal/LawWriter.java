package org.changediag.io.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.Categorical;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.law.internal.Independent;
import org.jspecify.annotations.Nullable;

/** Turns a law into plain data that holds only what differs from the law before the change. */
final class LawWriter {
    private final List<String> columns;

    /** The names of the columns, or none. */
    LawWriter(List<String> columns) {
        this.columns = columns;
    }

    static Map<String, @Nullable Object> alone(Law law) {
        return new LawWriter(List.of()).describe(law, null);
    }

    Map<String, @Nullable Object> describe(Law law, @Nullable Law base) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        if (law.equals(base)) {
            return data;
        }
        Optional<LawParameters> parameters = LawParameters.of(law);
        if (parameters.isPresent()) {
            addParameters(data, parameters.get(), base);
            if (law instanceof CorrelatedGaussian own
                    && !(base instanceof CorrelatedGaussian other && own.hasCovarianceOf(other))) {
                data.put("covariance", List.of(own.covariance()));
            }
        } else if (law instanceof Categorical categorical) {
            addCategorical(data, categorical, base);
        } else if (law instanceof Independent independent) {
            addParts(data, independent.parts(), base);
        } else {
            return RecordWriter.named(law, "law");
        }
        return data;
    }

    private void addParameters(Map<String, @Nullable Object> data, LawParameters own, @Nullable Law base) {
        Map<String, double[]> inherited = Optional.ofNullable(base)
                .flatMap(LawParameters::of)
                .filter(other -> other.family() == own.family())
                .map(LawParameters::values)
                .orElse(Map.of());
        if (inherited.isEmpty()) {
            data.put("law", own.family().label());
        }
        own.values().forEach((name, values) -> {
            double[] before = inherited.getOrDefault(name, new double[0]);
            int[] changed = IntStream.range(0, values.length)
                    .filter(k -> k >= before.length || Double.compare(values[k], before[k]) != 0)
                    .toArray();
            // Without names or a base, only the length of a list says how many columns there are.
            boolean widthKnown = base != null || !columns.isEmpty() || values.length == 1;
            if (changed.length == 0) {
                return;
            }
            if (widthKnown && Arrays.stream(values).allMatch(value -> Double.compare(value, values[0]) == 0)) {
                data.put(name, values[0]);
            } else {
                data.put(name, 2 * changed.length <= values.length ? byColumn(changed, k -> values[k]) : values);
            }
        });
    }

    private static void addCategorical(Map<String, @Nullable Object> data, Categorical law, @Nullable Law base) {
        if (!(base instanceof Categorical)) {
            data.put("law", "categorical");
            if (!law.equals(Laws.categorical(law.probabilities()))) {
                data.put("symbols", law.symbols());
            }
        }
        data.put("probabilities", law.probabilities());
    }

    private void addParts(Map<String, @Nullable Object> data, List<Law> parts, @Nullable Law base) {
        if (base instanceof Independent before) {
            int[] changed = IntStream.range(0, parts.size())
                    .filter(k -> !parts.get(k).equals(before.parts().get(k)))
                    .toArray();
            LawWriter single = new LawWriter(List.of());
            data.put(
                    "parts",
                    byColumn(
                            changed,
                            k -> single.describe(parts.get(k), before.parts().get(k))));
        } else {
            data.put("law", "independent");
            data.put("parts", parts.stream().map(LawWriter::alone).toList());
        }
    }

    private Map<String, Object> byColumn(int[] changed, IntFunction<Object> value) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int k : changed) {
            map.put(columns.isEmpty() ? Integer.toString(k + 1) : columns.get(k), value.apply(k));
        }
        return map;
    }
}
