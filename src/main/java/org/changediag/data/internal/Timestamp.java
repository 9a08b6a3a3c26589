package org.changediag.data.internal;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell of a column of times, as far as its order and steps need it. A date such as 01/02/2024 has two readings, and
 * both are kept. A reading that is impossible is NaN.
 *
 * @param dayFirst the number itself, or seconds, where a day comes before its month
 * @param monthFirst the same, where a month comes before its day
 */
public record Timestamp(double dayFirst, double monthFirst, Kind kind) {
    public static final double HOUR = 3600;
    public static final double DAY = 24 * HOUR;

    private static final int LONGEST = 48;
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
    private static final Pattern DATE = Pattern.compile(
            "(\\d{1,4})([-/. ])(\\d{1,2}|[a-z]{3})\\2(\\d{4}|\\d{1,2})(?:[t_, ]+|$)|(\\d{4})-(\\d\\d)$");
    private static final Pattern CLOCK = Pattern.compile(
            "(\\d{1,6}):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))? ?([ap]m)? ?" + "(?:z|utc|([+-])(\\d\\d):?(\\d\\d)?)?");
    private static final Pattern DAYS = Pattern.compile("(\\d{1,6}) days?,? (.*)");

    /** Other ways to write a time, each with its replacement: months by name, and Chinese, Japanese and Korean. */
    private static final List<Map.Entry<Pattern, String>> SPELLINGS = List.of(
            entry(Pattern.compile("^([a-z]{3})[a-z]*\\.? (\\d{1,2}),? (\\d{4})"), "$2 $1 $3"),
            entry(Pattern.compile("^(\\d{1,2})\\.? ([a-z]{3})[a-z]*\\.? "), "$1 $2 "),
            entry(Pattern.compile("^(\\d{4})[年년.] ?(\\d{1,2})[月월.] ?(\\d{1,2})[日일.]? ?(\\(.\\) ?)?"), "$1-$2-$3 "),
            entry(Pattern.compile("(\\d{1,2})[時时시] ?(\\d{1,2})[分분] ?(\\d{1,2})[秒초]"), "$1:$2:$3"),
            entry(Pattern.compile("(\\d{1,2})[時时시] ?(\\d{1,2})[分분]"), "$1:$2"),
            entry(Pattern.compile(":(\\d)\\b"), ":0$1"),
            entry(Pattern.compile("(?:上午|午前|오전) ?(.*)"), "$1 am"),
            entry(Pattern.compile("(?:下午|午後|오후) ?(.*)"), "$1 pm"));

    /** What a cell holds. */
    public enum Kind {
        NUMBER,
        DATE,
        /** A time with no date, which starts again at midnight. A duration of up to a day looks the same. */
        TIME_OF_DAY,
        DURATION
    }

    /** Reads a number, a date, a time of day, a date and a time, or a duration. Anything else gives null. */
    public static @Nullable Timestamp parse(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        double number = PlainNumber.parse(cell);
        if (!Double.isNaN(number)) {
            return new Timestamp(number, number, Kind.NUMBER);
        }
        String text = cell.toLowerCase(Locale.ROOT);
        Timestamp time = parseUsual(text);
        if (time == null) {
            text = Normalizer.normalize(text, Normalizer.Form.NFKC);
            for (Map.Entry<Pattern, String> spelling : SPELLINGS) {
                text = spelling.getKey().matcher(text).replaceAll(spelling.getValue());
            }
        }
        return time == null ? parseUsual(text) : time;
    }

    private static @Nullable Timestamp parseUsual(String text) {
        Matcher date = DATE.matcher(text);
        Timestamp time = date.lookingAt()
                ? on(date, date.end() == text.length() ? 0 : seconds(text.substring(date.end())))
                : undated(text);
        return Double.isNaN(time.dayFirst) && Double.isNaN(time.monthFirst) ? null : time;
    }

    private static Timestamp undated(String text) {
        Matcher days = DAYS.matcher(text);
        boolean counted = days.matches();
        double seconds = counted ? DAY * whole(days, 1) + seconds(days.group(2)) : seconds(text);
        return new Timestamp(seconds, seconds, counted || seconds > DAY ? Kind.DURATION : Kind.TIME_OF_DAY);
    }

    private static Timestamp on(Matcher date, double seconds) {
        if (date.group(5) != null) {
            double start = midnight(whole(date, 5), whole(date, 6), 1);
            return new Timestamp(start, start, Kind.DATE);
        }
        boolean named = Character.isLetter(date.group(3).charAt(0));
        int first = whole(date, 1);
        int middle = named ? (MONTHS.indexOf(date.group(3) + " ") + 4) / 4 : whole(date, 3);
        int last = whole(date, 4);
        if (date.group(1).length() > 2) {
            double time = midnight(first, middle, last) + seconds;
            return new Timestamp(time, time, Kind.DATE);
        }
        int year = last < 100 ? 2000 + last : last;
        double dayFirst = midnight(year, middle, first) + seconds;
        return new Timestamp(dayFirst, named ? dayFirst : midnight(year, first, middle) + seconds, Kind.DATE);
    }

    private static double midnight(int year, int month, int day) {
        boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
        return exists ? DAY * LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
    }

    private static double seconds(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Double.NaN;
        }
        int hour = clock.group(4) == null
                ? whole(clock, 1)
                : whole(clock, 1) % 12 + (clock.group(4).equals("pm") ? 12 : 0);
        int offset = (60 * whole(clock, 6) + whole(clock, 7)) * ("-".equals(clock.group(5)) ? -1 : 1);
        double second =
                clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
        return 60.0 * (60.0 * hour + whole(clock, 2) - offset) + second;
    }

    private static int whole(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }

    /** The step from an earlier time, by the reading that makes it shortest, or NaN if no reading fits both. */
    public double since(Timestamp earlier) {
        double one = dayFirst - earlier.dayFirst;
        double other = monthFirst - earlier.monthFirst;
        double step = Double.isNaN(one) || Math.abs(other) < Math.abs(one) ? other : one;
        if (isOfDay() && earlier.isOfDay()) {
            return Math.IEEEremainder(step, DAY);
        }
        return isUndated() == earlier.isUndated() ? step : Double.NaN;
    }

    public boolean isBefore(@Nullable Timestamp other) {
        return other != null && since(other) < 0;
    }

    public boolean isOfDay() {
        return kind == Kind.TIME_OF_DAY;
    }

    private boolean isUndated() {
        return isOfDay() || kind == Kind.DURATION;
    }

    /** Whether this goes back as a clock does when summer time ends: by half an hour or more, within an hour of the night. */
    public boolean mayBeClockChangeFrom(Timestamp earlier) {
        double step = since(earlier);
        double ofDay = Math.floorMod((long) (Double.isNaN(dayFirst) ? monthFirst : dayFirst), (long) DAY);
        return (kind == Kind.DATE || isOfDay())
                && step <= -HOUR / 2
                && ofDay % HOUR - step < HOUR
                && (ofDay < 4 * HOUR || ofDay >= 23 * HOUR);
    }

    /** The times as numbers, by the reading that spans least, or null if no reading fits them all. */
    public static double @Nullable [] onOneScale(List<Timestamp> times) {
        double[] dayFirst = times.stream().mapToDouble(Timestamp::dayFirst).toArray();
        double[] monthFirst = times.stream().mapToDouble(Timestamp::monthFirst).toArray();
        double[] keys = Double.isNaN(span(dayFirst)) || span(monthFirst) < span(dayFirst) ? monthFirst : dayFirst;
        boolean mixed = times.stream().map(Timestamp::isUndated).distinct().count() > 1;
        return mixed || Double.isNaN(span(keys)) ? null : keys;
    }

    private static double span(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
