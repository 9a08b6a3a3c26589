package org.changediag.io.internal;

import static org.changediag.io.internal.RecordWriter.element;
import static org.changediag.io.internal.RecordWriter.raw;

import java.io.IOException;
import java.io.StringReader;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/** Makes records from what {@link RecordWriter} wrote, through their canonical constructors. */
public final class RecordReader {
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");
    private static final Map<Class<?>, Function<Node, Object>> SCALARS = Map.of(
            Double.class, RecordReader::anyNumber,
            Float.class, node -> (float) anyNumber(node),
            Long.class, node -> node.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE),
            Integer.class, node -> (int) node.wholeNumber(Integer.MIN_VALUE, Integer.MAX_VALUE),
            Short.class, node -> (short) node.wholeNumber(Short.MIN_VALUE, Short.MAX_VALUE),
            Boolean.class, node -> Boolean.valueOf(Spelling.choose(node, List.of("true", "false"))),
            String.class, Node::text,
            byte[].class, RecordReader::bytes);

    private RecordReader() {}

    static boolean canRead(Type type) {
        Class<?> raw = raw(type);
        if (raw == List.class || raw == Map.class) {
            return canRead(element(type))
                    && (raw == List.class || ((ParameterizedType) type).getActualTypeArguments()[0] == String.class);
        }
        return SCALARS.containsKey(boxed(raw))
                || raw.isEnum()
                || raw.isRecord()
                || (raw.isArray() && canRead(raw.getComponentType()))
                || (raw.isInterface() && !raw.getName().startsWith("java."));
    }

    /** Reads the record that the key {@code type} names, which must implement the interface. */
    public static <T> T read(Node node, Class<T> expected) {
        return named(node, RecordWriter.TYPE, expected);
    }

    /** The same from a text of JSON, which is part of the named file. */
    public static <T> T read(String json, String file, Class<T> expected) throws IOException {
        return read(JsonTree.parse(new StringReader(json), file, read -> Double.NaN), expected);
    }

    /** Reads a record whose type is known. */
    static <T extends Record> T record(Node node, Class<T> type) {
        return type.cast(record(node, type, List.of()));
    }

    static <T> T named(Node node, String key, Class<T> expected) {
        Node name = node.find(key).orElseThrow(() -> node.complaint("has no " + key + ": name it"));
        return expected.cast(record(node, StoredTypes.resolve(name, expected), List.of(key)));
    }

    private static @Nullable Object value(Node node, Type type) {
        Class<?> raw = raw(type);
        if (node.isNull() && !raw.isPrimitive()) {
            return null;
        }
        Function<Node, Object> scalar = SCALARS.get(boxed(raw));
        if (scalar != null) {
            return scalar.apply(node);
        }
        if (raw.isArray()) {
            return array(node, raw.getComponentType());
        }
        if (raw.isEnum()) {
            List<String> names = Arrays.stream(raw.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .toList();
            return raw.getEnumConstants()[names.indexOf(Spelling.choose(node, names))];
        }
        if (raw == List.class) {
            return node.items().stream().map(item -> value(item, element(type))).toList();
        }
        if (raw == Map.class) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            node.entries().forEach((key, entry) -> map.put(key, value(entry, element(type))));
            return Collections.unmodifiableMap(map);
        }
        if (raw == Law.class) {
            return LawReader.alone(node);
        }
        return raw.isRecord() ? record(node, raw, List.of()) : read(node, raw);
    }

    private static Object array(Node node, Class<?> itemType) {
        if (itemType == double.class && node.plain() instanceof double[] numbers) {
            return numbers;
        }
        List<Node> items = node.items();
        Object array = Array.newInstance(itemType, items.size());
        for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, value(items.get(i), itemType));
        }
        return array;
    }

    private static Object record(Node node, Class<?> type, List<String> otherKeys) {
        RecordComponent[] components = type.getRecordComponents();
        List<String> keys = new ArrayList<>(otherKeys);
        for (RecordComponent component : components) {
            if (!canRead(component.getGenericType())) {
                throw node.complaint("names " + type.getName() + ", which is not plain data: name another record");
            }
            keys.add(RecordWriter.key(component));
        }
        Fields fields = node.fields(keys);
        Object[] values = Arrays.stream(components)
                .map(component -> RecordWriter.isOptional(component)
                                && fields.find(RecordWriter.key(component)).isEmpty()
                        ? null
                        : value(fields.get(RecordWriter.key(component), "a value"), component.getGenericType()))
                .toArray();
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.trySetAccessible();
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw node.complaint("is refused by " + type.getSimpleName() + ": "
                    + e.getTargetException().getMessage());
        } catch (ReflectiveOperationException e) {
            throw node.complaint("cannot be made: make " + type.getName() + " public, and export its package");
        }
    }

    /** Whether a scalar is one of the texts that stand for numbers which JSON lacks. */
    public static boolean isNotFinite(Node scalar) {
        return scalar.plain() instanceof String text && NOT_FINITE.contains(text);
    }

    private static double anyNumber(Node node) {
        return isNotFinite(node) ? Double.parseDouble(node.text()) : node.number();
    }

    private static byte[] bytes(Node node) {
        String text = node.text();
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw node.mismatch("bytes in Base64");
        }
    }

    private static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }
}
