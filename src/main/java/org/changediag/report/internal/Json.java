package org.changediag.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.internal.Numbers;
import org.changediag.risk.Estimate;
import org.jspecify.annotations.Nullable;

/** Renders a report, or plain data, as one line of JSON. A number that is not finite becomes null. */
public final class Json {
    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    public static String of(Object data) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = FACTORY.createGenerator(text)) {
            write(generator, data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String line = text.toString();
        return line.chars().allMatch(c -> c < 0x7f)
                ? line
                : Text.STEERING
                        .matcher(line)
                        .replaceAll(found ->
                                Numbers.format("\\\\u%04x", (int) found.group().charAt(0)));
    }

    /** What programs get of some values, by key. Of two values with one key, the later holds. */
    static Map<String, @Nullable Object> fields(List<Value> values) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (Value value : values) {
            if (value.key().isEmpty()) {
                continue;
            }
            if (value.data() instanceof Estimate estimate) {
                fields.put(value.key(), estimate.mean());
                fields.put(value.key() + "_se", estimate.standardError());
            } else {
                fields.put(value.key(), value.data());
            }
        }
        return fields;
    }

    private static void write(JsonGenerator generator, @Nullable Object value) throws IOException {
        if (value instanceof Report report) {
            write(generator, fields(report.values()));
        } else if (value instanceof Table table) {
            write(generator, table.rows().stream().map(Json::fields).toList());
        } else if (value instanceof Map<?, ?> map) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                generator.writeFieldName(String.valueOf(entry.getKey()));
                write(generator, entry.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            generator.writeStartArray();
            for (Object item : items) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof double[] numbers) {
            generator.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            generator.writeNull();
        } else {
            generator.writeObject(value);
        }
    }
}
