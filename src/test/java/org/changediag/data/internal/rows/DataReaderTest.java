package org.changediag.data.internal.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.text.Lines;
import org.changediag.data.internal.text.TextInput;
import org.changediag.law.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataReaderTest {
    static final DataFormat DETECT = format(null, null, null, 0);
    static final Columns PUMP = reals(2, "flow rate", "pressure");
    private static final Columns ONE = reals(1);
    private static final Columns ANY = reals(0);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "flow rate,pressure\n1.5,-2\n1234,0.25\n",
                "flow rate;pressure\r\n1,5;-2\r\n1234;0,25",
                "flow rate\tpressure\r1.5\t\u22122\r1.234E3\t.25\r",
                "  flow_rate pressure\n  1.5 -2\n 1234    0.25\n",
                "flow rate   pressure\n---------   --------\n1.5   -2\n1234   0.25\n",
                "1.5,-2\n1234,0.25\n",
                "1,5 -2\n1234 0,25\n",
                "Pump 7, north hall\nRate;100\n\nFLOW RATE , Pressure\n1.5, -2\n,\n\n1234, 0.25\n",
                "Log of the pump\n1.5;-2\n1234;0.25\n",
                "sep=;\nflow rate;pressure\n(l/s);[bar]\n1,5;-2\n1.234,0;0,25\n",
                "note,pressure,flow rate,\n\"a, \"\"b\"\"\nc\",-2,1.5,\n5\" pipe,0.25,\"1,234.0\",\n",
                "\"flow rate\",\"pressure\"\n\"1,5\",\"-2\"\n\"1 234\",\"0,25\"\n",
                "flow rate,pressure\nl/s,bar\n\uff11\uff0e\uff15,\uff0d2\n1234,0.25\n",
                "time,flow rate,pressure\n,-,-\na,1.5,-2\nb,1234,0.25\n",
                "# flow_rate pressure\n1.5 -2\n# a pause\n1234 2.5D-1\n",
                "flow rate,pressure\n1.5,-2\n\uFEFFflow rate,pressure\n1234,0.25\n\u001a",
            })
    void readsTheSameTableHoweverItIsSaved(String text) {
        assertThat(read(text, DETECT, PUMP)).isEqualTo("[1.5, -2.0][1234.0, 0.25]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "x/1,5/2|[1.5][2.0]",
                "x/1,234/0,5/|[1.234][0.5]",
                "NA/\"\"/3/#N/A|[NaN][NaN][3.0][NaN]",
                "x/#VALUE!/3/# a note/#NAME?/#4|[NaN][3.0][NaN]",
                "sep=,/x/3|[3.0]",
                "Title/flow rate/1e999/-inf|[Infinity][-Infinity]",
                ",x/0,7/1,/2,8|[7.0][NaN][8.0]",
                "stream,time,x,change_time,cause/1,1,7,3,leak|[7.0]",
                "x|``",
            })
    void readsOneUnnamedColumn(String text, String expected) {
        assertThat(read(text.replaceAll("/(?!A)", "\n"), DETECT, ONE)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1|1871,1120/1872,1160|withDecimalMark(',')",
                "1|Nile/year,flow/1871,1120|line 2: there are 2 columns",
                "1|x/1,120/963|withDecimalMark",
                "1|x/0.5/1,234|withDecimalMark",
                "1|x/0.5/0,5|line 3 (row 2)",
                "1|12O/13|line 1 (row 1)",
                "1|x/1f|not a number",
                "1|x/1/10\u00b2|not a number",
                "1|x/5%/1|not a number",
                "1|x/1/0x10|not a number",
                "1|x/1/\"2/3|never closes",
                "0|1,5/2,5|withDelimiter(comma)",
                "2|0,1/0.5,0.7|withHeader",
                "2|1,abc/2,3|line 1 (row 1)",
                "2|1/2,3|line 1 (row 1)",
                "2|a;b/1.120;963/1.160;1|withDecimalMark",
                "pump|flow rate,pressure/1,abc/2,3|line 2 (row 1): column 'pressure'",
                "pump|flow rate,pressure/1,2/3|line 3 (row 2): has 1 cells",
                "pump|flow rate,pressure/1,5,2,5|quotes",
                "pump|flow rate,level/1,2|no column 'pressure'",
                "pump|flow rate,pressure,pressure/1,2,3|several columns",
                "pump|1871,1,2|withColumns",
                "pump|hello|no column",
            })
    void refusesWhatIsAmbiguousOrWrong(String columns, String text, String message) {
        Columns wanted = columns.equals("pump") ? PUMP : reals(Integer.parseInt(columns));
        assertThatThrownBy(() -> read(text.replace('/', '\n'), DETECT, wanted))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("data, line")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "#DIV/0!"})
    void aNamedColumnMayStartWithMissingValues(String missing) {
        String text = "year,flow\n1871," + missing + "\n1872," + missing + "\n1873,963\n";
        assertThat(read(text, DETECT, reals(1, "flow"))).isEqualTo("[NaN][NaN][963.0]");
    }

    @ParameterizedTest
    @CsvSource({
        "about 2.3/1,was taken for a header",
        "x/<0.01/1,was taken for a header",
        "Title/x/1,was taken for a title",
        "x2/1,''"
    })
    void aLineThatMayBeAFaultyRowIsNeverDroppedInSilence(String text, String warning) {
        List<String> warnings = new ArrayList<>();
        new DataReader(new TextInput("data", bytes(text.replace('/', '\n')), null), DETECT, ONE, warnings::add);
        assertThat(String.join("", warnings)).contains(warning);
        assertThat(warnings.isEmpty()).isEqualTo(warning.isEmpty());
    }

    @Test
    void settingsSettleAmbiguities() {
        assertThat(read("1,5\n2", decimal(Decimal.COMMA), ONE)).isEqualTo("[1.5][2.0]");
        assertThat(read("1,5\n2", decimal(Decimal.COMMA), ANY)).isEqualTo("[1.5][2.0]");
        assertThat(read("x\n1,120\n963", decimal(Decimal.POINT), ONE)).isEqualTo("[1120.0][963.0]");
        assertThat(read("1871,1120", DETECT, reals(1, "2"))).isEqualTo("[1120.0]");
        assertThat(read("1 2 3 4", DETECT, reals(0, "4", "1-2"))).isEqualTo("[4.0, 1.0, 2.0]");
        assertThat(read("0,1\n5,7", format(null, null, true, 0), reals(2))).isEqualTo("[5.0, 7.0]");
        assertThat(read("2024\n5", format(null, null, null, 1), ONE)).isEqualTo("[5.0]");
    }

    @Test
    void matchesSymbolsLooselyButNeverGuesses() {
        List<String> symbols = List.of("very high", "NA", "3", "=1+1", "ab", "AB", "-");
        Columns wanted = new Columns(List.of("x"), List.of(new Outcome(Outcome.Kind.SYMBOL, symbols)), List.of());
        String text = "x\n Very  High\nNA\n3.0\n" + Cells.csv("=1+1") + "\nAB\n" + Cells.csv("-") + "\nnull";
        assertThat(read(text, DETECT, wanted)).isEqualTo("[0.0][1.0][2.0][3.0][5.0][6.0][NaN]");
        assertThatThrownBy(() -> read("x\nAb", DETECT, wanted)).hasMessageContaining("several");
        assertThatThrownBy(() -> read("x\nlow\n3", DETECT, wanted)).hasMessageContaining("row 1");
    }

    @Test
    void readsLabelsAndTextWithoutAModel() {
        DataReader reader = reader(
                bytes("Runs\nState;x;Colour\nok;1;red\nleak;2;?"),
                DETECT,
                new Columns(List.of(), List.of(), List.of("state")));
        assertThat(reader.layout().columns).containsExactly("x", "Colour");
        assertThat(reader.next()).isTrue();
        assertThat(Arrays.asList(reader.label(0), reader.value(0), reader.text(1)))
                .containsExactly("ok", 1.0, "red");
        assertThat(reader.next()).isTrue();
        assertThat(reader.text(1)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.234\n", "x\r1.234\r", "Title\r\n\r\nx\r\n1.234\r\n\r\n"})
    void handsOverARowWithoutWaitingForTheNext(String text) {
        InputStream silent = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("waited for more input");
            }
        };
        DataReader reader = reader(new SequenceInputStream(bytes(text), silent), DETECT, ONE);
        assertThat(reader.next()).isTrue();
        assertThat(reader.value(0)).isEqualTo(1.234);
    }

    @Test
    void refusesWhatIsPastTheLimits() {
        assertThatThrownBy(() -> read("1".repeat(Lines.MAX_LENGTH + 1), DETECT, ONE))
                .hasMessageContaining("limit of 1,000,000 characters");
        assertThatThrownBy(() -> read("1,".repeat(Layout.MAX_COLUMNS + 1), DETECT, ANY))
                .hasMessageContaining("limit of 50000 columns");
    }

    private static DataFormat decimal(Decimal mark) {
        return format(null, mark, null, 0);
    }

    static DataFormat format(Delimiter delimiter, Decimal mark, Boolean header, int skip) {
        return new DataFormat(delimiter, mark, header, null, skip, List.of(), false, null, null, false);
    }

    static Columns reals(int count, String... names) {
        return new Columns(List.of(names), Collections.nCopies(count, Outcome.REAL), List.of());
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    private static DataReader reader(InputStream in, DataFormat format, Columns wanted) {
        return new DataReader(new TextInput("data", in, null), format, wanted, warning -> {});
    }

    private static String read(String text, DataFormat format, Columns wanted) {
        return String.join("", rows(bytes(text), format, wanted));
    }

    static List<String> rows(InputStream in, DataFormat format, Columns wanted) {
        DataReader reader = reader(in, format, wanted);
        List<String> rows = new ArrayList<>();
        while (reader.next()) {
            rows.add(Arrays.toString(reader.observation()));
        }
        return rows;
    }
}
