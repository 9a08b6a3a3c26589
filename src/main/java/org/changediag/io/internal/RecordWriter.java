package org.changediag.io.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into plain data. A component may be a number, a boolean, text, an enum, a law, another record, an
 * interface that a record implements, or an array, list or map of those.
 */
public final class RecordWriter {
    /** The key that says which record stands behind an interface. */
    static final String TYPE = "type";

    private RecordWriter() {}

    /** The plain data of a value that is declared with this type. */
    public static @Nullable Object plain(@Nullable Object value, Type declared) {
        if (value == null || value instanceof String || value instanceof Boolean || value instanceof double[]) {
            return value;
        }
        if (value instanceof Number number) {
            return plain(number);
        }
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
        if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        }
        if (value instanceof float[] floats) {
            return IntStream.range(0, floats.length)
                    .mapToDouble(i -> widen(floats[i]))
                    .toArray();
        }
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> plain(
                            Array.get(value, i),
                            raw(declared).isArray() ? raw(declared).getComponentType() : Object.class))
                    .toList();
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(item -> plain(item, element(declared))).toList();
        }
        if (value instanceof Map<?, ?> map) {
            return plain(map, element(declared));
        }
        if (raw(declared) == Law.class) {
            return LawWriter.alone((Law) value);
        }
        return raw(declared).isRecord() ? components(value, new LinkedHashMap<>()) : named(value, TYPE);
    }

    private static Number plain(Number number) {
        if (number instanceof Long || number instanceof Integer || number instanceof Short || number instanceof Byte) {
            return number.longValue();
        }
        return number instanceof Float single ? widen(single) : number.doubleValue();
    }

    /** A double that is as short in print as the float, and narrows back to it. */
    private static double widen(float single) {
        double brief = Double.parseDouble(NumberOutput.toString(single, true));
        return (float) brief == single ? brief : single;
    }

    /** A map that keeps no order is sorted, because its order may differ from run to run. */
    private static Map<String, @Nullable Object> plain(Map<?, ?> map, Type valueType) {
        boolean ordered = map instanceof LinkedHashMap
                || map instanceof SortedMap
                || map.getClass().getSimpleName().equals("UnmodifiableMap");
        Map<String, @Nullable Object> data = ordered ? new LinkedHashMap<>() : new TreeMap<>();
        map.forEach((key, value) -> data.put(String.valueOf(key), plain(value, valueType)));
        return data;
    }

    /** A record's components, after the name of its type under the given key. */
    static Map<String, @Nullable Object> named(Object record, String key) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put(key, StoredTypes.nameOf(record.getClass()));
        return components(record, data);
    }

    /** A nullable component is left out where it is null, so a record can gain one and still read its older files. */
    static boolean isOptional(RecordComponent component) {
        return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static Map<String, @Nullable Object> components(Object record, Map<String, @Nullable Object> data) {
        String refusal = record.getClass().getName() + " cannot be saved: ";
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            String key = key(component);
            if (data.containsKey(key) || !RecordReader.canRead(component.getGenericType())) {
                throw new InvalidInputException(refusal + "its component '" + component.getName()
                        + "' is not plain data or has a reserved name: give it another type or name");
            }
            try {
                var accessor = component.getAccessor();
                accessor.trySetAccessible();
                Object value = accessor.invoke(record);
                if (value != null || !isOptional(component)) {
                    data.put(key, plain(value, component.getGenericType()));
                }
            } catch (ReflectiveOperationException e) {
                throw new InvalidInputException(refusal + "make it public, and export its package", e);
            }
        }
        return data;
    }

    /** A component's name in snake case. */
    static String key(RecordComponent component) {
        return component.getName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    static Class<?> raw(Type type) {
        Type raw = type instanceof ParameterizedType generic ? generic.getRawType() : type;
        return raw instanceof Class<?> known ? known : Object.class;
    }

    /** The type of a list's items or of a map's values. */
    static Type element(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return arguments[arguments.length - 1];
        }
        return Object.class;
    }
}
