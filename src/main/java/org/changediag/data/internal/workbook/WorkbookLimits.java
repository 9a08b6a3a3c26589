package org.changediag.data.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;

/**
 * Unpacks a workbook once without keeping it, to refuse one that would not fit in memory or that is damaged. The sizes
 * that a zip archive declares are not trusted.
 */
final class WorkbookLimits {
    private static final long MOST_BYTES = 2L << 30;
    private static final int LONGEST_ROW = 16 << 20;

    /** The bytes of the heap for each byte of the parts that are held whole, such as the table of shared text. */
    private static final int HEAP_A_BYTE = 4;

    private static final int ROW_END = 'r' << 24 | 'o' << 16 | 'w' << 8 | '>';

    private final String name;
    private long total;
    private long held;

    private WorkbookLimits(String name) {
        this.name = name;
    }

    static void check(ZipFile zip, String name) throws IOException {
        WorkbookLimits limits = new WorkbookLimits(name);
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String part = entry.getName().toLowerCase(Locale.ROOT).replace('\\', '/');
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                limits.unpack(in, part, entry.getSize());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException(part + " does not match its checksum");
                }
            }
        }
    }

    private void unpack(InputStream in, String part, long size) throws IOException {
        long declared = held + size;
        boolean sheet = part.matches(".*worksheets/[^/]*");
        boolean kept = !sheet && part.matches(".*(strings|styles|workbook|types]).*|.*\\.rels");
        byte[] chunk = new byte[1 << 16];
        long sinceRow = 0;
        int recent = 0;
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            for (int i = 0; i < count && sheet; i++) {
                recent = recent << 8 | (chunk[i] & 0xff);
                sinceRow = recent == ROW_END ? 0 : sinceRow + 1;
            }
            total += count;
            held += kept ? count : 0;
            if (total > MOST_BYTES || sinceRow > LONGEST_ROW) {
                throw new InvalidInputException(name + ": is past the limit of "
                        + (total > MOST_BYTES ? "2 GB" : "16 MB a row") + " after unpacking: save it as CSV");
            }
            Checks.stillFits(
                    name + ": reading it",
                    (double) HEAP_A_BYTE * held,
                    () -> (double) held / Math.max(held, declared),
                    "save it as CSV");
        }
    }
}
