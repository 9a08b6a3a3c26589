package org.changediag.law.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.law.Law;

/** Laws of independent columns, as the first law and the few columns in which each other law differs from it. */
final class Changes {
    /** The different laws of single columns. Those of the first law come first, in the order of the columns. */
    final List<Part> parts = new ArrayList<>();

    /** By regime, the places in {@link #parts} of the laws that it does not share with the first. */
    final int[][] byRegime;

    /** The columns in which any laws differ. */
    final int[] columns;

    record Part(int column, Law law) {}

    Changes(List<Law> laws) {
        List<Law> first = Product.partsOf(laws.get(0));
        first.forEach(law -> parts.add(new Part(parts.size(), law)));
        Map<Part, Integer> places = new HashMap<>();
        byRegime = laws.stream()
                .map(Product::partsOf)
                .map(own -> IntStream.range(0, own.size())
                        .filter(k -> !own.get(k).equals(first.get(k)))
                        .map(k -> places.computeIfAbsent(new Part(k, own.get(k)), this::add))
                        .toArray())
                .toArray(int[][]::new);
        columns = parts.stream()
                .skip(first.size())
                .mapToInt(Part::column)
                .distinct()
                .sorted()
                .toArray();
    }

    private int add(Part part) {
        parts.add(part);
        return parts.size() - 1;
    }

    int count() {
        return Arrays.stream(byRegime).mapToInt(own -> own.length).sum();
    }
}
