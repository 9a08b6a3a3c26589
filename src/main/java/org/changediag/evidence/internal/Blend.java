package org.changediag.evidence.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.changediag.internal.Checks;
import org.changediag.model.Evidence;

/**
 * A weighted sum of other evidence. The weights allow for neighbouring rows' saying the same.
 *
 * @param lean what is taken from the log likelihood of normal running in each row that says anything
 */
public record Blend(List<Part> parts, double lean) implements Evidence {
    /**
     * One term of the sum.
     *
     * @param memory the length of its memory
     */
    public record Part(Evidence evidence, double weight, int memory) implements Serializable {
        public Part {
            Checks.positive("weight", weight);
            Checks.between("memory", memory, evidence.newMemory().length, evidence.newMemory().length);
        }

        public static Part of(Evidence evidence, double weight) {
            return new Part(evidence, weight, evidence.newMemory().length);
        }
    }

    public Blend {
        parts = List.copyOf(parts);
        Checks.between("the number of parts", parts.size(), 1, 100);
    }

    public Blend times(double factor) {
        return new Blend(
                parts.stream()
                        .map(part -> Part.of(part.evidence, factor * part.weight))
                        .toList(),
                factor * lean);
    }

    @Override
    public double[] newMemory() {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.evidence.newMemory()))
                .toArray();
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        Arrays.fill(logLikelihoods, 0);
        double[] term = new double[logLikelihoods.length];
        int at = 0;
        for (Part part : parts) {
            double[] own = Arrays.copyOfRange(memory, at, at + part.memory);
            part.evidence.weigh(observation, own, term);
            System.arraycopy(own, 0, memory, at, own.length);
            at += own.length;
            for (int state = 0; state < term.length; state++) {
                logLikelihoods[state] += part.weight * term[state];
            }
        }
        if (Arrays.stream(observation).anyMatch(value -> !Double.isNaN(value))) {
            logLikelihoods[0] -= lean;
        }
    }

    /** Each part has the same say, with its foremost column at 1. */
    @Override
    public double[] blame(double[] memory, int state) {
        double[] sum = {};
        int at = 0;
        for (Part part : parts) {
            double[] own = part.evidence.blame(Arrays.copyOfRange(memory, at, at + part.memory), state);
            at += part.memory;
            sum = Arrays.copyOf(sum, Math.max(sum.length, own.length));
            double most = Arrays.stream(own).max().orElse(0);
            for (int column = 0; column < own.length && most > 0; column++) {
                sum[column] += own[column] / most;
            }
        }
        return sum;
    }
}
