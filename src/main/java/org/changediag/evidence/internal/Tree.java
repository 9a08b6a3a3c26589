package org.changediag.evidence.internal;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A classification tree, packed in preorder as words of four bytes. A split is its feature, the greatest value that goes
 * left, and the place of its right child. A leaf is minus the number of its classes, and then each class with its share.
 */
public record Tree(byte[] code) implements Serializable {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int WHOLE = 0xffff;

    /** Packs a tree as it is grown. */
    public static final class Builder {
        private byte[] code = new byte[1024];
        private int size;

        /** Adds a split, whose left child must come next, and returns its place. */
        public int split(int feature, float threshold) {
            add(feature);
            add(Float.floatToIntBits(threshold));
            add(0);
            return size - 12;
        }

        /** The right child of a split must come next. */
        public void turnRight(int split) {
            WORD.set(code, split + 8, size);
        }

        /** Adds a leaf with so many rows of each class. */
        public void leaf(int[] counts, int rows) {
            add((int) -Arrays.stream(counts).filter(count -> count > 0).count());
            for (int label = 0; label < counts.length; label++) {
                if (counts[label] > 0) {
                    add(label << 16 | (int) ((long) WHOLE * counts[label] / rows));
                }
            }
        }

        private void add(int word) {
            code = size == code.length ? Arrays.copyOf(code, 2 * size) : code;
            WORD.set(code, size, word);
            size += 4;
        }

        public Tree build() {
            return new Tree(Arrays.copyOf(code, size));
        }
    }

    private int word(int at) {
        return (int) WORD.get(code, at);
    }

    /** Adds the shares of the classes in the leaf of some features to the votes. */
    void vote(float[] features, double[] votes) {
        int at = 0;
        int head;
        while ((head = word(at)) >= 0) {
            at = features[head] <= Float.intBitsToFloat(word(at + 4)) ? at + 12 : word(at + 8);
        }
        for (int k = 1; k <= -head; k++) {
            int entry = word(at + 4 * k);
            votes[entry >>> 16] += (entry & WHOLE) * (1.0 / WHOLE);
        }
    }

    /** Whether every walk ends in a leaf, and uses only these features and classes. */
    boolean fits(int features, int classes) {
        BitSet nodes = new BitSet();
        BitSet children = new BitSet();
        children.set(0);
        int at = 0;
        while (at + 8 <= code.length) {
            nodes.set(at);
            int head = word(at);
            long end = at + (head >= 0 ? 12 : 4 - 4L * head);
            if (end > code.length
                    || head >= features
                    || (head >= 0 && (word(at + 8) <= end || word(at + 8) > code.length))) {
                return false;
            }
            for (int entry = at + 4; head < 0 && entry < end; entry += 4) {
                if (word(entry) >>> 16 >= classes) {
                    return false;
                }
            }
            if (head >= 0) {
                children.set((int) end);
                children.set(word(at + 8));
            }
            at = (int) end;
        }
        return nodes.equals(children);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Tree that && Arrays.equals(code, that.code);
    }

    @Override
    public int hashCode() {
        return code.length;
    }
}
