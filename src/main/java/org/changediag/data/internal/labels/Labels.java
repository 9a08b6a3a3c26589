package org.changediag.data.internal.labels;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.NameIndex;
import org.changediag.internal.Checks;
import org.jspecify.annotations.Nullable;

/** Tells which labels of recordings mean normal running, and which cause each of the others names. */
final class Labels {
    private static final List<String> NORMAL = List.of("normal", "before", "ok", "none", "healthy", "nominal", "0");

    private final Map<String, String> keys = new HashMap<>();
    private final Map<String, String> causes = new LinkedHashMap<>();

    /**
     * Looks at all the labels.
     *
     * @param normal the label of normal running, or null if it is one of the usual words
     * @param known the causes of a model, or none where one is to be fitted
     */
    Labels(List<LabelledTable> tables, String column, @Nullable String normal, List<String> known) {
        for (LabelledTable table : tables) {
            table.labels().forEach(label -> keys.computeIfAbsent(label.regime(), this::add));
        }
        String place = tables.get(0).file() + ": column " + Cells.shown(column);
        if (causes.size() > Checks.MAX_CAUSES + 1) {
            throw new InvalidInputException(place + " has " + causes.size() + " different labels: name a column with"
                    + " one for normal running and one for each of at most " + Checks.MAX_CAUSES + " causes");
        }
        List<String> knownKeys = known.stream().map(Cells::key).toList();
        List<String> candidates = (normal == null
                        ? NORMAL.stream().filter(word -> !knownKeys.contains(word))
                        : Stream.of(Cells.key(normal)))
                .filter(causes::containsKey)
                .toList();
        if (candidates.size() != 1 && !knownKeys.containsAll(causes.keySet())) {
            throw new InvalidInputException(place + " has the labels " + new NameIndex(List.copyOf(causes.values()))
                    + ": say with `DataFiles.withNormal` which of them means normal running");
        }
        known.forEach(name -> causes.put(Cells.key(name), name));
        candidates.forEach(causes::remove);
        if (causes.containsKey("")) {
            throw new InvalidInputException(
                    place + " is empty in some rows: label them, or give `DataFiles.withNormal('')`");
        }
    }

    private String add(String label) {
        String key = Cells.key(label);
        causes.putIfAbsent(key, Cells.unguarded(label));
        return key;
    }

    /** The cause that a label names, or null for normal running. */
    @Nullable
    String cause(String label) {
        return causes.get(keys.get(label));
    }
}
