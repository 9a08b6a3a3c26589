package org.changediag.law.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/** The laws of all states on some of the columns, and draws of what those columns say. Safe to share among threads. */
public final class Marginals {
    /** So many sets of correlated columns are kept. Further ones are worked out at each use. */
    public static final int MOST_KEPT = 5000;

    /** Likelihoods are kept between this and its inverse. */
    private static final double SMALLEST = 1e-50;

    /** Whether the columns are independent in every state. */
    public final boolean independent;

    private final List<Law> laws;

    /** By column, the states whose law may differ from that of state 0 on a set of columns that holds it. */
    private final BitSet[] differing;

    private final Map<List<Integer>, Marginal> kept = new ConcurrentHashMap<>();

    /**
     * The states' laws on one set of columns.
     *
     * @param laws the different ones, that of state 0 first
     * @param lawOf by state, its place among those
     * @param changed the states whose law is not the first
     * @param kernel that of the different laws
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Marginal(List<Law> laws, int[] lawOf, int[] changed, LikelihoodKernel kernel) {
        /** By state. */
        public List<Law> stateLaws() {
            return Arrays.stream(lawOf).mapToObj(laws::get).toList();
        }
    }

    public Marginals(List<Law> laws) {
        this.laws = laws;
        differing = new BitSet[laws.get(0).outcomes().size()];
        Arrays.setAll(differing, column -> new BitSet());
        independent = differing.length == 1 || laws.stream().allMatch(Product.class::isInstance);
        for (int state = 1; state < laws.size(); state++) {
            for (int column = 0; column < differing.length; column++) {
                differing[column].set(state, mayDiffer(laws.get(0), laws.get(state), column));
            }
        }
    }

    private boolean mayDiffer(Law first, Law other, int column) {
        if (first instanceof CorrelatedGaussian one && other instanceof CorrelatedGaussian another) {
            return one.differsAt(column, another);
        }
        int[] alone = {column};
        return independent ? !restricted(first, alone).equals(restricted(other, alone)) : !first.equals(other);
    }

    /** Whether a law can be restricted to some of its columns. */
    public static boolean areKnown(Law law) {
        double[] observation = new double[law.outcomes().size()];
        if (observation.length == 1 || law instanceof Product) {
            return true;
        }
        law.sampler(RandomStream.of(0, "marginals", 0)).sample(observation);
        observation[0] = Double.NaN;
        return !Double.isNaN(law.logMarginalDensity(observation));
    }

    /** The laws on columns that are in rising order. With none, all states have one law. */
    public Marginal of(int... columns) {
        List<Integer> key = Arrays.stream(columns).boxed().toList();
        Marginal marginal = kept.get(key);
        if (marginal == null) {
            marginal = make(columns);
            if (kept.size() < MOST_KEPT || columns.length == 1) {
                kept.put(key, marginal);
            }
        }
        return marginal;
    }

    private Marginal make(int[] columns) {
        BitSet states = new BitSet();
        Arrays.stream(columns).forEach(column -> states.or(differing[column]));
        Map<Law, Integer> places = new LinkedHashMap<>(Map.of(restricted(laws.get(0), columns), 0));
        int[] lawOf = new int[laws.size()];
        states.stream()
                .forEach(state -> lawOf[state] =
                        places.computeIfAbsent(restricted(laws.get(state), columns), law -> places.size()));
        List<Law> different = List.copyOf(places.keySet());
        int[] changed = states.stream().filter(state -> lawOf[state] > 0).toArray();
        return new Marginal(different, lawOf, changed, LikelihoodKernel.of(different));
    }

    private Law restricted(Law law, int[] columns) {
        if (columns.length == differing.length) {
            return law;
        } else if (columns.length == 0) {
            return new Categorical(List.of("unread"), new double[] {1});
        } else if (law instanceof Gaussian gaussian) {
            return gaussian.marginal(columns);
        } else if (law instanceof CorrelatedGaussian correlated) {
            return correlated.marginal(columns);
        } else if (law instanceof Product product) {
            return Independent.of(
                    Arrays.stream(columns).mapToObj(product.parts()::get).toList());
        }
        return new RestrictedLaw(law, Arrays.stream(columns).boxed().toList());
    }

    /** A source of simulated evidence for one thread. */
    public Sampler sampler(RandomStream random) {
        return new Sampler(random);
    }

    /** Draws only the columns that are read. Independent ones are drawn one by one, each for the states that it tells of. */
    public final class Sampler {
        private final RandomStream random;
        private final double[] likelihoods = new double[Kernels.padded(laws.size())];
        private final @Nullable MarginalSampler[] byColumn = new MarginalSampler[differing.length];
        private final Map<List<Integer>, MarginalSampler> bySet = new HashMap<>();

        private record MarginalSampler(Marginal marginal, LikelihoodKernel.Sampler sampler) {}

        private Sampler(RandomStream random) {
            this.random = random;
        }

        /** As {@link LikelihoodKernel.Sampler#draw}, for some columns in rising order. */
        public double[] draw(int state, int[] columns) {
            Arrays.fill(likelihoods, 0, laws.size(), 1);
            if (independent || columns.length < 2) {
                for (int column : columns) {
                    include(source(column), state);
                }
            } else {
                if (bySet.size() == MOST_KEPT) {
                    bySet.clear();
                }
                include(bySet.computeIfAbsent(Arrays.stream(columns).boxed().toList(), key -> open(columns)), state);
            }
            return likelihoods;
        }

        private MarginalSampler source(int column) {
            MarginalSampler source = byColumn[column];
            if (source == null) {
                source = open(column);
                byColumn[column] = source;
            }
            return source;
        }

        private MarginalSampler open(int... columns) {
            Marginal marginal = of(columns);
            return new MarginalSampler(marginal, marginal.kernel.source(random));
        }

        private void include(MarginalSampler source, int state) {
            int[] lawOf = source.marginal.lawOf;
            double[] drawn = source.sampler.draw(lawOf[state]);
            double own = drawn[lawOf[state]];
            if (drawn[0] > SMALLEST * own) {
                for (int other : source.marginal.changed) {
                    likelihoods[other] *= drawn[lawOf[other]] / drawn[0];
                }
            } else {
                for (int other = 0; other < lawOf.length; other++) {
                    likelihoods[other] *= drawn[lawOf[other]] / own;
                }
            }
            // No state is likely to gain much on the true one, so a moderate likelihood for that one keeps all finite.
            double scale = likelihoods[state];
            for (int other = 0; (scale < SMALLEST || scale > 1 / SMALLEST) && other < lawOf.length; other++) {
                likelihoods[other] /= scale;
            }
        }
    }
}
