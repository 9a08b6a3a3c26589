package org.changediag.data.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.text.KeyedRows.Keyed;
import org.changediag.data.internal.text.Lines.Line;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object a line. A value inside another is named by its path, as in "pump.flow" or "x.1". */
public final class JsonLines implements KeyedRows.Parser {
    private static final Pattern OBJECT = Pattern.compile("\\s*\\{\\s*(\"|}|$)");
    private static final Pattern ARRAY_OF_OBJECTS = Pattern.compile("\\s*\\[\\s*(\\{|$)");
    private static final int MOST_LEVELS = 64;
    private static final int LONGEST_NAME = 1000;

    private final JsonFactory json = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MOST_LEVELS).build())
            .build();
    private final Lines lines;
    private final char mark;

    /** Numbers are given the decimal mark that the user has named for those that stand as text. */
    public JsonLines(Lines lines, @Nullable Decimal decimal) {
        this.lines = lines;
        mark = decimal == Decimal.COMMA ? ',' : '.';
    }

    static boolean startsAnObject(String text) {
        return text.charAt(0) != '"' && OBJECT.matcher(text).lookingAt();
    }

    /** Whether a file that starts with this line holds JSON Lines. Other JSON is refused. */
    public static boolean isJson(Line first, Lines lines) {
        if (ARRAY_OF_OBJECTS.matcher(first.text()).lookingAt()) {
            throw lines.error(first.number(), "starts a JSON array: write one object a line, as jq -c '.[]' does");
        }
        return startsAnObject(first.text());
    }

    @Override
    public @Nullable Keyed read() {
        Line line = lines.next();
        while (line != null && line.text().startsWith("#")) {
            line = lines.next();
        }
        if (line == null) {
            return null;
        }
        Map<String, String> cells = new LinkedHashMap<>();
        try (JsonParser parser = json.createParser(line.text())) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("it does not start with a brace");
            }
            members(parser, "", cells);
            if (parser.nextToken() != null) {
                throw new IOException("more follows its end");
            }
            return new Keyed(line.number(), true, cells, null); // The closing brace shows that the row is whole.
        } catch (IOException e) {
            String why = e instanceof JsonProcessingException ? "" : " (" + e.getMessage() + ")";
            String fault = Cells.shown(line.text()) + " is not a JSON object" + why + ": write one whole object a line";
            return new Keyed(line.number(), line.ended(), Map.of(), fault);
        }
    }

    /** Reads to the end of the object or array that has just begun. */
    private void members(JsonParser parser, String path, Map<String, String> cells) throws IOException {
        for (int index = 1; !parser.nextToken().isStructEnd(); index++) {
            String name = path + index;
            if (parser.currentToken() == JsonToken.FIELD_NAME) {
                name = path + parser.currentName();
                parser.nextToken();
            }
            if (name.length() > LONGEST_NAME) {
                throw new IOException("a key is longer than " + LONGEST_NAME + " characters");
            } else if (parser.currentToken().isStructStart()) {
                members(parser, name + ".", cells);
            } else if (cells.put(name, text(parser)) != null) {
                throw new IOException(Cells.shown(name) + " is given twice");
            }
        }
    }

    private String text(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_NULL -> "";
            case VALUE_NUMBER_FLOAT -> parser.getText().replace('.', mark);
            default -> parser.getText().strip();
        };
    }

    @Override
    public boolean atHand() {
        return lines.atHand();
    }

    @Override
    public boolean isTyped() {
        return true;
    }
}
