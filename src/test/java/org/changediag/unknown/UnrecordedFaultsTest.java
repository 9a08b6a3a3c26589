package org.changediag.unknown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.changediag.unknown.Signals.noise;
import static org.changediag.unknown.Signals.rows;
import static org.changediag.unknown.Signals.series;
import static org.changediag.unknown.Signals.shifted;
import static org.changediag.unknown.Signals.shown;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.changediag.data.DataFiles;
import org.changediag.data.Runs;
import org.changediag.data.internal.labels.Log;
import org.changediag.estimation.ModelFitter;
import org.changediag.estimation.Recordings;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.unknown.Signals.Shown;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fitted models on faults that their recordings did not hold, through the default fit, solver and monitor. */
class UnrecordedFaultsTest {
    private static Runs runs(String name, String part) {
        return DataFiles.defaults()
                .withStream("run")
                .runs(List.of(Path.of("src/test/resources/awkward/service", name, part + ".csv.gz")), "state");
    }

    private static Policy solved(Runs runs) {
        return RegressionSolver.defaults()
                .solve(ModelFitter.defaults()
                        .withEpisodes()
                        .fit(Recordings.of(runs))
                        .problem());
    }

    private static long logsFollowed(Policy policy, String name, int mostDelay) {
        Runs test = runs(name, "test");
        return Log.of(test).stream()
                .filter(log -> {
                    List<Shown> labels = new ArrayList<>();
                    int[] regimes = log.regimes();
                    for (int t = 1; t < regimes.length; t++) {
                        if (regimes[t] != regimes[t - 1]) {
                            labels.add(new Shown(
                                    t,
                                    regimes[t] == 0 ? "normal" : test.causes().get(regimes[t] - 1)));
                        }
                    }
                    return Signals.follows(shown(policy, log.rows()), labels, mostDelay);
                })
                .count();
    }

    @ParameterizedTest
    @CsvSource({"each-column, 60", "daily, 80", "linked, 80"})
    void fromNormalRunningAloneTheDisplayFollowsTheLabels(String name, int mostDelay) {
        assertThat(logsFollowed(solved(runs(name, "train")), name, mostDelay)).isGreaterThanOrEqualTo(7);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"surge", "frozen", "spike"})
    void besideRecordedCausesItDoesSoToo(String name) {
        assertThat(logsFollowed(solved(runs(name, "train")), name, 60)).isGreaterThanOrEqualTo(7);
    }

    @Test
    void runsWithTheirOwnBaselinesAreNotTakenForModes() {
        Random random = new Random(4);
        Recordings normal = Recordings.empty();
        for (double baseline : new double[] {-20, 0, 10, 30}) {
            normal.before(rows(shifted(noise(random, 800, 0), 0, 800, baseline)));
        }
        Policy policy = RegressionSolver.defaults()
                .solve(ModelFitter.defaults().withEpisodes().fit(normal).problem());

        assertThat(shown(policy, rows(shifted(noise(random, 2000, 0), 0, 2000, 45))))
                .isEmpty();
    }

    /** The layout of the memory is part of the format. The samples learnt noise with standard deviation 1. */
    @Test
    void storedPoliciesKeepTheirMeaning() {
        Path folder = Path.of("src/test/resources/formats/v3");
        double[] noise = noise(new Random(6), 400, 0);
        double[][] fall = rows(shifted(noise, 300, 400, -6));
        double[][] heat = rows(
                series(400, t -> 10 * Math.sin(t * Math.PI / 4) + noise[t] + (t < 300 ? 0 : 6)),
                series(400, t -> 50 + noise[t]));

        Map.of("watch", "flow low", "beside-unknown", "unknown", "normal-running", "heat high")
                .forEach((name, cause) -> {
                    Policy policy = PolicyFile.read(folder.resolve("policy-" + name + ".json"));
                    List<Shown> shown = shown(policy, cause.equals("heat high") ? heat : fall);
                    assertThat(Signals.follows(shown, List.of(new Shown(300, cause)), 15))
                            .as("%s: %s", name, shown)
                            .isTrue();
                });
    }

    /** The recordings have flow, pressure and temperature at 30 with noise of 0.5, and a heat of 1.5 more. */
    private static double[][] plant(long seed, double[] heat) {
        Random random = new Random(seed);
        double[][] rows =
                rows(noise(random, heat.length, 0.5), noise(random, heat.length, 0.5), noise(random, heat.length, 0.5));
        for (int t = 0; t < rows.length; t++) {
            rows[t] = Arrays.stream(rows[t]).map(value -> 30 + value / 2).toArray();
            rows[t][2] += heat[t];
        }
        return rows;
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"surge", "comes-back"})
    void aFarLargerFaultIsRaisedNoLaterAndAColdStartGetsNoRecordedName(String name) {
        Policy policy = solved(runs(name, "train"));
        for (long seed = 0; seed < 8; seed++) {
            int recorded = shown(policy, plant(seed, shifted(new double[600], 400, 600, 1.5)))
                    .get(0)
                    .row();
            for (double size : new double[] {15, 50}) {
                assertThat(shown(policy, plant(seed, shifted(new double[600], 400, 600, size)))
                                .get(0)
                                .row())
                        .as("size %s, seed %d", size, seed)
                        .isBetween(400, recorded);
            }
            assertThat(shown(policy, plant(seed, series(1500, t -> -20 * Math.exp(-t / 150.0)))))
                    .extracting(Shown::cause)
                    .isSubsetOf("unknown", "normal");
        }
    }

    @Tag("slow")
    @Test
    void aCauseThatWasLeftOutIsUnknown() {
        Runs all = runs("surge", "train");
        Runs others = new Runs(
                all.columns(),
                all.outcomes(),
                List.of(),
                List.of(),
                all.list().stream()
                        .filter(run -> !"hot".equals(run.cause()))
                        .map(run -> new org.changediag.data.Run(run.name(), run.rows(), run.onset(), run.cause()))
                        .toList());
        Policy repeated = solved(others);
        Policy once = RegressionSolver.defaults()
                .solve(ModelFitter.defaults()
                        .withUnknown(true)
                        .fit(Recordings.of(others), 1 / 600.0)
                        .problem());

        for (long seed = 0; seed < 8; seed++) {
            double[][] rows = plant(seed, shifted(new double[900], 400, 600, 1.5));
            assertThat(shown(repeated, rows))
                    .matches(shown -> Signals.follows(List.copyOf(shown), Signals.episode(400, 600, "unknown"), 40));
            assertThat(shown(once, rows))
                    .matches(shown -> Signals.follows(List.copyOf(shown), List.of(new Shown(400, "unknown")), 40));
        }
    }
}
