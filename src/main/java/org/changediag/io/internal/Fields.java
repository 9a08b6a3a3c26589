package org.changediag.io.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.changediag.InvalidInputException;

/** A map with a fixed set of keys, which may be typed in any letter case. Any other key is an error. */
public final class Fields {
    private final Node map;
    private final Map<String, Node> entries = new HashMap<>();

    Fields(Node map, List<String> known) {
        this.map = map;
        map.entries().forEach((typed, entry) -> {
            String key = Spelling.find(typed, known).orElseThrow(() -> unknown(typed, entry, known));
            if (entries.put(key, entry) != null) {
                throw entry.complaint("is given twice: keep one");
            }
        });
    }

    private static InvalidInputException unknown(String typed, Node entry, List<String> known) {
        if (entry.isNull() && typed.matches("\\d+([eE].*)?")) {
            return entry.complaint("is not a key, but may follow a decimal comma: write numbers with a decimal point");
        }
        if (entry.isNull() && typed.contains(":")) {
            return entry.complaint("is not a key: put a space after the colon");
        }
        return entry.complaint("is not a known key: " + Spelling.suggest(typed, known));
    }

    public Optional<Node> find(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    /** The value of a key that must be there; the error says what is wanted. */
    public Node get(String key, String wanted) {
        return find(key).orElseThrow(() -> missing(key, wanted));
    }

    public InvalidInputException missing(String key, String wanted) {
        return new InvalidInputException(map.locate(map.pathOf(key) + " is missing: give " + wanted));
    }
}
