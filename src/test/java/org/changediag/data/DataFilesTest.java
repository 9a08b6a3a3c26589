package org.changediag.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.changediag.law.Outcome;
import org.changediag.testing.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here, a bar stands for a line end. */
class DataFilesTest {
    private static final String ROWS = "[1.5, -2.0][NaN, 0.25][3.0, 4.0]";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final DataFiles files = DataFiles.defaults()
            .forModel(List.of("a", "b"), List.of(Outcome.REAL, Outcome.REAL), List.of())
            .withWarnings(warnings::add);

    private String read(DataFiles reader, String text) throws IOException {
        return read(reader, text.replace('|', '\n').getBytes(UTF_8));
    }

    private String read(DataFiles reader, byte[] bytes) throws IOException {
        try (Rows rows = reader.rows(Files.write(folder.resolve("data"), bytes))) {
            return Arrays.stream(rows.toArray()).map(Arrays::toString).collect(Collectors.joining());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,a,b|time,Flow rate,Pressure|s,m3/h,bar|,Avg,Smp|1,1.5,-2|2,,0.25|3,3,4",
                "TOA5,x|t,a,b|TS,1/min,1|,,|1,1.5,-2|2,NAN,0.25|TOA5,x|t,a,b|TS,1/min,1|3,3,4",
                "t;a;b|1;1,5;-2|2;-999,000;0,25|3;3;4",
                "t,a,b|1,1.5,-2|2,I/O TIMEOUT,0.25|3,3,4",
                "{\"a\":1.5,\"b\":-2}|{\"b\":\"0.25\",\"note\":\"a,\\\"b\"}||{\"B\":4,\"a\":3e0}",
                "# pump 7|{\"a\":1.5,\"b\":-2}|{\"a\":NaN,\"b\":0.25}|{\"a\":3,\"b\":4,\"c\":{\"d\":[1]}}"
            })
    void readsLoggersTablesAndJsonLines(String text) throws IOException {
        assertThat(read(files.withMissing(List.of("-999", "I/O Timeout")), text))
                .isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k,t,v|a,1,1.5|b,1,-2|c,1,on|b,2,0.25|B,10,4|a,10,3",
                "k,t,v|a,1,1.5|a,10,3|b,1,-2|b,2,0.25|b,10,4",
                "k;t;v|a;31/01/2024;1,5|a;02/02/2024;3|b;31/01/2024;-2|b;01/02/2024;0,25|b;02/02/2024;4",
                "k,t,v|b,x,-2|b,y,0.25|b,z,4|a,x,1.5|a,z,3",
                "k,t,v|a,02:30,1.5|b,02:30,-2|b,02:00,0.25|a,02:30,3|b,02:30,4",
                "{\"k\":\"a\",\"t\":1,\"v\":1.5}|{\"k\":\"b\",\"t\":1,\"v\":-2}|{\"k\":\"b\",\"t\":2,\"v\":0.25}|"
                        + "{\"k\":\"a\",\"t\":3,\"v\":3}|{\"k\":\"b\",\"t\":3,\"v\":4}"
            })
    void theLinesOfOneTimeMakeARowInAnyOrder(String text) throws IOException {
        assertThat(read(files.withTime("t").withLongTable("k", "v"), text)).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {"k,t,v|a,1,1|b,1,2|~true", "{\"a\":1,\"b\":2}|~false"})
    void aPipeNeedNotGoOnForItsRowToCount(String text, boolean isLong) {
        InputStream silent = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("waited for more input");
            }
        };
        InputStream pipe = new SequenceInputStream(
                new ByteArrayInputStream(text.replace('|', '\n').getBytes(UTF_8)), silent);
        Rows rows = (isLong ? files.withTime("t").withLongTable("k", "v") : files).rows("pipe", pipe);
        assertThat(rows.next()).isTrue();
        assertThat(rows.observation()).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "1|2|3|2.5~goes back",
                "1|2|2|3~is repeated",
                "1|2|3|4|14~wide gap",
                "2024-03-01T00:00Z|2024-03-01T00:01Z|2024-03-01T00:02Z|2024-03-01T00:03Z|2024-03-01T06:00Z~wide gap",
                "02.03.2024 10:00|01.03.2024 11:00~reverse order",
                "3/1/2024 1:00 PM|3/1/2024 11:00 AM~reverse order",
                "01-Apr-24|01-Mar-24~reverse order",
                "2024-10-27T02:59+02:00|2024-10-27T02:00+01:00~''",
                "01/30/2024|01/31/2024|02/01/2024|02/02/2024|02/03/2024~''",
                "30/01/2024|31/01/2024|01/02/2024|02/02/2024|03/02/2024~''",
                "23:58|23:59|00:00|00:01~''",
                "23:00:00|24:00:00|25:00:00|100:00:00|99:00:00~00' goes back",
                "2024年3月2日|2024年3月1日 午後1時5分~reverse order",
                "2024/3/1 下午 01:00:00|2024/3/1 上午 11:00:00~reverse order",
                "2024. 3. 1. 오전 11:00:00|2024. 3. 1. 오후 1:00:00|2024년 3월 1일 12시 30분~goes back",
                "1 March 2024|29 Feb 2024~reverse order",
                "1|2|noon|3~noon' is not a time",
                "b|a|a~''"
            })
    void namesTimesThatAreOutOfOrder(String times, String warning) throws IOException {
        read(files.withTime("t"), "t,a,b|" + times.replace("|", ",0,0|") + ",0,0|");
        assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "t~t,a,b|1,1.5,-2|2,,0.25|3,3,4|Total,4.5,2.25",
                "t~t,a,b|1,1.5,-2|2,,0.25|Subtotal,1.5,-1.75|3,3,4||Average,2,1|Max,3,4|",
                "t~t,a,b|1,1.5,-2|2,,0.25|3,3,4|合計,4.5,2.25|平均,2,1",
                "t~t,a,b|1,1.5,-2|2,,0.25|3,3,4|,,|,4.5,2.25|",
                "t~site,t,a,b|x,6:00,1.5,-2|x,7:00,,0.25|x,8:00,3,4|Grand Total,,4.5,2.25|",
                "~t,a,b|2024-03-01,1.5,-2|2024-03-02,,0.25|2024-03-03,3,4|Итого,4.5,2.25|",
                "~n,a,b|1,1.5,-2|2,,0.25|3,3,4|mean,2,1|",
                "~a,b|1.5,-2|NA,0.25|3,4|Summe,2.25|",
                "~kind,a,b|x,1.5,-2|x,,0.25|x,3,4||TOTAL:,4.5,2.25|"
            })
    void totalsArePassedOverWithAWarning(String time, String text) throws IOException {
        for (byte[] bytes :
                List.of(text.replace('|', '\n').getBytes(UTF_8), Workbooks.of(Map.of("s", text.replace('|', '\n'))))) {
            warnings.clear();
            assertThat(read(files.withTime(time), bytes)).isEqualTo(ROWS);
            assertThat(warnings).isNotEmpty().allMatch(warning -> warning.contains("line of totals"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,kind,a,b|6:00,total,1.5,-2|7:00,mean,,0.25|8:00,total,3,4|",
                "kind,a,b|part,1.5,-2|total,,0.25|total,3,4|",
                "t,a,b|6:00,1.5,-2|,,0.25|NA,3,4|",
                "t,a,b|6:00,1.5,-2|noon,,0.25|13:00,3,4|"
            })
    void rowsThatOnlyResembleTotalsCount(String text) throws IOException {
        assertThat(read(files, text)).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "date,time~date,a,time,b|2024-03-01,1,06:00,2",
                "Date, Time~date,time,a,b|2024-03-01 00:00:00,1899-12-30 06:00,1,2",
                "1,2~2024-03-01,06:00,1,2",
                "date,time~\"date,time\",a,b|2024-03-01 06:00,1,2",
                "date,time~{\"time\":\"06:00\",\"date\":\"2024-03-01\",\"a\":1,\"b\":2}",
                "date,time~date,time,k,v|2024-03-01,06:00,a,1|2024-03-02,06:00,a,3|2024-03-01,06:00,b,2|"
            })
    void twoColumnsMakeOneTime(String columns, String text) throws IOException {
        DataFiles reader = DataFiles.defaults().withTime(columns);
        Path file = Files.writeString(folder.resolve("data"), text.replace('|', '\n'));
        try (Rows rows = (text.contains("k,v") ? reader.withLongTable("k", "v") : reader).rows(file)) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.time()).isEqualTo("2024-03-01 06:00");
            assertThat(rows.observation()).containsExactly(1, 2);
        }
    }

    @Test
    void eachStreamHasItsOwnClockAndNearlyEqualNamesAreNamed() throws IOException {
        read(files.withTime("t").withStream("s"), "s,t,a,b|pump 1,5,0,0|fan,1,0,0|Fan,1,0,0|pump\u00a01,1,0,0|");
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("line 4", "'fan' and 'Fan'");
        assertThat(warnings.get(1)).contains("had 2 streams with nearly the name of another");
    }

    @Test
    void aListOfColumnsCanNameOneWithACommaOrOneInsideAnObject() throws IOException {
        assertThat(read(files.withColumns(List.of("a", "b", "c")), "\"a,b\",c,d|1,2,3"))
                .isEqualTo("[1.0, 2.0]");
        assertThat(read(files.withColumns(List.of("p.q", "x.2")), "{\"p\":{\"q\":1},\"x\":[5,2]}"))
                .isEqualTo("[1.0, 2.0]");
    }

    @Test
    void refusesWhatItCannotRead() {
        assertThatThrownBy(() -> read(files, "[{\"a\":1}]")).hasMessageContaining("one object a line");
        assertThatThrownBy(() -> read(files, "{\"a\":1,\"b\":1}|{\"a\":1,\"a\":2}"))
                .hasMessageContainingAll("line 2", "twice");
        assertThatThrownBy(() -> read(files.withTime("t").withLongTable("k", "v"), "k,t,v|x,1,1|"))
                .hasMessageContaining("none of the tags 'a', 'b' among 'x'");
        assertThatThrownBy(() -> read(files, Workbooks.zip(Map.of("a.csv", "1,2"))))
                .hasMessageContaining("zip archive");
        assertThatThrownBy(() -> read(files, Workbooks.of(Map.of("s", "a,b\n1,2\n1,x"))))
                .hasMessageContainingAll("line 3", "'x' is not a number");
        assertThatThrownBy(() -> read(files, Workbooks.zip(Map.of("xl/worksheets/sheet1.xml", " ".repeat(17 << 20)))))
                .hasMessageContaining("16 MB a row after unpacking");
    }

    @Test
    void wordsAtTheTopOfAColumnOfNumbersCanCountAsMissingInRecordings() throws IOException {
        Path file =
                Files.writeString(folder.resolve("runs.csv"), "t,s,x\n1,ok,Bad\n2,ok,2\n3,leak,1\n4,leak\n5,leak,7\n");
        Runs runs =
                DataFiles.defaults().withTime("t").withUnreadableAsMissing(true).runs(List.of(file), "s");
        assertThat(Arrays.deepToString(runs.list().get(0).rows())).isEqualTo("[[NaN], [2.0], [1.0], [7.0]]");
    }
}
