package org.changediag.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Builds nodes from the tokens of a JSON parser. A list of decimals becomes one array, as a grid has millions. */
final class JsonTree {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength((int) Math.min(Runtime.getRuntime().maxMemory() / 16, 1 << 30))
                    .build())
            .build();

    private final JsonParser parser;
    private final TreeBudget budget;

    private JsonTree(JsonParser parser, String file, DoubleUnaryOperator share) {
        this.parser = parser;
        budget = new TreeBudget(
                file,
                () -> share.applyAsDouble((double) parser.currentLocation().getCharOffset()));
    }

    /**
     * Throws a {@code JsonProcessingException} where the text is not JSON.
     *
     * @param share the share of the text that has been read, given the number of characters
     */
    static Node parse(Reader text, String file, DoubleUnaryOperator share) throws IOException {
        try (JsonParser parser = JSON.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new JsonParseException(parser, "it is empty");
            }
            Node root = new JsonTree(parser, file, share).value(0);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "text follows its end");
            }
            return root.asRootOf(file);
        }
    }

    private Node value(int level) throws IOException {
        int line = line();
        budget.enter(level, line);
        return new Node(content(level), line);
    }

    private @Nullable Object content(int level) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> map(level);
            case START_ARRAY -> list(level);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> {
                budget.spend(2L * parser.getTextLength());
                yield parser.getText();
            }
        };
    }

    private Number number() throws IOException {
        return switch (parser.getNumberType()) {
            case INT, LONG -> parser.getNumberValue();
            default -> parser.getDoubleValue();
        };
    }

    private Map<String, Node> map(int level) throws IOException {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            int line = line();
            parser.nextToken();
            budget.put(entries, key, value(level + 1), line);
        }
        return entries;
    }

    private Object list(int level) throws IOException {
        int line = line();
        DoubleStream.Builder decimals = DoubleStream.builder();
        while (parser.nextToken() == JsonToken.VALUE_NUMBER_FLOAT) {
            budget.spend(4 * Double.BYTES);
            decimals.add(parser.getDoubleValue());
        }
        double[] start = decimals.build().toArray();
        if (parser.currentToken() == JsonToken.END_ARRAY && start.length > 0) {
            return start;
        }
        List<Node> items = new ArrayList<>();
        for (double decimal : start) {
            budget.enter(level + 1, line);
            items.add(new Node(decimal, line));
        }
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            items.add(value(level + 1));
        }
        return items;
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
