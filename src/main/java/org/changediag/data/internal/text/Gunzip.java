package org.changediag.data.internal.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Runs the JDK's streams over each member of a gzip file in turn. Alone, {@link GZIPInputStream} ends in silence where a
 * later header is cut short or other text follows. Commons Compress's stream holds back the rows of a live pipe.
 */
final class Gunzip extends InflaterInputStream {
    private final CRC32 checksum = new CRC32();
    private boolean inMember;

    Gunzip(InputStream source) {
        super(new BufferedInputStream(source), new Inflater(true), 1 << 16);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (inMember || startMember()) {
            int count = super.read(bytes, offset, length);
            inMember = count >= 0;
            if (inMember) {
                checksum.update(bytes, offset, count);
                return count;
            }
            checkTrailer();
        }
        return -1;
    }

    @Override
    protected void fill() throws IOException {
        in.mark(buf.length);
        super.fill();
    }

    /** Zeros may pad the file after a member. */
    private boolean startMember() throws IOException {
        int first;
        do {
            in.mark(1);
            first = in.read();
        } while (first == 0);
        if (first > 0) {
            in.reset();
            new GZIPInputStream(in); // Reads and checks the header, and no more.
            inf.reset();
            checksum.reset();
        }
        return first > 0;
    }

    private void checkTrailer() throws IOException {
        in.reset();
        in.skipNBytes(len - inf.getRemaining());
        ByteBuffer trailer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
        trailer.putInt((int) checksum.getValue()).putInt((int) inf.getBytesWritten());
        if (!Arrays.equals(in.readNBytes(8), trailer.array())) {
            throw new ZipException("a member does not match its checksum");
        }
    }
}
