package org.changediag.law.internal;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;
import org.changediag.law.Outcome;

/** Independent columns, each with a law of its own. */
public record Independent(List<Law> parts) implements Product {
    /** The product in its simplest form, so that equal laws are equal objects and normal columns take the fast path. */
    public static Law of(List<? extends Law> laws) {
        List<Law> parts =
                laws.stream().flatMap(law -> Product.partsOf(law).stream()).toList();
        if (parts.isEmpty() || parts.stream().anyMatch(part -> part.outcomes().size() != 1)) {
            throw new InvalidInputException("parts must hold one law for each column: give laws of one column each");
        }
        if (parts.stream().allMatch(Gaussian.class::isInstance)) {
            return new Gaussian(
                    parts.stream()
                            .mapToDouble(part -> ((Gaussian) part).mean()[0])
                            .toArray(),
                    parts.stream()
                            .mapToDouble(part -> ((Gaussian) part).sd()[0])
                            .toArray());
        }
        return parts.size() == 1 ? parts.get(0) : new Independent(parts);
    }

    @Override
    public List<Outcome> outcomes() {
        return parts.stream().map(part -> part.outcomes().get(0)).toList();
    }

    @Override
    public double logDensity(double[] observation) {
        return logMarginalDensity(observation);
    }

    @Override
    public double logMarginalDensity(double[] observation) {
        double[] value = new double[1];
        double sum = 0;
        for (int k = 0; k < parts.size(); k++) {
            value[0] = observation[k];
            sum += Double.isNaN(value[0]) ? 0 : parts.get(k).logDensity(value);
        }
        return sum;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        Sampler[] samplers = parts.stream().map(part -> part.sampler(random)).toArray(Sampler[]::new);
        double[] value = new double[1];
        return observation -> {
            for (int k = 0; k < samplers.length; k++) {
                samplers[k].sample(value);
                observation[k] = value[0];
            }
        };
    }
}
