package org.changediag.plot.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.changediag.plot.Pictures;
import org.changediag.plot.internal.Chart.Mark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartTest {
    @Test
    void aLogAxisHasRoundTicksAndSkipsWhatItCannotShow() {
        double[] x = {1e-5, 1, 10, 100, 1e2};
        double[] y = {1, 0, Double.NaN, 2, 3};
        Chart chart =
                new Chart("", "x", "y").logX(true).logY(true).add("a", Mark.POINTS, x, y, new double[] {0, 0, 0, 5, 0});

        assertThat(Pictures.texts(chart.drawing().svg())).contains("0.0001", "0.01", "100", "0.5", "2", "5");
    }

    @Test
    void twoChartsOfOnePageShareNoId() {
        assertThat(firstId("one")).isEqualTo(firstId("one")).isNotEqualTo(firstId("two"));
    }

    @Test
    void categoriesStayText() {
        List<String> names = List.of("<b>&", "=1+1", "&amp;");
        Chart chart = new Chart("", "x", "y")
                .categories(names)
                .add("a", Mark.POINTS, new double[] {0}, new double[] {1}, new double[1]);

        assertThat(Pictures.texts(chart.drawing().svg())).containsAll(names);
    }

    @Test
    void aPdfHasItsTextInAnEmbeddedFontAndRepeats(@TempDir Path folder) throws IOException {
        Drawing drawing = new Chart("θ (a) \\", "漢字", "risk")
                .add("a", Mark.LINE, Style.INK, new double[] {0, 1}, new double[] {1, 2})
                .drawing();
        drawing.save(folder.resolve("a.pdf"));
        drawing.save(folder.resolve("b.pdf"));

        assertThat(folder.resolve("a.pdf")).hasSameBinaryContentAs(folder.resolve("b.pdf"));
        assertThat(folder.resolve("a.pdf"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("/FontFile2")
                .doesNotContain("/Subtype /Image", "/Type1");
        try (PDDocument document = Loader.loadPDF(folder.resolve("a.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(document)).contains("θ (a) \\");
        }
    }

    @Test
    void twelveLinesDifferInTheirMarkersWithoutColour() {
        assertThat(IntStream.range(0, 12).mapToObj(k -> List.of(Style.marker(k), Style.isFilled(k))))
                .doesNotHaveDuplicates();
    }

    private static String firstId(String title) {
        String svg = new Chart(title, "x", "y").drawing().svg();
        int start = svg.indexOf("id='") + 4;
        return svg.substring(start, svg.indexOf('\'', start));
    }
}
