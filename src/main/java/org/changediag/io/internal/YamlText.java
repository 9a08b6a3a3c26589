package org.changediag.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes plain data as a person would write YAML: on one line where it fits, and with comments. */
public final class YamlText {
    private static final int WIDTH = 118;
    private static final Pattern WORD = Pattern.compile(
            "(?!(?i:null|true|false|yes|no|on|off|y|n)$)[\\p{L}_]([\\p{L}\\d_.() -]*[\\p{L}\\d_.()-])?");

    private final StringBuilder text = new StringBuilder();

    private YamlText() {}

    /** The text of a map, with a comment above each of its keys that has one. */
    public static String of(Map<String, ?> data, Map<String, String> comments) {
        YamlText yaml = new YamlText();
        data.forEach((key, value) -> {
            comments.getOrDefault(key, "").lines().forEach(line -> yaml.text.append("# " + escape(line) + "\n"));
            yaml.entry("", "", key, value);
        });
        return yaml.text.toString();
    }

    private void entry(String lead, String indent, String key, @Nullable Object value) {
        String start = lead + quote(key) + ":";
        String inline = flow(value);
        if (start.length() + inline.length() < WIDTH || !isNested(value)) {
            text.append(start + " " + inline + "\n");
        } else {
            text.append(start + "\n");
            block(indent + "  ", indent + "  ", value);
        }
    }

    /** Writes a map or a list over several lines, of which the first starts with the lead. */
    private void block(String lead, String indent, @Nullable Object value) {
        String start = lead;
        if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                entry(start, indent, (String) entry.getKey(), entry.getValue());
                start = indent;
            }
        } else if (value instanceof List<?> items) {
            for (Object item : items) {
                String inline = flow(item);
                if (start.length() + inline.length() < WIDTH || !isNested(item)) {
                    text.append(start + "- " + inline + "\n");
                } else {
                    block(start + "- ", indent + "  ", item);
                }
                start = indent;
            }
        }
    }

    private static boolean isNested(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .anyMatch(item -> item instanceof double[] || item instanceof List || item instanceof Map);
        }
        return value instanceof Map<?, ?> map && !map.isEmpty();
    }

    private static String flow(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> quote((String) entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(YamlText::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).mapToObj(NumberText::format).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Double number) {
            return NumberText.format(number);
        }
        return value instanceof String string ? quote(string) : String.valueOf(value);
    }

    private static String quote(String string) {
        return WORD.matcher(string).matches()
                ? string
                : '"' + escape(string.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    private static String escape(String string) {
        StringBuilder escaped = new StringBuilder();
        string.codePoints().forEach(c -> {
            boolean plain = (c >= ' ' && c <= '~') || Character.isLetterOrDigit(c);
            escaped.append(
                    plain ? Character.toString(c) : String.format(Locale.ROOT, c > 0xffff ? "\\U%08x" : "\\u%04x", c));
        });
        return escaped.toString();
    }
}
