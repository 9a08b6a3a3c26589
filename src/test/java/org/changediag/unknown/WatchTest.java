package org.changediag.unknown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.changediag.unknown.Signals.episode;
import static org.changediag.unknown.Signals.follows;
import static org.changediag.unknown.Signals.names;
import static org.changediag.unknown.Signals.noise;
import static org.changediag.unknown.Signals.poisson;
import static org.changediag.unknown.Signals.rows;
import static org.changediag.unknown.Signals.series;
import static org.changediag.unknown.Signals.shifted;
import static org.changediag.unknown.Signals.shown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changediag.InvalidInputException;
import org.changediag.monitor.Event;
import org.changediag.monitor.Monitor;
import org.changediag.unknown.Signals.Shown;
import org.junit.jupiter.api.Test;

/** Each habit of normal running raises nothing, and a fault on top of it is named. */
class WatchTest {
    private final Random random = new Random(1);

    private static List<Shown> watch(int learn, double[]... columns) {
        return shown(Watch.learning(learn).withQuietRows(10_000_000).policy(names(columns.length)), rows(columns));
    }

    private static void assertShows(List<Shown> shown, List<Shown> expected, int mostDelay) {
        assertThat(follows(shown, expected, mostDelay))
                .as("%s follows %s", shown, expected)
                .isTrue();
    }

    /** For a fault that may have another name in its first rows. */
    private static void assertEndsWith(List<Shown> shown, List<Shown> episode) {
        assertThat(shown.get(0).row()).isGreaterThanOrEqualTo(episode.get(0).row());
        assertShows(shown.subList(shown.size() - 2, shown.size()), episode, 30);
    }

    @Test
    void aStepIsNamedOnAutocorrelatedNoiseAndOnWander() {
        assertShows(watch(1000, shifted(noise(random, 3000, 0.7), 2000, 2300, -4)), episode(2000, 2300, "a low"), 40);
        assertShows(watch(2000, shifted(noise(random, 4000, 0.995), 3000, 3100, 5)), episode(3000, 3100, "a high"), 20);
    }

    @Test
    void aRiseSmallerThanADailyOrAWeeklyCycleIsNamed() {
        double[] daily = series(3000, t -> 10 * Math.sin(t * 2 * Math.PI / 143.6) + random.nextGaussian());
        double[] weekly = series(
                3000, t -> (t % 168 < 120 && t % 24 >= 8 && t % 24 < 18 ? 8 + t % 24 : 0) + random.nextGaussian());

        assertShows(watch(1000, shifted(daily, 2000, 2200, 5)), episode(2000, 2200, "a high"), 30);
        assertShows(watch(1000, shifted(weekly, 2000, 2200, 5)), episode(2000, 2200, "a high"), 30);
    }

    @Test
    void aCycleIsFoundAgainAfterRowsAreLost() {
        double[] daily =
                series(4000, t -> 10 * Math.sin((t < 2000 ? t : t + 40) * 2 * Math.PI / 144) + random.nextGaussian());

        assertThat(watch(1000, daily))
                .allMatch(shown -> shown.row() >= 2000 && shown.row() < 2000 + 4 * 144)
                .last()
                .matches(shown -> shown.cause().equals("normal"));
    }

    @Test
    void aChangeOfModeIsNoFaultButAShiftWithinOneIs() {
        double[] speeds = series(4000, t -> 30 * (t / 170 % 3) + random.nextGaussian());

        assertShows(watch(1000, shifted(speeds, 3000, 3300, 5)), episode(3000, 3300, "a high"), 20);
    }

    @Test
    void countsCoarseReadingsAndConstantsAreWatched() {
        double[] counts = series(3000, t -> poisson(random, t >= 2000 && t < 2200 ? 6 : 0.5));
        double[] coarse = series(3000, t -> Math.rint(0.35 * random.nextGaussian() - (t >= 2000 && t < 2200 ? 2 : 0)));
        double[] constant = new double[3000];

        assertEndsWith(watch(1000, counts), episode(2000, 2200, "a high"));
        assertShows(watch(1000, coarse, constant), episode(2000, 2200, "a low"), 30);
        assertShows(
                watch(1000, coarse.clone(), shifted(constant, 1500, 1600, 1)).subList(0, 2),
                episode(1500, 1600, "b high"),
                10);
    }

    @Test
    void missingValuesSayNothing() {
        double[] faulty = shifted(noise(random, 3000, 0), 2000, 2200, 4);
        double[] gappy = series(3000, t -> t % 3 == 0 || (t > 1200 && t < 1700) ? Double.NaN : faulty[t]);

        assertShows(watch(1000, series(3000, t -> Double.NaN), gappy), episode(2000, 2200, "b high"), 30);
    }

    @Test
    void aSensorThatSticksFarFromItsLevelIsStuck() {
        double[] values = series(2000, t -> t >= 1500 && t < 1700 ? 0 : 50 + random.nextGaussian());

        assertShows(watch(1000, values), episode(1500, 1700, "a stuck"), 15);
    }

    @Test
    void aFaultInSeveralColumnsIsUnknown() {
        double[] one = shifted(noise(random, 2000, 0), 1500, 1700, 6);
        double[] other = shifted(noise(random, 2000, 0), 1500, 1700, -6);

        assertEndsWith(watch(1000, one, other, noise(random, 2000, 0)), episode(1500, 1700, "unknown"));
    }

    @Test
    void aBrokenSumIsUnknownAndAColumnThatBreaksItIsNamed() {
        double[] one = noise(random, 3000, 0.8);
        double[] other = noise(random, 3000, 0.8);
        double[] sum = series(3000, t -> one[t] + other[t] + 0.05 * random.nextGaussian());

        assertShows(watch(1000, one, other, shifted(sum, 2000, 2200, 0.4)), episode(2000, 2200, "unknown"), 60);
        assertShows(watch(1000, shifted(one, 2000, 2200, 6), other, sum), episode(2000, 2200, "a high"), 60);
    }

    @Test
    void aStandingFaultIsNotAbsorbedAndIsNewsEachTime() {
        double[] values = shifted(shifted(noise(random, 24_000, 0.3), 1000, 21_000, 4), 22_000, 23_000, 4);
        List<Shown> expected = new ArrayList<>(episode(1000, 21_000, "a high"));
        expected.addAll(episode(22_000, 23_000, "a high"));

        assertShows(watch(500, values), expected, 30);
    }

    @Test
    void aSlowDriftIsLearnt() {
        assertThat(watch(500, series(30_000, t -> t / 6000.0 + random.nextGaussian())))
                .isEmpty();
    }

    @Test
    void oneWildReadingIsANoticeAndNoAlarmEvenAfterOneAmongTheLearntRows() {
        double[] values = noise(random, 1500, 0.5);
        values[900] = -999;
        List<Event> events = new ArrayList<>();
        Monitor monitor = Monitor.of(Watch.learning(500).policy(names(1)), events::add);
        Arrays.stream(values).forEach(monitor::observe);

        assertThat(events).extracting(Event::kind).contains(Event.Kind.NOTICE).doesNotContain(Event.Kind.RAISE);
        values[200] = -999;
        assertShows(watch(500, shifted(values, 1200, 1400, -4)), episode(1200, 1400, "a low"), 40);
    }

    @Test
    void aRecordBurstIsRaisedUnlessTheQuietRowsAreSet() {
        double[] bursty = series(2000, t -> Math.exp(random.nextGaussian()));
        bursty[1500] = 1.5 * Arrays.stream(bursty, 0, 1500).max().orElseThrow();

        assertThat(shown(Watch.learning(1000).policy(names(1)), rows(bursty))).contains(new Shown(1500, "a high"));
        assertThat(watch(1000, bursty)).isEmpty();
    }

    @Test
    void aFaultOfFiftyRowsDoesNotMakeALaterLoneReadingABurst() {
        double[] values = shifted(noise(random, 800, 0), 400, 450, -4);
        values[600] = 5;

        assertShows(shown(Watch.learning(300).policy(names(1)), rows(values)), episode(400, 450, "a low"), 15);
    }

    @Test
    void tooFewRowsAndTooManyColumnsAreRefused() {
        assertThatThrownBy(() -> Watch.learning(5))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("too few");
        assertThatThrownBy(() -> Watch.learning(100).policy(names(1024))).hasMessageContaining("at most 1023");
    }

    @Property(tries = 60, seed = "1")
    void thePosteriorStaysAProbabilityOnOddReadings(@ForAll long seed) {
        Random own = new Random(seed);
        double[] odd = {0, 1, Double.NaN, 1e-310, -1e308, Double.POSITIVE_INFINITY, 1e9};
        double[][] columns = new double[1 + own.nextInt(3)][];
        Arrays.setAll(columns, k -> {
            double share = Math.pow(own.nextDouble(), 3) * 1.5;
            int kinds = 1 + own.nextInt(odd.length);
            int period = 2 + own.nextInt(12);
            double spread = own.nextInt(3);
            return series(
                    300,
                    t -> own.nextDouble() < share
                            ? odd[own.nextInt(kinds)]
                            : 9 * (t % period) + spread * own.nextGaussian());
        });
        Monitor monitor = Monitor.of(Watch.learning(30 + own.nextInt(120)).policy(names(columns.length)));

        for (double[] row : rows(columns)) {
            monitor.observe(row);
            assertThat(Arrays.stream(monitor.posterior().probabilities()).sum()).isBetween(1 - 1e-9, 1 + 1e-9);
        }
    }
}
