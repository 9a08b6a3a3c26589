package org.changediag.data.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Unpacks every member of a gzip file (RFC 1952), and hands bytes over as they arrive. The JDK's own stream ends in
 * silence where a later member's header is cut short, or where other text follows. This one throws.
 */
final class Gunzip extends InputStream {
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;

    private final InputStream source;
    private final ByteBuffer packed = ByteBuffer.allocate(1 << 16);
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private boolean inMember;

    /** The first bytes have already been taken from the source. */
    Gunzip(byte[] start, InputStream source) {
        this.source = source;
        packed.put(start).flip();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!inMember && !startMember()) {
                return -1;
            } else if (inflater.finished()) {
                endMember();
            } else {
                count = inflate(bytes, offset, length);
            }
        }
        return count;
    }

    private int inflate(byte[] bytes, int offset, int length) throws IOException {
        try {
            inflater.setInput(packed);
            int count = inflater.inflate(bytes, offset, length);
            checksum.update(bytes, offset, count);
            if (count == 0 && !inflater.finished() && !hasMore()) {
                throw new EOFException();
            }
            return count;
        } catch (DataFormatException e) {
            throw new ZipException(e.getMessage());
        }
    }

    /** Zeros may pad the file after a member. */
    private boolean startMember() throws IOException {
        while (hasMore() && packed.get(packed.position()) == 0) {
            packed.get();
        }
        if (!packed.hasRemaining()) {
            return false;
        } else if (number(3) != 0x088b1f) {
            throw new ZipException("not a gzip member");
        }
        long flags = number(1);
        pass(6);
        pass((flags & EXTRA) == 0 ? 0 : number(2));
        for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
            texts -= number(1) == 0 ? 1 : 0;
        }
        pass((flags & HEADER_CRC) == 0 ? 0 : 2);
        inflater.reset();
        checksum.reset();
        inMember = true;
        return true;
    }

    private void endMember() throws IOException {
        if (number(4) != checksum.getValue() || number(4) != (inflater.getBytesWritten() & 0xffffffffL)) {
            throw new ZipException("a member does not match its checksum");
        }
        inMember = false;
    }

    private void pass(long bytes) throws IOException {
        for (long i = 0; i < bytes; i++) {
            number(1);
        }
    }

    /** Reads an unsigned number whose lowest byte comes first. */
    private long number(int bytes) throws IOException {
        long number = 0;
        for (int i = 0; i < bytes; i++) {
            if (!hasMore()) {
                throw new EOFException();
            }
            number |= (packed.get() & 0xffL) << (8 * i);
        }
        return number;
    }

    private boolean hasMore() throws IOException {
        if (!packed.hasRemaining()) {
            int count = source.read(packed.array());
            packed.position(0).limit(Math.max(0, count));
        }
        return packed.hasRemaining();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
