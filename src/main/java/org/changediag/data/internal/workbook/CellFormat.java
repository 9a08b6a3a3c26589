package org.changediag.data.internal.workbook;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a cell's format makes of its number. A workbook keeps dates, times and durations as numbers of days. */
enum CellFormat {
    NUMBER,
    DATE,
    DATE_AND_TIME,
    /** A time of day or a duration. */
    TIME;

    /** What a pattern holds beside the letters of a date: quoted text, escapes, colours and locales. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|standard");

    private static final LocalDateTime EPOCH = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final int DAYS_TO_1904 = 1462;
    private static final int LAST_DAY = 2_958_465;
    private static final long MILLIS_AN_HOUR = 3_600_000;

    /** A time of more days than this is a date after 1927, of which only the time of day is shown. */
    private static final int LONGEST_DURATION = 10_000;

    /** By the numbers that the standard reserves. Those from 27 to 36 and from 50 on are East Asian and Thai. */
    static CellFormat builtIn(String id) {
        if (id.matches("1[4-7]|2[7-9]|3[016]|5[0-478]|7[1-4]|81")) {
            return DATE;
        } else if (id.matches("1[89]|2[01]|3[2-5]|4[5-7]|5[56]|7[5689]|80")) {
            return TIME;
        }
        return id.matches("22|77") ? DATE_AND_TIME : NUMBER;
    }

    static CellFormat of(String pattern) {
        String letters = LITERALS.matcher(pattern.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean time = letters.matches(".*([hs]|\\[m+]).*");
        if (letters.matches(".*[dy].*") || (!time && letters.contains("m"))) {
            return time ? DATE_AND_TIME : DATE;
        }
        return time ? TIME : NUMBER;
    }

    /** Whether this number stands for a date or a time. */
    boolean isTime(double days) {
        return this != NUMBER && days >= 0 && days <= LAST_DAY;
    }

    /** In ISO's form, with a space before the time of day. The hours of a duration go on past 24. */
    String text(double days, boolean from1904) {
        long millis = Math.round(days * 24 * MILLIS_AN_HOUR);
        LocalDateTime time = EPOCH.plusDays(from1904 ? DAYS_TO_1904 : 0).plus(millis, ChronoUnit.MILLIS);
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        if (this == TIME && days < LONGEST_DURATION) {
            return millis < 24 * MILLIS_AN_HOUR ? clock : millis / MILLIS_AN_HOUR + clock.substring(2);
        }
        return time.toLocalDate() + (this == DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + clock);
    }

    /** The same for a cell that holds its date or time in ISO's form. */
    String text(String iso) {
        String text =
                iso.replaceFirst("^(1899-12-3[01])?T", "").replace('T', ' ').replaceFirst("(\\.0+)?Z?$", "");
        return this == DATE ? text.replace(" 00:00:00", "") : text;
    }
}
