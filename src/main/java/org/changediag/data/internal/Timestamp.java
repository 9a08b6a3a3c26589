package org.changediag.data.internal;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell of a column of times, as far as its order needs it. A date such as 01/02/2024 has two readings, and both are
 * kept. A reading that is impossible is NaN.
 *
 * @param dayFirst the number itself, or seconds, where a day comes before its month
 * @param monthFirst the same, where a month comes before its day
 * @param daily whether it is a time of day with no date, which starts again at midnight
 */
public record Timestamp(double dayFirst, double monthFirst, boolean daily) {
    private static final double DAY = 86_400;
    private static final int LONGEST = 48;
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
    private static final Pattern DATE = Pattern.compile(
            "(\\d{1,4})([-/. ])(\\d{1,2}|[a-z]{3})\\2(\\d{4}|\\d{1,2})(?:[t_, ]+|$)|(\\d{4})-(\\d\\d)$");
    private static final Pattern CLOCK = Pattern.compile(
            "(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))? ?([ap]m)? ?(?:z|utc|([+-])(\\d\\d):?(\\d\\d)?)?");

    /** Reads a number, a date, a time of day, or a date and a time. Anything else gives null. */
    public static @Nullable Timestamp parse(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        double number = PlainNumber.parse(cell);
        if (!Double.isNaN(number)) {
            return new Timestamp(number, number, false);
        }
        String text = cell.toLowerCase(Locale.ROOT);
        Matcher date = DATE.matcher(text);
        boolean dated = date.lookingAt();
        double seconds = dated && date.end() == text.length() ? 0 : seconds(text.substring(dated ? date.end() : 0));
        Timestamp time = dated ? on(date, seconds) : new Timestamp(seconds, seconds, true);
        return Double.isNaN(time.dayFirst) && Double.isNaN(time.monthFirst) ? null : time;
    }

    /** Whether a cell is a plain number, whose unit of time is not known. */
    public static boolean isNumber(String cell) {
        return !Double.isNaN(PlainNumber.parse(cell));
    }

    private static Timestamp on(Matcher date, double seconds) {
        if (date.group(5) != null) {
            double start = midnight(whole(date, 5), whole(date, 6), 1);
            return new Timestamp(start, start, false);
        }
        boolean named = Character.isLetter(date.group(3).charAt(0));
        int first = whole(date, 1);
        int middle = named ? (MONTHS.indexOf(date.group(3) + " ") + 4) / 4 : whole(date, 3);
        int last = whole(date, 4);
        if (date.group(1).length() > 2) {
            double time = midnight(first, middle, last) + seconds;
            return new Timestamp(time, time, false);
        }
        int year = last < 100 ? 2000 + last : last;
        double dayFirst = midnight(year, middle, first) + seconds;
        return new Timestamp(dayFirst, named ? dayFirst : midnight(year, first, middle) + seconds, false);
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
        return 60.0 * (60 * hour + whole(clock, 2) - offset) + second;
    }

    private static int whole(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }

    /** The step from an earlier time, by the reading that makes it shortest, or NaN if no reading fits both. */
    public double since(Timestamp earlier) {
        double one = dayFirst - earlier.dayFirst;
        double other = monthFirst - earlier.monthFirst;
        double step = Double.isNaN(one) || Math.abs(other) < Math.abs(one) ? other : one;
        return daily != earlier.daily ? Double.NaN : daily ? Math.IEEEremainder(step, DAY) : step;
    }

    public boolean isBefore(@Nullable Timestamp other) {
        return other != null && since(other) < 0;
    }

    /** The cells in order of time, by the reading that spans least; or as they are, if no reading fits them all. */
    public static List<String> sorted(Collection<String> cells) {
        List<String> texts = List.copyOf(cells);
        List<Timestamp> times =
                texts.stream().flatMap(text -> Stream.ofNullable(parse(text))).toList();
        double[] dayFirst = times.stream().mapToDouble(Timestamp::dayFirst).toArray();
        double[] monthFirst = times.stream().mapToDouble(Timestamp::monthFirst).toArray();
        double[] keys = Double.isNaN(span(dayFirst)) || span(monthFirst) < span(dayFirst) ? monthFirst : dayFirst;
        boolean passesMidnight = times.stream().anyMatch(Timestamp::daily) && span(keys) > DAY / 2;
        if (times.size() < texts.size() || Double.isNaN(span(keys)) || passesMidnight) {
            return texts;
        }
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .map(texts::get)
                .toList();
    }

    private static double span(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
