package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.changediag.io.PolicyFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.HysteresisRule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reading of 50 raises its cause at once, and a reading of 0 clears it. */
class EpisodeBacktestReportTest {
    /** A right episode with a delay of 1 and cleared a row late, a false alarm, and a missed episode. */
    private static final String CYCLE = "ok,0 <b>,0 <b>,50 ok,50 ok,0 ok,-50 ok,0 down,0 down,0 ok,0 ok,0 ok,0";

    @TempDir
    Path folder;

    private Path policy;

    @BeforeEach
    void writePolicy() {
        Problem problem = Problem.builder()
                .columns(List.of("<i>"))
                .change(0, 0.01)
                .before(Laws.gaussian(0, 1))
                .cause("<b>", Laws.gaussian(50, 1))
                .cause("down", Laws.gaussian(-50, 1))
                .ends("<b>", 0.1)
                .ends("down", 0.1)
                .delayCost(1)
                .falseAlarmCost(10)
                .misdiagnosisCost(10)
                .build();
        policy = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(problem, new HysteresisRule(0.9, 0.1)), policy);
    }

    /** With an hour between rows, so that a day holds two cycles. */
    private Run backtest(int cycles, Object flag, Object value) throws IOException {
        String[] rows = CYCLE.split(" ", -1);
        StringBuilder text = new StringBuilder("time,state,<i>\n");
        for (int row = 0; row < cycles * rows.length; row++) {
            text.append(LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(row) + "," + rows[row % rows.length] + "\n");
        }
        Path log = Files.writeString(folder.resolve("log.csv"), text);
        return Run.of("backtest", policy, log, "--label", "state", "--time", "time", flag, value);
    }

    @Test
    void listsEachEpisodeAndAlarmWithRowsFromOne() throws IOException {
        JsonNode json = backtest(1, "--json", "--threads=1").json();

        assertThat(json.at("/by_cause").toString().replace('"', '\''))
                .isEqualTo("{'<b>':{'episodes':1,'right':1,'wrong':0,'missed':0,'false_alarms':0,'median_delay':1.0},"
                        + "'down':{'episodes':1,'right':0,'wrong':0,'missed':1,'false_alarms':1,'median_delay':null}}");
        assertThat(List.of("first_n", "last_n", "delay", "clear_delay"))
                .map(key -> json.at("/episode_list/0/" + key).asInt())
                .containsExactly(2, 3, 1, 1);
        assertThat(json.at("/alarm_list/1/outcome").asText()).isEqualTo("false_alarm");
        assertThat(json.at("/alarm_list/1/first_n").asInt()).isEqualTo(6);
    }

    @Test
    void thePageShowsEpisodesAndTheDisplayAndKeepsNamesAsText() throws IOException {
        Path page = folder.resolve("page.html");

        assertThat(backtest(2, "-o", page).out())
                .contains("4 episodes in 24 rows of 1 log: 2 right", "False alarms per day: 2.");
        assertThat(page)
                .content()
                .contains(
                        "False alarms per day: 2.",
                        "&lt;b&gt;, rows 2 to 3<",
                        "&lt;b&gt;, rows 3 to 4; raised by &lt;i&gt;<")
                .doesNotContain("<b>", "<i>", "<script", "NaN", "http:", "https:");
    }

    @Test
    void thePageOfALongLogWithManyErrorsStaysSmall() throws IOException {
        Path page = folder.resolve("page.html");

        assertThat(backtest(5000, "-o", page).out()).hasSizeLessThan(3000);
        assertThat(page).content().hasSizeLessThan(1_500_000).contains("Of 60 stretches, only the 24");
    }
}
