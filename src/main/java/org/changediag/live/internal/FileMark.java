package org.changediag.live.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;

/**
 * How far a file has been read, and enough to know it again under another name. The components' names are part of the
 * state file's format.
 *
 * @param key what the file system knows it by
 * @param head the first bytes that were read, and {@code tail} the last
 */
@SuppressWarnings("ArrayRecordComponent")
record FileMark(String key, long bytes, byte[] head, byte[] tail) {
    private static final int KEPT = 256;

    static FileMark atStartOf(Path file) {
        return new FileMark(keyOf(file), 0, new byte[0], new byte[0]);
    }

    /** Empty where there is no such file. */
    static String keyOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Objects.requireNonNullElse(attributes.fileKey(), attributes.creationTime())
                    .toString();
        } catch (IOException e) {
            return "";
        }
    }

    FileMark after(byte[] read) {
        byte[] first = head.length < KEPT ? joined(head, read) : head;
        byte[] last = joined(tail, read);
        return new FileMark(
                key,
                bytes + read.length,
                Arrays.copyOf(first, Math.min(KEPT, first.length)),
                Arrays.copyOfRange(last, Math.max(0, last.length - KEPT), last.length));
    }

    /** The same mark in a copy of the file. */
    FileMark in(Path copy) {
        return new FileMark(keyOf(copy), bytes, head, tail);
    }

    static byte[] joined(byte[] one, byte[] other) {
        byte[] both = Arrays.copyOf(one, one.length + other.length);
        System.arraycopy(other, 0, both, one.length, other.length);
        return both;
    }

    /** Whether a file still holds what was read. */
    boolean fits(RandomAccessFile file) throws IOException {
        return Arrays.equals(read(file, 0, head.length), head)
                && Arrays.equals(read(file, bytes - tail.length, tail.length), tail);
    }

    boolean fits(Path file) {
        try (RandomAccessFile opened = new RandomAccessFile(file.toFile(), "r")) {
            return fits(opened);
        } catch (IOException e) {
            return false;
        }
    }

    /** Up to so many bytes from a place in a file. */
    static byte[] read(RandomAccessFile file, long from, int most) throws IOException {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(most, file.length() - from))];
        file.seek(from);
        return Arrays.copyOf(bytes, Math.max(0, file.read(bytes)));
    }
}
