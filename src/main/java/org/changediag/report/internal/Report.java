package org.changediag.report.internal;

import java.util.ArrayList;
import java.util.List;
import org.changediag.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** A report under construction. {@link Text}, {@link Json} and {@link Html} render it, and {@link Csv} its tables. */
public final class Report {
    /** What readers see, in order. */
    sealed interface Part permits Heading, Sentence, Line, Table, Markup {}

    record Heading(int level, String text) implements Part {}

    record Sentence(String text, boolean startsParagraph) implements Part {}

    record Line(Value value) implements Part {}

    record Markup(String html) implements Part {}

    private final List<Part> parts = new ArrayList<>();
    private final List<Value> values = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** A heading of level 2 or 3; level 1 is the title of a page. */
    public Report heading(int level, String text) {
        return with(new Heading(level, text));
    }

    /** Starts a paragraph, by a pattern of {@link String#format}. Programs get each argument that is a value. */
    public Report paragraph(String pattern, @Nullable Object... arguments) {
        return with(new Sentence(filled(pattern, arguments), true));
    }

    /** As {@link #paragraph}, on the next line of the same paragraph. */
    public Report sentence(String pattern, @Nullable Object... arguments) {
        return with(new Sentence(filled(pattern, arguments), false));
    }

    private String filled(String pattern, @Nullable Object[] arguments) {
        for (Object argument : arguments) {
            if (argument instanceof Value value) {
                values.add(value);
            }
        }
        return Numbers.format(pattern, arguments);
    }

    /** A value on a line of its own, if it has words. */
    public Report value(Value value) {
        values.add(value);
        return value.words().isEmpty() ? this : with(new Line(value));
    }

    public Report value(String key, String words, @Nullable Object data) {
        return value(Value.of(key, words, data));
    }

    /** A value for programs alone. */
    public Report data(String key, @Nullable Object data) {
        return value(Value.of(key, data));
    }

    /** A table that programs get under a key, as a list of its rows. */
    public Report table(String key, Table table) {
        return data(key, table).table(table);
    }

    /** A table for readers alone. One with no rows is left out. */
    public Report table(Table table) {
        return table.rows().isEmpty() ? this : with(table);
    }

    /** HTML of our own, such as a picture, which only a page shows. */
    public Report markup(String html) {
        return with(new Markup(html));
    }

    public Report warn(String warning) {
        warnings.add(warning);
        return this;
    }

    /** Appends all of another report. */
    public Report add(Report other) {
        parts.addAll(other.parts);
        values.addAll(other.values);
        warnings.addAll(other.warnings);
        return this;
    }

    private Report with(Part part) {
        parts.add(part);
        return this;
    }

    List<Part> parts() {
        return parts;
    }

    public List<Value> values() {
        return List.copyOf(values);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
