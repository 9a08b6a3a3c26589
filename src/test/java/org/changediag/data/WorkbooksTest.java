package org.changediag.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.changediag.law.Outcome;
import org.changediag.testing.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test edits the markup of a small workbook, as some program would have written it. */
class WorkbooksTest {
    private static final String TIME = "<c r='A2' s='2'><v>1</v></c>";
    private static final String READING = "<c r='B3' s='2'><v>6</v></c>";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final DataFiles files = DataFiles.defaults()
            .forModel(List.of("x"), List.of(Outcome.REAL), List.of())
            .withTime("t")
            .withWarnings(warnings::add);

    private Path workbook(String table, UnaryOperator<String> edit) throws IOException {
        Map<String, String> parts = Workbooks.parts(Map.of("Sheet1", table.replace('|', '\n')));
        parts.replaceAll((name, xml) -> edit.apply(xml));
        return Files.write(folder.resolve("book.xlsx"), Workbooks.zip(parts));
    }

    private List<String> read(UnaryOperator<String> edit) throws IOException {
        return read(files, workbook("t,x|1,5|2,6", edit));
    }

    private static List<String> read(DataFiles reader, Path file) {
        List<String> read = new ArrayList<>();
        try (Rows rows = reader.rows(file)) {
            while (rows.next()) {
                read.add(rows.time() + "=" + rows.observation()[0]);
            }
        }
        return read;
    }

    @ParameterizedTest
    @ValueSource(strings = {"(?<=<row) r='\\d+'", "(?<=<c) r='\\w+'", " r='\\w+'"})
    void rowsAndCellsNeedNoAddresses(String addresses) throws IOException {
        assertThat(read(xml -> xml.replaceAll(addresses, ""))).containsExactly("1=5.0", "2=6.0");
        Path headless = workbook("1,5|2,6", xml -> xml.replaceAll(addresses, ""));
        assertThat(read(files.withTime("1"), headless)).containsExactly("1=5.0", "2=6.0");
    }

    /** Day 45352 is 1 March 2024. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "165~[h]:mm:ss~1.0625~25:30:00",
                "165~[mm]:ss~5~120:00:00",
                "46~~1~24:00:00",
                "45~~0.0003472222222~00:00:30",
                "20~~0.25~06:00:00",
                "20~~45352.25~2024-03-01 06:00:00",
                "31~~45352~2024-03-01",
                "58~~45352.5~2024-03-01 12:00:00",
                "33~~0.75~18:00:00",
                "165~yyyy\"年\"m\"月\"d\"日\"~45352~2024-03-01",
                "165~[$-411]ge\\.m\\.d;@~45352~2024-03-01",
                "165~h\"時\"mm\"分\"~0.5~12:00:00",
                "165~0.0\" days\"~45352~45352",
                "165~General~7~7"
            })
    void aFormatMakesADateATimeOrADuration(String id, String pattern, String days, String time) throws IOException {
        assertThat(read(xml -> xml.replace("[Red]0.0\" l/s\"", String.valueOf(pattern))
                        .replace("<xf numFmtId='165'/>", "<xf numFmtId='0'/><xf numFmtId='" + id + "'/>")
                        .replace(TIME, "<c r='A2' s='3'><v>" + days + "</v></c>")))
                .containsExactly(time + "=5.0", "2=6.0");
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-01T06:00:00,2024-03-01 06:00:00",
        "2024-03-01T06:00:00.000Z,2024-03-01 06:00:00",
        "2024-03-01,2024-03-01",
        "06:00:10,06:00:10"
    })
    void aCellMayHoldItsDateAsText(String stored, String time) throws IOException {
        assertThat(read(xml -> xml.replace(TIME, "<c r='A2' s='1' t='d'><v>" + stored + "</v></c>")))
                .containsExactly(time + "=5.0", "2=6.0");
    }

    @Test
    void datesMayCountFrom1904AndAConditionalFormatChangesNoCell() throws IOException {
        assertThat(read(xml -> xml.replace("<sheets>", "<workbookPr date1904='1'/><sheets>")
                        .replace(TIME, TIME.replace("'2'", "'1'"))
                        .replace(
                                "</cellXfs>",
                                "</cellXfs><dxfs><dxf><numFmt numFmtId='165' formatCode='d'/></dxf></dxfs>")))
                .containsExactly("1904-01-02 00:00:00=5.0", "2=6.0");
    }

    @Test
    void aMergedCellCountsInEachOfItsRows() throws IOException {
        String merges = "<mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='A3:A6'/><mergeCell ref='B3:B4'/>"
                + "<mergeCell ref='B5:B6'/><mergeCell ref='A7:A8'/></mergeCells>";
        Path file = workbook(
                "Pump 7|run,state,x|r1,ok,1|,,2|,leak,3|,,4|r2,ok,5|,ok,6",
                xml -> xml.replace("</sheetData>", "</sheetData>" + merges));

        Runs runs = DataFiles.defaults().withStream("run").runs(List.of(file), "state");

        assertThat(runs.list())
                .map(run -> run.name() + Arrays.deepToString(run.rows()) + run.onset() + run.cause())
                .containsExactly("r1[[1.0], [2.0], [3.0], [4.0]]2leak", "r2[[5.0], [6.0]]2null");
    }

    @Test
    void aNumberThatCannotBeReadIsRefusedAndAnErrorIsMissing() throws IOException {
        Path file = workbook("t,x|1,5|2,6", xml -> xml.replace("<v>6<", "<v>6x<"));
        assertThatThrownBy(() -> read(files, file)).hasMessageContainingAll("line 3", "'6x' is not a number");
        assertThat(read(files.withUnreadableAsMissing(true), file)).containsExactly("1=5.0", "2=NaN");
        assertThat(read(xml -> xml.replace(READING, "<c r='B3' t='e'><f>1/0</f><v>#DIV/0!</v></c>")))
                .containsExactly("1=5.0", "2=NaN");
    }

    @ParameterizedTest
    @CsvSource({"B3,''", "B3,<v/>", "B3,<v>0</v>", "B2,''", "A3,''"})
    void aFormulaWithNoStoredResultGetsAdvice(String cell, String result) throws IOException {
        Path file = workbook(
                "t,x,state|1,5,ok|2,6,leak",
                xml -> xml.replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>")
                        .replaceAll("(<c r='" + cell + "'[^>]*>)<v>\\d</v>", "$1<f>D1*2</f>" + result));
        String advice = "the formula '=D1*2' has no stored result: open the workbook";

        assertThatThrownBy(() -> read(files, file)).hasMessageContainingAll("line " + cell.substring(1), advice);
        assertThatThrownBy(() -> DataFiles.defaults().withTime("t").runs(List.of(file), "state"))
                .hasMessageContaining(advice);
    }

    @Test
    void aRowThatSumsItsColumnIsNoReading() throws IOException {
        Path file = workbook("t,x|1,5|2,6|,=11", xml -> xml.replace("<f>A1<", "<f>SUM(B$2:B3)<"));
        assertThat(read(files, file)).containsExactly("1=5.0", "2=6.0");
        assertThat(warnings).singleElement().asString().contains("line 4", "passed over");
        Path running = workbook("t,x|1,5|2,=3", xml -> xml.replace("<f>A1<", "<f>SUM(A$2:A3)<"));
        assertThat(read(files, running)).containsExactly("1=5.0", "2=3.0");
    }

    @Test
    void textMayHaveSeveralFontsAndAGuideToPronunciation() throws IOException {
        String rich = "<r><t>a</t></r><r><rPr><b/></rPr><t>_x0062_</t></r><rPh><t>z</t></rPh>";
        assertThat(read(xml -> xml.replace(TIME, "<c r='A2' t='inlineStr'><is>" + rich + "</is></c>")))
                .containsExactly("ab=5.0", "2=6.0");
    }

    @Test
    void refusesAColumnBeyondThoseOfASheet() {
        assertThatThrownBy(() -> read(xml -> xml.replace("'B3'", "'CAAAAA3'")))
                .hasMessageContaining("damaged workbook")
                .cause()
                .hasMessageContaining("beyond those of a sheet");
    }
}
