package org.changediag.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.changediag.data.internal.labels.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTest {
    @Test
    void runsJoinIntoTheLogsThatTheyWereCutFromAndKnowTheirTimeStep(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("logs.csv"), """
                pump,t,x,state
                a #1,10:00,1.5,leak
                a #2,10:00,2.5,ok
                a #2,10:10,3.5,leak
                a #2,10:20,4.5,clog
                a #2,14:00,5.5,ok
                """);
        Runs runs = DataFiles.defaults().withStream("pump").withTime("t").runs(List.of(file), "state");
        List<Log> logs = Log.of(runs);
        assertThat(logs).map(Log::name).containsExactly("a #1", "a #2");
        assertThat(logs.get(1).regimes()).containsExactly(0, 1, 2, 0);
        assertThat(logs.get(1).rows()).isDeepEqualTo(new double[][] {{2.5}, {3.5}, {4.5}, {5.5}});
        assertThat(runs.timeStep()).isEqualTo(600);
        assertThat(runs.timeInSeconds()).isTrue();
    }
}
