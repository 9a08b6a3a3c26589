package org.changediag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Test;

class ReadmeTest {
    @Test
    void exampleFindsTheLeastRiskAndRaisesTheAlarm() {
        Problem problem = Problem.builder()
                .change(0, 0.02)
                .before(Laws.gaussian(1100, 130))
                .cause("drop", Laws.gaussian(850, 130))
                .cause("rise", Laws.gaussian(1350, 130))
                .delayCost(1)
                .falseAlarmCost(100)
                .misdiagnosisCost(50)
                .build();
        Policy policy = RegressionSolver.defaults().solve(problem);
        Estimate risk = Evaluator.defaults().evaluate(policy).risk(); // about 4.53

        Monitor monitor = Monitor.of(policy);
        for (double flow : new double[] {1120, 1080, 1150, 790, 830, 700, 860}) {
            monitor.observe(flow);
        }
        Alarm alarm = monitor.alarm().orElseThrow(); // drop at observation 6

        // An independent grid gives 4.527 +- 0.004.
        assertThat(risk.mean()).isCloseTo(4.527, within(0.02));
        assertThat(alarm).hasToString("drop at observation 6");
    }

    @Test
    void exampleIsTheOneRunAbove() throws IOException {
        String example =
                Files.readString(Path.of("README.md")).split("```java")[1].split("```")[0];
        assertThat(Files.readString(Path.of("src/test/java/org/changediag/ReadmeTest.java")))
                .containsIgnoringWhitespaces(example);
    }
}
