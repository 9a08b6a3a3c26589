package org.changediag.plot.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.changediag.plot.Pictures;
import org.changediag.plot.internal.Chart.Mark;
import org.junit.jupiter.api.Test;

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

    private static String firstId(String title) {
        String svg = new Chart(title, "x", "y").drawing().svg();
        int start = svg.indexOf("id='") + 4;
        return svg.substring(start, svg.indexOf('\'', start));
    }
}
