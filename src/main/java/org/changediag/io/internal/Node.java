package org.changediag.io.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A value in a YAML or JSON file. It knows its place, so that every complaint names the file, the line and the key. */
public final class Node {
    /** How deep lists and maps may nest. */
    static final int MOST_LEVELS = 64;

    private static final int LONGEST_QUOTE = 60;

    /** Null, text, a number, a boolean, an array of doubles, a list of nodes, or a map from text to nodes. */
    private final @Nullable Object value;

    private final int line;
    private final @Nullable Node parent;

    /** The key or the index in the parent; at the root, the name of the file. */
    private final Object step;

    Node(@Nullable Object value, int line) {
        this(value, line, null, "");
    }

    private Node(@Nullable Object value, int line, @Nullable Node parent, Object step) {
        this.value = value;
        this.line = line;
        this.parent = parent;
        this.step = step;
    }

    Node asRootOf(String file) {
        return new Node(value, line, null, file);
    }

    /** Places are given on the way down, because an alias puts one value in many. */
    private Node child(Object step, Node child) {
        if (level() >= MOST_LEVELS) {
            throw complaint("nests more than " + MOST_LEVELS + " levels deep: flatten it");
        }
        return new Node(child.value, child.line, this, step);
    }

    private int level() {
        return parent == null ? 0 : parent.level() + 1;
    }

    public boolean isNull() {
        return value == null;
    }

    public boolean isMap() {
        return value instanceof Map;
    }

    public boolean isList() {
        return value instanceof List || value instanceof double[];
    }

    /** The entries of a map, with their keys as typed. */
    public Map<String, Node> entries() {
        if (!(value instanceof Map<?, ?> map)) {
            throw mismatch("a map, such as {key: value}");
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        map.forEach((key, entry) -> entries.put((String) key, child(key, (Node) entry)));
        return entries;
    }

    /** The value of a key in any letter case, with no check of the other keys. */
    public Optional<Node> find(String key) {
        Map<String, Node> entries = entries();
        return Spelling.find(key, List.copyOf(entries.keySet())).map(entries::get);
    }

    /** This map without a key, which may be typed in any letter case. */
    public Node without(String key) {
        Map<String, Node> entries = entries();
        Spelling.find(key, List.copyOf(entries.keySet())).ifPresent(entries::remove);
        return new Node(entries, line, parent, step);
    }

    /** The entries of a map whose keys must be among these. */
    public Fields fields(List<String> known) {
        return new Fields(this, known);
    }

    public Fields fields(String... known) {
        return fields(List.of(known));
    }

    public List<Node> items() {
        if (value instanceof double[] numbers) {
            return IntStream.range(0, numbers.length)
                    .mapToObj(i -> child(i, new Node(numbers[i], line)))
                    .toList();
        }
        if (!(value instanceof List<?> list)) {
            throw mismatch("a list, such as [a, b]");
        }
        return IntStream.range(0, list.size())
                .mapToObj(i -> child(i, (Node) list.get(i)))
                .toList();
    }

    /** The items of a list, or any other value alone. */
    public List<Node> oneOrMore() {
        return isList() ? items() : List.of(this);
    }

    public String text() {
        if (value == null || isMap() || isList()) {
            throw mismatch("one word, number or quoted text");
        }
        return value.toString();
    }

    /** A finite number, in any spelling that {@link NumberText} knows. */
    public double number() {
        double number = value instanceof Number known
                ? known.doubleValue()
                : value instanceof String text ? NumberText.parse(text) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw mismatch(value instanceof String text ? NumberText.remedy(text) : "one finite number");
        }
        return number;
    }

    /** A whole number in a range. */
    public long wholeNumber(long least, long most) {
        double number = number();
        long whole = value instanceof Long exact ? exact : (long) number;
        if (number != (double) whole || whole < least || whole > most) {
            throw mismatch("a whole number from " + least + " to " + most);
        }
        return whole;
    }

    /** A list of finite numbers, or one alone. */
    public double[] numbers() {
        if (value instanceof double[] numbers && Arrays.stream(numbers).allMatch(Double::isFinite)) {
            return numbers.clone();
        }
        return oneOrMore().stream().mapToDouble(Node::number).toArray();
    }

    /** A list of rows, which need not be equally long. */
    public double[][] rows() {
        return oneOrMore().stream().map(Node::numbers).toArray(double[][]::new);
    }

    /** The value as plain data: maps, lists, arrays of doubles, text, numbers, booleans and null. */
    public @Nullable Object plain() {
        if (isMap()) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            entries().forEach((key, entry) -> map.put(key, entry.plain()));
            return map;
        }
        return value instanceof List ? items().stream().map(Node::plain).toList() : value;
    }

    /** The keys that lead here, such as {@code causes[2].after}. Items count from 1. */
    public String path() {
        if (parent == null) {
            return "";
        }
        return step instanceof Integer index
                ? parent.path() + "[" + (index + 1) + "]"
                : parent.pathOf(shorten(step.toString()));
    }

    String pathOf(String key) {
        return parent == null ? key : path() + "." + key;
    }

    /** A message with the file and the line in front. */
    public String locate(String message) {
        return file() + ", line " + line + ": " + message;
    }

    int line() {
        return line;
    }

    String file() {
        return parent == null ? step.toString() : parent.file();
    }

    /** An error whose sentence starts with this node's path and goes on with the given words. */
    public InvalidInputException complaint(String predicate) {
        return new InvalidInputException(locate((parent == null ? "the file" : path()) + " " + predicate));
    }

    public InvalidInputException mismatch(String wanted) {
        String found = value == null ? "empty" : isMap() ? "a map" : isList() ? "a list" : "'" + shorten(text()) + "'";
        return complaint("is " + found + ": give " + wanted);
    }

    /** Runs a check whose errors name their key in full, and adds the file and the line to them. */
    public <T> T checked(Supplier<T> check) {
        try {
            return check.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(locate(String.valueOf(e.getMessage())), e);
        }
    }

    static String shorten(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return start.replaceAll("\\p{Cc}", "?");
    }
}
