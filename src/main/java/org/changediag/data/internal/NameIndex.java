package org.changediag.data.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds a name in a list: as it is written, and failing that in other letter case or spacing. */
public final class NameIndex {
    public static final int ABSENT = -1;
    static final int SEVERAL = -2;

    private static final int LISTED = 12;

    private final List<String> names;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();

    public NameIndex(List<String> names) {
        this.names = names;
        for (int i = 0; i < names.size(); i++) {
            exact.merge(names.get(i), i, (first, second) -> SEVERAL);
            loose.merge(Cells.key(names.get(i)), i, (first, second) -> SEVERAL);
        }
    }

    /** The index of the name, or {@link #ABSENT}, or {@link #SEVERAL}. */
    public int find(String name) {
        Integer index = exact.get(name);
        if (index == null) {
            index = exact.get(Cells.unguarded(name));
        }
        return index != null ? index : loose.getOrDefault(Cells.key(name), ABSENT);
    }

    @Override
    public String toString() {
        return names.stream().limit(LISTED).map(Cells::shown).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? ", ..." : "");
    }
}
