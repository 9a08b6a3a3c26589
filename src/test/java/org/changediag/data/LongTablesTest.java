package org.changediag.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changediag.InvalidInputException;
import org.changediag.law.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here, a bar stands for a line end, and each line has a time, a tag and a value. */
class LongTablesTest {
    private static final DataFiles FILES = DataFiles.defaults()
            .forModel(List.of("a", "b"), List.of(Outcome.REAL, Outcome.REAL), List.of())
            .withTime("t")
            .withLongTable("k", "v");

    private static final List<String> PATTERNS = List.of(
            "HH:mm",
            "h:mm:ss a",
            "yyyy-MM-dd HH:mm",
            "dd.MM.yyyy HH:mm",
            "M/d/yyyy h:mm a",
            "MMM d yyyy HH:mm",
            "yyyy年M月d日 H時m分",
            "yyyy. M. d. H:mm");

    private enum Order {
        BY_TIME,
        TAG_BY_TAG,
        NEWEST_FIRST,
        TAG_BY_TAG_NEWEST_FIRST,
        SHUFFLED,
        ONE_LATE_LINE
    }

    @Property(seed = "1", tries = 300)
    void anyOrderGivesTheRowsInOrderOfTime(@ForAll long seed, @ForAll Order order) throws IOException {
        Random random = new Random(seed);
        String pattern = PATTERNS.get(random.nextInt(PATTERNS.size()));
        int minutes = List.of(1, 5, 20).get(random.nextInt(3));
        int count = 12 + random.nextInt(50);
        LocalDateTime start = LocalDateTime.of(2024, 2, 29, random.nextInt(24), 0);
        double[][] table = new double[count][];
        List<String> lines = new ArrayList<>();
        for (int t = 0; t < count; t++) {
            table[t] = new double[] {t, t > 1 && random.nextInt(5) == 0 ? Double.NaN : -t - 1};
            String time = DateTimeFormatter.ofPattern(pattern, Locale.US).format(start.plusMinutes(t * minutes));
            lines.add(time + ",a," + table[t][0]);
            lines.addAll(Double.isNaN(table[t][1]) ? List.of() : List.of(time + ",b," + table[t][1]));
        }
        arrange(lines, order, random);
        String text = String.join("|", lines) + "|";
        boolean overMidnight = start.plusMinutes((count - 1L) * minutes).getDayOfMonth() != 29;

        try {
            assertThat(fromFile(text)).isEqualTo(Arrays.deepToString(table));
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageContaining("write each time with its date");
            assertThat(overMidnight && !pattern.contains("y")).isTrue();
            assertThat(order).isIn(Order.SHUFFLED, Order.ONE_LATE_LINE);
        }
    }

    private static void arrange(List<String> lines, Order order, Random random) {
        if (order.name().endsWith("NEWEST_FIRST")) {
            Collections.reverse(lines);
        }
        if (order.name().startsWith("TAG_BY_TAG")) {
            lines.sort(Comparator.comparing(line -> line.contains(",b,")));
        } else if (order == Order.SHUFFLED) {
            Collections.shuffle(lines, random);
        } else if (order == Order.ONE_LATE_LINE) {
            int from = random.nextInt(lines.size() - 8);
            lines.add(from + 1 + random.nextInt(4), lines.remove(from));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "one time in two spellings~6:00,a,1|06:00:00,b,2|7:00,a,3|07:00:00,b,4|8:00,a,5|8:00,b,6|",
                "durations~25:00,b,4|100:00,a,5|9:00,a,1|25:00,a,3|100:00,b,6|9:00,b,2|",
                "durations in days~1 days 00:00:00,a,3|2 days 00:00:00,a,5|0:00,a,1|0:00,b,2|24:00,b,4|48:00,b,6|",
                "a clock put back~2024-10-27 02:10,a,1|2024-10-27 02:40,a,3|2024-10-27 02:05,a,5|"
                        + "2024-10-27 02:10,b,2|2024-10-27 02:40,b,4|2024-10-27 02:05,b,6|",
                "a time that comes twice~1,a,1|2,a,3|2,a,5|1,b,2|2,b,4|2,b,6|",
                "recordings one after the other~1,a,1|1,b,2|2,a,3|2,b,4|1,a,5|1,b,6|",
                "names of days that come again~Mon,a,1|Mon,b,2|Tue,a,3|Tue,b,4|Mon,a,5|Mon,b,6|",
                "no line end at the end~2,a,3|3,a,5|1,b,2|2,b,4|3,b,6|1,a,1",
                "totals~1,a,1|2,a,3|3,a,5|Total,a,9|1,b,2|2,b,4|3,b,6|Total,b,12|"
            })
    void mergesEachTime(String habit, String text) throws IOException {
        assertThat(fromFile(text)).as(habit).isEqualTo("[[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "23:50,a,1|00:10,a,3|00:10,b,4|~[[1.0, NaN], [3.0, 4.0]]",
                "00:10,b,4|23:50,a,1|00:10,a,3|~[[1.0, NaN], [3.0, 4.0]]"
            })
    void aTagMayStartAfterMidnight(String text, String rows) throws IOException {
        assertThat(fromFile(text)).isEqualTo(rows);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "23:58,a,1|23:58,b,1|23:59,b,2|00:00,a,3|00:00,b,3|23:59,a,2|00:01,a,4|",
                "x,a,1|z,a,3|x,b,1|y,b,2|z,b,3|",
                "00:10,a,1|23:50,a,2|23:40,a,3|00:20,a,4|00:15,a,5|",
                "09:00,a,1|09:00,b,1|10:00,a,1|10:00,b,1|11:00,a,1|09:00,a,2|09:00,b,2|"
            })
    void refusesTimesThatDoNotSettleTheOrder(String text) {
        assertThatThrownBy(() -> fromFile(text)).hasMessageContaining("do not tell how to sort them");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,a,1|2,a,2|1,b,1|", "06:00,a,1|14:00,a,2|22:00,a,3|06:00,b,1|", "10:00,a,1|09:00,a,2|"})
    void aPipeCannotBeSorted(String text) {
        Rows rows = FILES.rows("pipe", new ByteArrayInputStream(bytes(text)));
        assertThatThrownBy(rows::toArray).hasMessageContainingAll("pipe, line", "a pipe cannot be sorted");
    }

    private static byte[] bytes(String text) {
        return ("t,k,v|" + text).replace('|', '\n').getBytes(UTF_8);
    }

    private static String fromFile(String text) throws IOException {
        Path file = Files.write(Files.createTempFile("long", ".csv"), bytes(text));
        try (Rows rows = FILES.rows(file)) {
            return Arrays.deepToString(rows.toArray());
        } finally {
            Files.delete(file);
        }
    }
}
