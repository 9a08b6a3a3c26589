package org.changediag.io.internal;

import java.util.Map;
import java.util.function.DoubleSupplier;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;

/** What both parsers check as a tree grows: its depth, its keys, and that it fits in the heap. */
final class TreeBudget {
    /** The bytes of a node with its text, and of the copies that reading it makes. */
    static final int NODE_BYTES = 160;

    private static final long CHECK_EVERY = 1 << 20;

    private final String file;
    private final DoubleSupplier shareRead;
    private long bytes;
    private long checked;

    /** The share of the file that has been parsed tells what the whole of it will need. */
    TreeBudget(String file, DoubleSupplier shareRead) {
        this.shareRead = shareRead;
        this.file = file;
    }

    void spend(long more) {
        bytes += more;
        if (bytes - checked > CHECK_EVERY) {
            checked = bytes;
            Checks.stillFits(file + ": reading it", (double) bytes, shareRead, "use a smaller file");
        }
    }

    void enter(int level, int line) {
        if (level > Node.MOST_LEVELS) {
            throw error(line, "lists and maps nest more than " + Node.MOST_LEVELS + " levels deep: flatten them");
        }
        spend(NODE_BYTES);
    }

    void put(Map<String, Node> map, String key, Node value, int line) {
        spend(NODE_BYTES + 2L * key.length());
        if (map.put(key, value) != null) {
            throw error(line, "the key '" + Node.shorten(key) + "' is given twice: keep one");
        }
    }

    InvalidInputException error(int line, String message) {
        return new InvalidInputException(file + ", line " + line + ": " + message);
    }
}
