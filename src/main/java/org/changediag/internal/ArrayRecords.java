package org.changediag.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Equality by content for records that hold arrays, which Java compares by identity. */
public final class ArrayRecords {
    private ArrayRecords() {}

    public static boolean equal(Record one, @Nullable Object other) {
        return other != null
                && one.getClass() == other.getClass()
                && Arrays.deepEquals(values(one), values((Record) other));
    }

    public static int hash(Record record) {
        return Arrays.deepHashCode(values(record));
    }

    private static Object[] values(Record record) {
        return Arrays.stream(record.getClass().getRecordComponents())
                .map(component -> {
                    try {
                        return component.getAccessor().invoke(record);
                    } catch (ReflectiveOperationException e) {
                        throw new IllegalStateException(record.getClass() + " must be public", e);
                    }
                })
                .toArray();
    }
}
