package org.changediag.risk;

import java.util.ArrayList;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.labels.Log;
import org.changediag.model.internal.Prices;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.EpisodeBacktest.Episode;
import org.changediag.risk.EpisodeBacktest.Raise;
import org.changediag.risk.EpisodeBacktest.Result;

/** Monitors one uncut log, and compares the display after each row with the labels. */
final class LogScore {
    private final int[] regimes;
    private final int[] displays;
    private final List<Raise> raises = new ArrayList<>();

    private LogScore(Log log) {
        regimes = log.regimes();
        displays = new int[regimes.length];
    }

    /** The causes are the policy's, and then any that it does not know. */
    static Result of(Policy policy, Log log, List<String> causes) {
        LogScore score = new LogScore(log);
        score.findRaises(score.monitor(policy, log));
        Prices prices = Prices.of(policy.problem());
        double cost = 0;
        double silentCost = 0;
        for (int row = 0; row < log.rows().length; row++) {
            cost += prices.row(log.regimes()[row], score.displays[row]);
            silentCost += prices.row(log.regimes()[row], 0);
        }
        for (Raise raise : score.raises) {
            cost += prices.raise(log.regimes()[raise.row()], raise.alarm().cause());
        }
        return new Result(
                log.name(),
                log.rows(),
                log.regimes(),
                score.episodes(causes),
                List.copyOf(score.raises),
                cost,
                silentCost);
    }

    /** Sets the displays, and returns the alarms in order. */
    private List<Alarm> monitor(Policy policy, Log log) {
        Monitor monitor = Monitor.of(policy);
        List<Alarm> alarms = new ArrayList<>();
        for (int row = 0; row < displays.length; row++) {
            try {
                Alarm alarm = monitor.observe(log.rows()[row]).orElse(null);
                displays[row] = alarm == null ? 0 : alarm.cause();
                if (alarm != null && alarm.observations() == row + 1L) {
                    alarms.add(alarm);
                }
            } catch (InvalidInputException e) {
                throw new InvalidInputException(
                        "log '" + log.name() + "', row " + (row + 1) + ": " + e.getMessage(), e);
            }
        }
        return alarms;
    }

    private void findRaises(List<Alarm> alarms) {
        int endOfRaisedEpisode = 0;
        for (Alarm alarm : alarms) {
            int row = (int) alarm.observations() - 1;
            boolean repeat = row < endOfRaisedEpisode;
            Verdict verdict = regimes[row] == 0 ? Verdict.FALSE_ALARM : verdict(row);
            raises.add(new Raise(row, endOfStretch(displays, row), alarm, verdict, repeat));
            if (!repeat && regimes[row] != 0) {
                endOfRaisedEpisode = endOfStretch(regimes, row);
            }
        }
    }

    private Verdict verdict(int row) {
        return displays[row] == regimes[row] ? Verdict.RIGHT : Verdict.WRONG;
    }

    private List<Episode> episodes(List<String> causes) {
        List<Episode> episodes = new ArrayList<>();
        for (int onset = 0, end; onset < regimes.length; onset = end) {
            end = endOfStretch(regimes, onset);
            if (regimes[onset] != 0) {
                int shown = onset;
                while (shown < end && displays[shown] == 0) {
                    shown++;
                }
                Verdict verdict = shown == end ? Verdict.MISSED : verdict(shown);
                episodes.add(new Episode(
                        onset, end, causes.get(regimes[onset] - 1), verdict, shown - onset, clearDelay(end)));
            }
        }
        return List.copyOf(episodes);
    }

    private int clearDelay(int end) {
        boolean stood = end < regimes.length && regimes[end] == 0 && displays[end - 1] != 0;
        return stood ? endOfStretch(displays, end - 1) - end : -1;
    }

    /** The first row after this one with another value, or the number of rows. */
    private static int endOfStretch(int[] values, int row) {
        int end = row + 1;
        while (end < values.length && values[end] == values[row]) {
            end++;
        }
        return end;
    }
}
