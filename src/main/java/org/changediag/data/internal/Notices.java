package org.changediag.data.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Warnings that may come at every row: the first few of a kind go out at once, and the rest are counted. */
public final class Notices {
    private final Consumer<String> warnings;
    private final int shown;
    private final Map<String, Long> counts = new LinkedHashMap<>();

    /** Shows so many of each kind. */
    public Notices(Consumer<String> warnings, int shown) {
        this.warnings = warnings;
        this.shown = shown;
    }

    /** Notes one more of a kind, which is named in the plural. */
    public void add(String kind, Supplier<String> message) {
        if (counts.merge(kind, 1L, Long::sum) <= shown) {
            warnings.accept(message.get());
        }
    }

    /** Gives the count of each kind of which some were not shown, and starts again. */
    public void finish(String input) {
        counts.forEach((kind, count) -> {
            if (count > shown) {
                warnings.accept(String.format(Locale.ROOT, "%s: had %,d %s in all", input, count, kind));
            }
        });
        counts.clear();
    }
}
