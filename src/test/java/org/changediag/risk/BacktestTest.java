package org.changediag.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.law.Laws;
import org.changediag.law.Outcome;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.plot.BacktestPage;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.Backtest.Confusion;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;
import org.junit.jupiter.api.Test;

/** The laws are so far apart that a reading of 50, 100 or -50 raises its cause's alarm at once, and 0 never does. */
class BacktestTest {
    private static final Policy POLICY = policy(Problem.builder()
            .before(Laws.gaussian(0, 1))
            .cause("up", Laws.gaussian(50, 1))
            .cause("down", Laws.gaussian(-50, 1))
            .cause("far", Laws.gaussian(100, 1))
            .delayCost(2)
            .falseAlarmCost(100, 200, 300)
            .misdiagnosisCost(new double[][] {{0, 30, 40}, {50, 0, 60}, {70, 80, 0}}));

    private static Policy policy(ProblemBuilder builder) {
        return Policy.of(builder.change(0, 0.01).build(), new ThresholdRule(1));
    }

    private static Run run(String cause, int onset, double... values) {
        double[][] rows = Arrays.stream(values).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
        return new Run("r", rows, onset, cause);
    }

    private static Backtest test(Policy policy, Run... runs) {
        return Backtest.of(policy, Runs.of(List.of(), List.of(runs)));
    }

    @Test
    void pricesEachKindOfOutcome() {
        Backtest test = test(
                POLICY,
                run("up", 2, 0, 0, 50, 50),
                run("UP", 1, 0, 0, 0, 0, 50),
                run("up", 2, 0, -50, 50),
                run("down", 0, 0, 50),
                run("down", 1, 0, 0, 0, 0),
                run(null, 2, 0, 0),
                run(null, 2, 0, 100));
        assertThat(test.results())
                .extracting(Result::verdict, Result::delay, Result::cost)
                .containsExactly(
                        tuple(Verdict.RIGHT, 0, 0.0),
                        tuple(Verdict.RIGHT, 3, 6.0),
                        tuple(Verdict.FALSE_ALARM, 0, 200.0),
                        tuple(Verdict.WRONG, 1, 52.0),
                        tuple(Verdict.MISSED, 2, 64.0),
                        tuple(Verdict.QUIET, 0, 0.0),
                        tuple(Verdict.FALSE_ALARM, 0, 300.0));
        double squares = 36 + 40_000 + 2704 + 4096 + 90_000;
        assertThat(test.risk().mean()).isCloseTo(622.0 / 7, within(1e-9));
        assertThat(test.risk().standardError()).isCloseTo(Math.sqrt((squares - 622.0 * 622 / 7) / 42), within(1e-9));
        assertThat(test.medianDelay()).hasValue(1.5);
        assertThat(test.byCause()).containsOnlyKeys("up", "down");
        assertThat(test.byCause().get("down").risk().mean()).isEqualTo(58);
        assertThat(test.confusion())
                .containsExactly(
                        new Confusion(null, null, 1),
                        new Confusion(null, "down", 1),
                        new Confusion(null, "far", 1),
                        new Confusion("up", "up", 2),
                        new Confusion("down", null, 1),
                        new Confusion("down", "up", 1));
    }

    @Test
    void aCauseThatThePolicyLacksCostsTheDearestError() {
        Backtest test = test(POLICY, run("new", 1, 0, 0, 50), run("new", 0, 0, 0));
        assertThat(test.unknownCauses()).containsExactly("new");
        assertThat(test.results())
                .extracting(Result::verdict, Result::cost)
                .containsExactly(tuple(Verdict.WRONG, 72.0), tuple(Verdict.MISSED, 82.0));
    }

    @Test
    void matchesColumnsAndSymbolsByNameAndPricesAMissOfTheOnlyCauseAsAFalseAlarm() {
        List<String> symbols = List.of("shut", "open");
        Policy policy = policy(Problem.builder()
                .columns(List.of("valve"))
                .before(Laws.categorical(symbols, 1, 0))
                .cause("leak", Laws.categorical(symbols, 0.5, 0.5))
                .delayCost(1)
                .falseAlarmCost(500));
        Runs runs = new Runs(
                List.of("other", "valve"),
                List.of(Outcome.REAL, new Outcome(Outcome.Kind.SYMBOL, List.of("open", "shut"))),
                List.of(),
                List.of(),
                List.of(
                        new Run("a", new double[][] {{7, 1}, {7, 1}, {7, 0}}, 1, "leak"),
                        new Run("b", new double[][] {{7, 1}, {7, 1}, {7, 1}}, 0, "leak")));
        assertThat(Backtest.of(policy, runs).results()).extracting(Result::cost).containsExactly(1.0, 502.0);
        assertThatThrownBy(() -> Backtest.of(POLICY, runs)).hasMessageContaining("2 columns, but the model takes 1");
    }

    @Test
    void thePageKeepsNamesAsTextAndDoesNotGrowWithRowsOrColumns() {
        double[] ones = new double[30];
        Arrays.fill(ones, 1);
        Policy policy = policy(Problem.builder()
                .columns(IntStream.range(0, 30).mapToObj(k -> "<i>" + k).toList())
                .before(Laws.gaussian(new double[30], ones))
                .cause("<script>", Laws.gaussian(ones, ones))
                .delayCost(1)
                .falseAlarmCost(1e6));
        Random random = new Random(1);
        double[][] rows = new double[20_000][30];
        for (int t = 0; t < rows.length; t++) {
            int row = t;
            Arrays.setAll(rows[t], k -> random.nextDouble() - 0.5 + (k == 29 && row >= 19_000 ? 50 : 0));
        }
        String page = BacktestPage.of(test(policy, new Run("<b>", rows, 19_000, "<script>")))
                .html();
        assertThat(page)
                .hasSizeLessThan(60_000)
                .contains("&lt;i&gt;29", "Run &lt;b&gt;: right", ">onset<", ">alarm<")
                .doesNotContain("<script", "<i>", "<b>", "NaN", "http:", "https:");
    }
}
