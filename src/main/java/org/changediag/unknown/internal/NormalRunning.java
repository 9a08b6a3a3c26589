package org.changediag.unknown.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;
import org.changediag.model.internal.GenerativeEvidence;

/**
 * A model of normal running, as evidence for the states that {@link Fault} lists. The memory holds a {@link Channel} for
 * each column and each relation, and then the phases of the cycles.
 *
 * @param start the memory of a new stream, with all that was learnt of each channel
 */
public record NormalRunning(List<Column> columns, List<Relation> relations, Adaptation adaptation, double[] start)
        implements GenerativeEvidence {
    /** Readings are cut to this size, so that no square of them overflows. */
    static final double LARGEST = 1e100;

    /** Several faulty columns are an unknown fault once the others say this share of what the foremost says. */
    private static final double OTHERS_SHARE = 0.3;

    /** A column with these odds of a fault, as one of its relations breaks, is held to have broken it. Later it takes the second. */
    private static final double SUSPECT_ODDS = 0.05, CERTAIN_ODDS = 100;

    public NormalRunning {
        columns = List.copyOf(columns);
        relations = List.copyOf(relations);
        int width = columns.size();
        if (start.length != memorySize(columns, relations.size())
                || !relations.stream().allMatch(relation -> relation.fits(width))) {
            throw new InvalidInputException("the parts of normal running do not fit together: fit the model again");
        }
    }

    static int memorySize(List<Column> columns, int relations) {
        return (columns.size() + relations) * Channel.SIZE
                + columns.stream().mapToInt(Column::memorySize).sum();
    }

    @Override
    public double[] newMemory() {
        return start.clone();
    }

    int channels() {
        return columns.size() + relations.size();
    }

    Channel channel(int index, double[] memory) {
        int width = columns.size();
        double floor = index < width
                ? columns.get(index).floor()
                : relations.get(index - width).floor();
        return new Channel(memory, index * Channel.SIZE, floor, index >= width);
    }

    /** Whether a column had enough readings to learn from. */
    public boolean isWatched(int column) {
        return channel(column, start).isWatched();
    }

    /** Forgets a stream, and keeps what was learnt. */
    void restart(double[] memory) {
        for (int index = 0; index < channels(); index++) {
            channel(index, memory).restart();
        }
        Arrays.fill(memory, channels() * Channel.SIZE, memory.length, 0);
    }

    static double bounded(double reading) {
        return Math.max(-LARGEST, Math.min(reading, LARGEST));
    }

    /** The value of each channel in a row. It moves the cycles on. */
    double[] values(double[] row, double[] memory) {
        double[] values = new double[channels()];
        for (int k = 0, at = values.length * Channel.SIZE;
                k < columns.size();
                at += columns.get(k++).memorySize()) {
            values[k] = columns.get(k).residual(bounded(row[k]), channel(k, memory), at);
        }
        for (int k = 0; k < relations.size(); k++) {
            values[columns.size() + k] = relations.get(k).value(values);
        }
        return values;
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        double[] values = values(observation, memory);
        int faulty = 0;
        double sum = 0;
        double foremost = 0;
        for (int k = 0; k < columns.size(); k++) {
            Channel channel = channel(k, memory);
            boolean stands = channel.odds() > 1;
            double ratio =
                    channel.weigh(bounded(observation[k]), values[k], adaptation, logLikelihoods, Fault.firstState(k));
            if (stands) {
                faulty++;
                sum += ratio;
                foremost = Math.max(foremost, ratio);
            }
        }
        double broken = weighRelations(values, memory, logLikelihoods);
        logLikelihoods[0] = 0;
        logLikelihoods[Fault.firstState(columns.size())] = faulty > 1 ? sum - OTHERS_SHARE * foremost : broken;
    }

    /**
     * A relation that one of its columns has broken speaks for that column's faults. Returns the log likelihood ratio of
     * a break in one of the others.
     */
    private double weighRelations(double[] values, double[] memory, double[] logLikelihoods) {
        AnyFault any = new AnyFault();
        for (int index = columns.size(); index < values.length; index++) {
            Channel channel = channel(index, memory);
            double odds = channel.odds();
            double ratio = any.weigh(channel, values[index], values[index]);
            int culprit =
                    culprit(relations.get(index - columns.size()), odds > 1 ? CERTAIN_ODDS : SUSPECT_ODDS, memory);
            if (odds <= 1 || culprit >= 0) {
                channel.setCulprit(culprit);
            }
            if (channel.culprit() < 0) {
                any.add(odds, ratio);
            } else if (odds > 1) {
                for (int fault = 0; fault < Fault.ALL.size(); fault++) {
                    logLikelihoods[Fault.firstState(channel.culprit()) + fault] += ratio;
                }
            }
        }
        return any.ratio();
    }

    /** The likeliest faulty column of a relation, if it has more than these odds, and otherwise -1. */
    private int culprit(Relation relation, double leastOdds, double[] memory) {
        int culprit = -1;
        double most = leastOdds;
        for (int column : relation.columns()) {
            double odds = channel(column, memory).odds();
            culprit = odds > most ? column : culprit;
            most = Math.max(most, odds);
        }
        return culprit;
    }

    /** Takes in a row, as {@link #weigh} does, and returns the log likelihood ratio of a fault in any channel. */
    double weighAnyFault(double[] observation, double[] memory) {
        double[] values = values(observation, memory);
        AnyFault any = new AnyFault();
        for (int index = 0; index < values.length; index++) {
            Channel channel = channel(index, memory);
            double reading = index < columns.size() ? bounded(observation[index]) : values[index];
            any.add(channel.odds(), any.weigh(channel, reading, values[index]));
        }
        return any.ratio();
    }

    /** The mean of some channels' likelihood ratios, weighted by their odds before the row. */
    private final class AnyFault {
        private final double[] unused = new double[Fault.ALL.size()];
        private double before;
        private double after;

        double weigh(Channel channel, double reading, double value) {
            return channel.weigh(reading, value, adaptation, unused, 0);
        }

        void add(double odds, double ratio) {
            before += odds + SymptomFilter.ONSET;
            after += (odds + SymptomFilter.ONSET) * Math.exp(ratio);
        }

        double ratio() {
            return before > 0 ? Math.log(after / before) : -SymptomFilter.MOST_AGAINST;
        }
    }

    @Override
    public Stream open(UniformRandomProvider random) {
        return new SimulatedStream(this, random);
    }

    @Override
    public double work() {
        return 600.0 * channels() + 3.0 * start.length;
    }

    /** A column's fault blames that column. The unknown cause blames the faulty columns and those of broken relations. */
    @Override
    public double[] blame(double[] memory, int state) {
        double[] blame = new double[columns.size()];
        if (state > 0 && Fault.columnOf(state) < blame.length) {
            blame[Fault.columnOf(state)] = 1;
            return blame;
        }
        Arrays.setAll(
                blame,
                column -> Math.log1p(channel(column, memory).odds())
                        + Math.min(channel(column, memory).wildRows(), 10));
        for (int k = 0; k < relations.size(); k++) {
            Channel channel = channel(blame.length + k, memory);
            double broken = channel.culprit() < 0 ? channel.odds() : 0;
            Arrays.stream(relations.get(k).columns()).forEach(column -> blame[column] += Math.log1p(broken));
        }
        return blame;
    }

    @Override
    public boolean equals(Object other) {
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
