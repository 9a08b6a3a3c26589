package org.changediag.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.WeakHashMap;
import org.changediag.internal.Block;

/** Blocks and results travel as bytes of Java's own serialisation, whatever serializer Spark has been given. */
final class Packing {
    /** A worker's tasks share one copy of a block, for as long as Spark keeps its bytes. */
    private static final Map<byte[], Block<?>> BLOCKS = new WeakHashMap<>();

    private Packing() {}

    static byte[] pack(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException("the work cannot be sent to Spark: " + e, e);
        }
        return bytes.toByteArray();
    }

    static synchronized Block<?> block(byte[] bytes) {
        return BLOCKS.computeIfAbsent(bytes, Packing::unpack);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> T unpack(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            /** On a worker, only the thread's loader is sure to know a user's classes. */
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(
                            type.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException e) {
                    return super.resolveClass(type);
                }
            }
        }) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("what Spark delivered cannot be read: " + e, e);
        }
    }
}
