package org.changediag.io.internal;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds nodes from the events of a YAML parser. Every scalar stays text, so that a cause named {@code no} or
 * {@code 010} keeps its name, and tags construct nothing.
 */
final class YamlTree {
    /** How many values all aliases together may stand for. */
    private static final long MOST_ALIASED = 10_000_000;

    private static final int LONGEST_LINE = 1 << 20;
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Parser parser;
    private final TreeBudget budget;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long typed;
    private long aliased;

    private record Anchored(Node node, long size) {}

    private YamlTree(StreamReader text, TreeBudget budget) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        parser = new ParserImpl(text, options);
        this.budget = budget;
    }

    static Node parse(String text, String file) {
        StreamReader reader = new StreamReader(new WholeCharacters(YamlSpaces.spaced(text)));
        TreeBudget budget = new TreeBudget(file, () -> (double) reader.getIndex() / text.length());
        budget.spend(2L * text.length());
        if (text.lines().anyMatch(line -> line.length() > LONGEST_LINE)) {
            throw new InvalidInputException(
                    file + ": has a line of more than " + LONGEST_LINE + " characters: break it");
        }
        try {
            return new YamlTree(reader, budget).document().asRootOf(file);
        } catch (MarkedYAMLException e) {
            String context = e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            throw budget.error(
                    e.getProblemMark().getLine() + 1,
                    "not valid YAML: " + e.getProblem() + context + ": " + remedy(text));
        } catch (YAMLException | NumberFormatException e) {
            throw new InvalidInputException(
                    file + ": is not YAML or JSON (" + e.getMessage() + "): save it as text", e);
        }
    }

    /** Text copied from a page brings faults that the parser's own words do not show. */
    private static String remedy(String text) {
        if (text.lines().anyMatch(line -> line.startsWith("```") || line.startsWith("//"))) {
            return "remove the lines that start with ``` or //, as a comment starts with #";
        }
        if (text.lines().anyMatch(line -> line.matches(" *\t\\s*[^\\s#].*"))) {
            return "indent with spaces and not with tabs, and check the brackets and quotes";
        }
        return "check the brackets, quotes and indentation";
    }

    private Node document() {
        Node root = new Node(null, 1);
        parser.getEvent();
        while (!skip(Event.ID.StreamEnd)) {
            int line = line(parser.getEvent());
            Node next = value(0);
            parser.getEvent();
            if (!root.isNull() && !next.isNull()) {
                throw budget.error(line, "a second document starts here: keep one in a file");
            }
            root = root.isNull() ? next : root;
        }
        return root;
    }

    private Node value(int level) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        budget.enter(level, line(event));
        if (event instanceof AliasEvent) {
            return alias(event);
        }
        long start = typed++ + aliased;
        Object content = event instanceof ScalarEvent scalar
                ? text(scalar)
                : event.is(Event.ID.SequenceStart) ? list(level) : map(level);
        Node node = new Node(content, line(event));
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, typed + aliased - start));
        }
        return node;
    }

    private Node alias(NodeEvent event) {
        Anchored anchored = anchors.get(event.getAnchor());
        if (anchored == null) {
            String name = Node.shorten(event.getAnchor());
            throw budget.error(line(event), "the alias *" + name + " has no anchor: define &" + name + " above it");
        }
        aliased += anchored.size;
        if (aliased > MOST_ALIASED) {
            throw budget.error(line(event), "aliases stand for more than " + MOST_ALIASED + " values: use fewer");
        }
        return anchored.node;
    }

    private static @Nullable String text(ScalarEvent scalar) {
        return scalar.isPlain() && NULLS.contains(scalar.getValue()) ? null : scalar.getValue();
    }

    private List<Node> list(int level) {
        List<Node> items = new ArrayList<>();
        while (!skip(Event.ID.SequenceEnd)) {
            items.add(value(level + 1));
        }
        return items;
    }

    private Map<String, Node> map(int level) {
        Map<String, Node> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        while (!skip(Event.ID.MappingEnd)) {
            Event event = parser.getEvent();
            if (!(event instanceof ScalarEvent key)) {
                throw budget.error(line(event), "a key is not a word: write key: value");
            }
            Node value = value(level + 1);
            if (key.isPlain() && key.getValue().equals("<<")) {
                merged.addAll(value.oneOrMore());
                if (!merged.stream().allMatch(Node::isMap)) {
                    throw budget.error(line(key), "<< merges something that is not a map: give an alias of a map");
                }
            } else {
                budget.put(entries, key.getValue(), value, line(key));
            }
        }
        merged.forEach(other -> other.entries().forEach(entries::putIfAbsent));
        budget.spend(merged.isEmpty() ? 0 : (long) TreeBudget.NODE_BYTES * entries.size());
        return entries;
    }

    private boolean skip(Event.ID end) {
        return parser.checkEvent(end) && parser.getEvent() != null;
    }

    private static int line(Event event) {
        return event.getStartMark().getLine() + 1;
    }

    /** Leaves the parser's buffer one place free, which it needs where a read ends in the first half of an emoji. */
    private static final class WholeCharacters extends StringReader {
        WholeCharacters(String text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            return super.read(buffer, offset, Math.max(1, length - 1));
        }
    }
}
