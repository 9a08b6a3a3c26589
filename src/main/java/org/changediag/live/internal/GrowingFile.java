package org.changediag.live.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The bytes of one file of a followed log. A read waits for more, and the end comes once it is rotated or truncated. */
final class GrowingFile extends InputStream {
    private static final int CHUNK = 1 << 16;
    private static final long POLL_MILLIS = 50;

    /** A writer may add to a file for a moment after it was renamed. */
    private static final long GRACE_MILLIS = 500;

    private final FollowedFile log;
    private volatile RandomAccessFile file;
    private volatile FileMark mark;
    private volatile String firstLine = "";
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private boolean begun;
    private boolean ended;

    GrowingFile(FollowedFile log, Path path) throws IOException {
        this.log = log;
        file = new RandomAccessFile(path.toFile(), "r");
        mark = FileMark.atStartOf(path);
    }

    FileMark mark() {
        return mark;
    }

    /** The first line that was given, with one character a byte. */
    String firstLine() {
        return firstLine;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (!pending.hasRemaining()) {
            pending = ByteBuffer.wrap(begun ? next() : start());
        }
        int count = Math.min(length, pending.remaining());
        pending.get(buffer, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    /** At least the first line, after the log's header if this file lacks one. */
    private byte[] start() throws IOException {
        begun = true;
        String text = "";
        while (!ended && text.length() < CHUNK && text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
            text += new String(next(), ISO_8859_1);
        }
        text = log.headerFor(text.lines().findFirst().orElse("")) + text;
        firstLine = text.lines().findFirst().orElse("");
        return text.getBytes(ISO_8859_1);
    }

    /** Some bytes, or none at the end. */
    private byte[] next() throws IOException {
        for (boolean replaced = false; !ended; ) {
            byte[] bytes = FileMark.read(file, mark.bytes(), CHUNK);
            if (!mark.fits(file)) {
                goOnIn(log.find(mark));
            } else if (bytes.length > 0) {
                mark = mark.after(bytes);
                return bytes;
            } else if (replaced) {
                goOnIn(log.path.equals(log.find(mark)) ? log.path : null);
                replaced = false;
            } else {
                replaced = log.hasMovedOnFrom(mark);
                sleep(replaced ? GRACE_MILLIS : POLL_MILLIS);
            }
        }
        return new byte[0];
    }

    /** Goes on in a copy, or else ends. A file may be copied before it is truncated, or replaced by a longer copy. */
    private void goOnIn(@Nullable Path copy) throws IOException {
        ended = copy == null;
        if (copy != null) {
            file.close();
            file = new RandomAccessFile(copy.toFile(), "r");
            mark = mark.in(copy);
        }
    }

    private static void sleep(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the reading was stopped");
        }
    }

    @Override
    public int available() throws IOException {
        return pending.remaining() + (int) Math.max(0, Math.min(CHUNK, file.length() - mark.bytes()));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
