package org.changediag.io.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Matches a typed word with the known ones. */
public final class Spelling {
    private static final int MOST_LISTED = 14;

    private Spelling() {}

    /** The known word that is the typed one, or else the only one that differs in case, spaces, hyphens or underscores. */
    public static Optional<String> find(String typed, List<String> known) {
        if (known.contains(typed)) {
            return Optional.of(typed);
        }
        String folded = fold(typed);
        List<String> alike =
                known.stream().filter(word -> fold(word).equals(folded)).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** The one of the choices that a node names. */
    public static String choose(Node node, List<String> choices) {
        return find(node.text(), choices)
                .orElseThrow(() ->
                        node.complaint("is '" + Node.shorten(node.text()) + "': " + suggest(node.text(), choices)));
    }

    /** The remedy for an unknown word: the nearest known one, and the others where they are few. */
    public static String suggest(String typed, List<String> known) {
        String folded = fold(Node.shorten(typed));
        return known.stream()
                .min(Comparator.comparingDouble(word -> distance(folded, fold(Node.shorten(word)))))
                .map(nearest -> "did you mean '" + nearest + "'?"
                        + (known.size() > 1 && known.size() <= MOST_LISTED
                                ? " Choose from " + String.join(", ", known)
                                : ""))
                .orElse("remove it");
    }

    private static String fold(String word) {
        StringBuilder folded = new StringBuilder();
        word.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(c -> c != '-' && c != '_' && !Character.isSpaceChar(c) && !Character.isWhitespace(c))
                .forEach(folded::appendCodePoint);
        return folded.toString();
    }

    /** Levenshtein's distance as a share of the longer word, so that a short word is not near to everything. */
    private static double distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length()] / (1.0 + Math.max(from.length(), to.length()));
    }
}
