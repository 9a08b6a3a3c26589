package org.changediag.io.internal;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A CRC-32 of what plain data says, whatever its layout, order of keys or spelling of numbers. It finds accidents, and
 * is no signature.
 */
public final class Checksum {
    private final CRC32 crc = new CRC32();
    private final ByteBuffer buffer = ByteBuffer.allocate(1 + Long.BYTES);

    private Checksum() {}

    public static String of(Map<String, ? extends @Nullable Object> data) {
        Checksum checksum = new Checksum();
        checksum.add(data);
        return HexFormat.of().toHexDigits((int) checksum.crc.getValue());
    }

    private void add(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            add('{', map.size());
            new TreeMap<Object, @Nullable Object>(map).forEach((key, entry) -> {
                add(key);
                add(entry);
            });
        } else if (value instanceof List<?> items) {
            add('[', items.size());
            items.forEach(this::add);
        } else if (value instanceof double[] numbers) {
            add('[', numbers.length);
            for (double number : numbers) {
                addNumber(number);
            }
        } else if (value instanceof Long whole && (whole > 1L << 53 || whole < -(1L << 53))) {
            add('L', whole);
        } else if (value instanceof Number number) {
            addNumber(number.doubleValue());
        } else {
            String text = String.valueOf(value);
            add(value instanceof String ? '"' : '?', text.length());
            text.chars().forEach(c -> add('c', c));
        }
    }

    private void addNumber(double number) {
        if (Double.isFinite(number)) {
            add('D', Double.doubleToLongBits(number + 0.0));
        } else {
            add(Double.toString(number));
        }
    }

    private void add(char tag, long content) {
        crc.update(buffer.put(0, (byte) tag).putLong(1, content).array());
    }
}
