package org.changediag.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.changediag.data.DataFiles;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.monitor.Monitor;
import org.changediag.monitor.Status;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorsTest {
    private static final Policy POLICY =
            Policy.of(ModelFile.read(Path.of("experiments/models/nile.yaml")), new ThresholdRule(1));

    @TempDir
    Path folder;

    private final List<String> alarms = new ArrayList<>();

    private Monitors open(Policy policy, DataFiles files) {
        return Monitors.builder(policy)
                .data(files)
                .state(folder.resolve("state"))
                .open(event -> {
                    if (event.kind() == Event.Kind.RAISE) {
                        alarms.add(event.stream() + " at " + event.status().at().time());
                    }
                });
    }

    private static double[] alone(double... flows) {
        Monitor monitor = Monitor.of(POLICY);
        Arrays.stream(flows).forEach(monitor::observe);
        return monitor.posterior().probabilities();
    }

    @Test
    void streamsThatAreSavedAndResumedStandWhereSingleMonitorsDo() {
        Monitors first = open(POLICY, DataFiles.defaults());
        first.observe("a", "Mon", 1000);
        first.observe("b", "Mon", 1100);
        first.save();
        assertThatThrownBy(() -> open(POLICY, DataFiles.defaults())).hasMessageContaining("in use by another monitor");
        first.close();
        Monitors second = open(POLICY, DataFiles.defaults());
        second.observe("b", "Tue", 100);
        second.observe("a", "Tue", 900);
        second.observe("b", "Wed", 1100);

        Map<String, Status> statuses = second.statuses();
        assertThat(alarms).containsExactly("b at Tue");
        assertThat(statuses.keySet()).containsExactly("a", "b");
        assertThat(statuses.get("a").posterior()).isEqualTo(alone(1000, 900));
        statuses.get("b").posterior()[0] = 7;
        assertThat(second.statuses().get("b").posterior()).isEqualTo(alone(1100, 100));
    }

    @Test
    void readsAnInputWithTheMissingValuesThatTheModelRemembers() {
        Problem problem = POLICY.problem().toBuilder().missing(List.of("-999")).build();
        Monitors monitors = open(
                Policy.of(problem, POLICY.rule()),
                DataFiles.defaults().withStream("id").withTime("t"));
        monitors.read("log", new ByteArrayInputStream("id,t,flow\na,1,-999\na,2,100\n".getBytes(UTF_8)));
        assertThat(alarms).containsExactly("a at 2");
        assertThatThrownBy(monitors::save).hasMessageContaining("open new ones");
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedMonitorsStillReportThroughTheirListener() {
        org.changediag.io.Monitors monitors = org.changediag.io.Monitors.builder(POLICY)
                .data(DataFiles.defaults().withStream("id"))
                .open(new org.changediag.monitor.StreamListener() {
                    @Override
                    public void alarmed(String stream, Status alarm) {
                        alarms.add("alarm " + stream);
                    }

                    @Override
                    public void observed(String stream, Supplier<Status> status) {
                        alarms.add(stream + status.get().at().n());
                    }

                    @Override
                    public void ended(String stream, Status last) {
                        alarms.add("end " + stream);
                    }
                });
        monitors.read("log", new ByteArrayInputStream("id,flow\na,1100\nb,100\n".getBytes(UTF_8)));
        assertThat(alarms).containsExactly("a1", "b1", "alarm b", "end a");
    }
}
