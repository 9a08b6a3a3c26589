package org.changediag.law.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.changediag.law.Outcome;
import org.changediag.law.internal.Statistic.Kind;

/** One of K symbols, given as its index. */
public record Categorical(List<String> symbols, double[] probabilities) implements Law {
    public Categorical {
        symbols = List.copyOf(symbols);
        probabilities = Checks.distribution("probabilities", probabilities);
        if (symbols.size() != probabilities.length || new HashSet<>(symbols).size() != symbols.size()) {
            throw new InvalidInputException("symbols is " + symbols + ": give " + probabilities.length
                    + " different symbols, one a probability");
        }
    }

    @Override
    public List<Outcome> outcomes() {
        return List.of(new Outcome(Outcome.Kind.SYMBOL, symbols));
    }

    @Override
    public double logDensity(double[] observation) {
        int symbol = (int) observation[0];
        boolean known = symbol == observation[0] && symbol >= 0 && symbol < probabilities.length;
        return known ? Math.log(probabilities[symbol]) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double logMarginalDensity(double[] observation) {
        return Double.isNaN(observation[0]) ? 0 : logDensity(observation);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        DiscreteSampler symbol = GuideTableDiscreteSampler.of(random, probabilities);
        return observation -> observation[0] = symbol.sample();
    }

    Optional<Expansion> expansion() {
        return Optional.of(new Expansion(
                0,
                probabilities.length - 1,
                0,
                IntStream.range(0, probabilities.length)
                        .mapToObj(symbol -> Kind.IS_ZERO.term(Math.log(probabilities[symbol]), symbol, 1))
                        .toList()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Categorical that
                && symbols.equals(that.symbols)
                && Arrays.equals(probabilities, that.probabilities);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(probabilities);
    }
}
