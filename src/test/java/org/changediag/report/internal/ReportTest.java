package org.changediag.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.changediag.risk.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final Table TABLE = new Table(
            "By cause", List.of(row("<b>&", new Estimate(1234.5678, 0.012), 1500), row("=1+1", Value.NO_ESTIMATE, 2)));

    private static final Report REPORT = new Report()
            .paragraph("Of %s.", Value.of("model", "100%"))
            .value("risk", "the risk", new Estimate(2, 0.25))
            .data("hidden", true)
            .table("causes", TABLE)
            .warn("few <runs>");

    private static List<Value> row(String name, Estimate delay, int paths) {
        return List.of(
                Value.of("name", "cause", name), Value.of("delay", "delay", delay), Value.of("", "paths", paths));
    }

    @Test
    void textHasWhatHasWords() {
        assertThat(Text.lines(REPORT))
                .containsExactly(
                        "Of 100%.",
                        "  the risk         2.00 +- 0.25",
                        "",
                        "By cause:",
                        "  cause              delay  paths",
                        "  <b>&   1234.568 +- 0.012  1,500",
                        "  =1+1                   -      2");
    }

    @Test
    void jsonAndCsvHaveWhatHasKeys() {
        assertThat(Json.of(REPORT).replace('"', '\''))
                .isEqualTo(
                        "{'model':'100%','risk':2.0,'risk_se':0.25,'hidden':true,'causes':["
                                + "{'name':'<b>&','delay':1234.5678,'delay_se':0.012},{'name':'=1+1','delay':null,'delay_se':null}]}");
        assertThat(Csv.of(TABLE.rows().get(0), TABLE))
                .isEqualTo("name,delay,delay_se\n<b>&,1234.5678,0.012\n'=1+1,,\n");
    }

    @Test
    void aPageKeepsTextAsText() {
        assertThat(Html.page("<i>", REPORT))
                .contains("&lt;i&gt;</h1>", "few &lt;runs&gt;", "<td>&lt;b&gt;&amp;</td>", "1234.568 ± 0.012")
                .doesNotContain("<b>", "<i>");
    }

    @Test
    void latexSetsNumbersAsMathematics() {
        assertThat(Latex.of(TABLE))
                .contains(
                        "\\begin{tabular}{lrr}",
                        "& $1234.568 \\pm 0.012$ & $1{,}500$ \\\\",
                        "=1+1 & \\textendash{} & $2$ \\\\");
        assertThat(Latex.of(new Table("", List.of(row("a", new Estimate(1.5e-12, 2e-13), 1)))))
                .contains("$1.500\\times 10^{-12} \\pm 2.000\\times 10^{-13}$");
    }

    @Test
    void aWideTableContinuesBelowWithItsFirstColumn() {
        List<Value> row =
                IntStream.range(0, 8).mapToObj(k -> Value.of("", "c" + k, k)).toList();

        assertThat(Latex.of(new Table("", List.of(row))).lines().filter(line -> line.startsWith("c0")))
                .containsExactly("c0 & c1 & c2 & c3 & c4 \\\\", "c0 & c5 & c6 & c7 &  \\\\");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a_1 & 5% #2 $; a\\_1 \\& 5\\% \\#2 \\$",
                "\\input{x}; \\textbackslash{}input\\{x\\}",
                "[2pt]--*; {[}2pt{]}-{}-{*}",
                "^^5c~; \\textasciicircum{}\\textasciicircum{}5c\\textasciitilde{}",
                "λ Δ é; $\\lambda$ $\\Delta$ é"
            })
    void latexPrintsTextAsTyped(String text, String expected) {
        assertThat(Latex.escaped(text)).isEqualTo(expected);
    }
}
