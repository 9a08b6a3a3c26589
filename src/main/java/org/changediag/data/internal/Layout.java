package org.changediag.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Columns.Match;

/** Where in a row each wanted column lies. */
public final class Layout {
    public static final int MAX_COLUMNS = 50_000;
    public static final int ABSENT = -1;

    private static final int MOST_PIECES = 8;
    private static final Pattern POSITIONS = Pattern.compile("([1-9]\\d{0,8})(?:-([1-9]\\d{0,8}))?");

    /** Databases export a date with the time 00:00:00, and a time with a date of 1899. */
    private static final Pattern FILLER_BETWEEN_DATE_AND_TIME = Pattern.compile(
            "([ T](0?0:00:00(\\.0+)?|12:00:00 AM))? (?:(1899-12-3[01]|1900-01-01|\\d\\d[/.]\\d\\d[/.]1899)[ T])?(?=\\d+:)");

    /** The layout of an input with no rows. */
    public static final Layout NOTHING =
            new Layout(Delimiter.NONE, List.of(), 1, new Columns(List.of(), List.of(), List.of()));

    public final Delimiter delimiter;

    /** The header's cells, or none. */
    public final List<String> header;

    /** The cells that every row must have. */
    public final int width;

    /** The places of the columns that make the time: none, one, or its parts in order. */
    public final int[] timeColumns;

    /** The place of each of the observation's columns, or {@link #ABSENT}. */
    public final int[] observed;

    /** Their names. */
    public final List<String> columns;

    /** The places of each label. Only the time may have several. */
    private final int[][] labels;

    private final NameIndex names;
    private boolean byName;

    /** Throws where the wanted columns are not there, with a message that lacks only the place. */
    public Layout(Delimiter delimiter, List<String> header, int width, Columns wanted) {
        if (Math.max(width, header.size()) > MAX_COLUMNS) {
            throw new InvalidInputException(
                    "is past the limit of " + MAX_COLUMNS + " columns: give one observation a line");
        }
        this.delimiter = delimiter;
        this.header = header;
        this.width = width;
        names = new NameIndex(header);
        labels = wanted.labels().stream()
                .map(label -> parts(label, label.equals(wanted.time()))
                        .mapToInt(part -> find(part).findFirst().orElseThrow())
                        .toArray())
                .toArray(int[][]::new);
        timeColumns =
                wanted.time() == null ? new int[0] : labels[wanted.labels().indexOf(wanted.time())];
        int[] simulated = Stream.concat(Columns.SIMULATED_INDEX.stream(), Columns.SIMULATED_TRUTH.stream())
                .mapToInt(names::find)
                .toArray();
        boolean isSimulated = Arrays.stream(simulated).allMatch(k -> k >= 0);
        byName |= isSimulated;
        boolean inOrder = header.isEmpty() && !wanted.outcomes().isEmpty() && !isPositions(wanted.observed());
        int[] others = rest(wanted.outcomes().size(), isSimulated ? simulated : new int[0]);
        boolean all = wanted.observed().isEmpty() || inOrder;
        List<String> asked = rejoined(wanted.observed());
        observed = all ? others : named(asked, wanted, others);
        List<String> absent = asked.stream().filter(this::lacks).toList();
        Iterator<String> absentNames = absent.iterator();
        columns = Arrays.stream(observed)
                .mapToObj(k -> k == ABSENT ? absentNames.next() : name(k))
                .toList();
        check(
                !all && wanted.match() == Match.SOME_AND_MORE
                        ? 0
                        : wanted.outcomes().size());
    }

    /** A time such as "date,time" lists the columns of its parts, unless one column has the whole name. */
    private Stream<String> parts(String label, boolean isTime) {
        return isTime && names.find(label) == NameIndex.ABSENT
                ? Stream.of(label.split(",", -1)).map(String::strip)
                : Stream.of(label);
    }

    private IntStream labelColumns() {
        return Arrays.stream(labels).flatMapToInt(Arrays::stream);
    }

    /** Joins again the pieces of a name such as "a,b" that a list of columns has split at its commas. */
    private List<String> rejoined(List<String> pieces) {
        if (header.stream().noneMatch(name -> name.contains(","))) {
            return pieces;
        }
        List<String> whole = new ArrayList<>();
        for (int from = 0; from < pieces.size(); ) {
            int to = Math.min(pieces.size(), from + MOST_PIECES);
            while (to > from + 1 && !isOneName(pieces.subList(from, to))) {
                to--;
            }
            whole.add(String.join(",", pieces.subList(from, to)));
            from = to;
        }
        return whole;
    }

    private boolean isOneName(List<String> pieces) {
        return pieces.stream().anyMatch(piece -> names.find(piece) == NameIndex.ABSENT)
                && names.find(String.join(",", pieces)) >= 0;
    }

    private int[] named(List<String> asked, Columns wanted, int[] others) {
        boolean some = wanted.match() != Match.ALL && !asked.stream().allMatch(this::lacks);
        int[] found = asked.stream()
                .flatMapToInt(column -> some && lacks(column) ? IntStream.of(ABSENT) : find(column))
                .toArray();
        if (wanted.match() != Match.SOME_AND_MORE) {
            return found;
        }
        Set<Integer> taken = IntStream.of(found).boxed().collect(Collectors.toSet());
        return IntStream.concat(IntStream.of(found), IntStream.of(others).filter(k -> !taken.contains(k)))
                .toArray();
    }

    private boolean lacks(String column) {
        return names.find(column) == NameIndex.ABSENT
                && !POSITIONS.matcher(column).matches();
    }

    public static boolean isPositions(List<String> columns) {
        return columns.stream().allMatch(column -> POSITIONS.matcher(column).matches());
    }

    /** The number of cells up to the last that holds anything. */
    public static int filled(List<String> cells) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    private IntStream find(String column) {
        int index = names.find(column);
        Matcher positions = POSITIONS.matcher(column);
        if (index >= 0) {
            byName |= !positions.matches();
            return IntStream.of(index);
        } else if (index == NameIndex.SEVERAL) {
            throw new InvalidInputException("several columns are named " + Cells.shown(column)
                    + ": rename one, or choose by position (as in `DataFiles.withColumns(2,3)`)");
        } else if (positions.matches()) {
            int first = Integer.parseInt(positions.group(1));
            int last = positions.group(2) == null ? first : Integer.parseInt(positions.group(2));
            if (first <= last && last <= width) {
                return IntStream.range(first - 1, last);
            }
        }
        throw new InvalidInputException("there is no column " + Cells.shown(column)
                + (header.isEmpty()
                        ? " among " + width
                                + " with no header: give its position from 1, or `DataFiles.withHeader(true)`"
                        : " among " + names
                                + ": correct the name, choose the observation with `DataFiles.withColumns`, or pass"
                                + " over a title with `DataFiles.withSkip`"
                                + (names.find("value") >= 0
                                        ? "; for one reading a line, give `DataFiles.withLongTable` and `DataFiles.withTime`"
                                        : "")));
    }

    /** Every column that is not a label, has a name if any has, and is not one that simulated data adds. */
    private int[] rest(int count, int[] simulated) {
        BitSet rest = new BitSet();
        IntStream.range(0, width)
                .filter(k -> header.isEmpty() || !header.get(k).isEmpty())
                .forEach(rest::set);
        labelColumns().forEach(rest::clear);
        if (rest.cardinality() != count) {
            Arrays.stream(simulated).forEach(rest::clear);
        }
        return rest.stream().toArray();
    }

    private void check(int count) {
        if (observed.length == 0 || (count > 0 && observed.length != count)) {
            boolean commas = delimiter == Delimiter.COMMA && header.isEmpty() && observed.length > count;
            throw new InvalidInputException("there are " + observed.length + " columns of observations"
                    + (header.isEmpty() ? "" : " among " + names)
                    + (count > 0 ? ", but the model takes " + count : "")
                    + ": choose them with `DataFiles.withColumns`, by name or by position from 1"
                    + (commas ? ", or give `DataFiles.withDecimalMark(',')` if the commas are decimal marks" : ""));
        }
        BitSet used = new BitSet();
        IntStream.concat(labelColumns(), Arrays.stream(observed))
                .filter(k -> k != ABSENT)
                .forEach(k -> {
                    if (used.get(k)) {
                        throw new InvalidInputException(
                                "column " + Cells.shown(name(k)) + " is asked for twice: use it once");
                    }
                    used.set(k);
                });
    }

    /** Whether a column was found by its name, which proves the header to be one. */
    public boolean byName() {
        return byName;
    }

    public boolean isShapeOf(List<String> cells) {
        return cells.size() == width || (cells.size() > width && filled(cells) <= Math.max(width, header.size()));
    }

    /** A column's name in the header, or else its position from 1. */
    public String name(int column) {
        return header.isEmpty() || header.get(column).isEmpty()
                ? Integer.toString(column + 1)
                : Cells.unguarded(header.get(column));
    }

    /** The text of a label, counted from 0 in the order in which they were asked for, in a row of the right shape. */
    public String label(List<String> cells, int index) {
        int[] places = labels[index];
        if (places.length == 1) {
            return cells.get(places[0]);
        }
        String joined = IntStream.of(places).mapToObj(cells::get).collect(Collectors.joining(" "));
        return FILLER_BETWEEN_DATE_AND_TIME.matcher(joined).replaceFirst(" ").strip();
    }

    /** The cells of the observation in a row of the right shape. */
    public List<String> observation(List<String> cells) {
        List<String> picked = new ArrayList<>(observed.length);
        for (int column : observed) {
            picked.add(column == ABSENT ? "" : cells.get(column));
        }
        return picked;
    }
}
