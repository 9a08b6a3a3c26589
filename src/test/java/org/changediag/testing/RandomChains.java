package org.changediag.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Chain;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** Random hidden chains on three symbols, each a function of one seed, and ways to rewrite a problem's states. */
public final class RandomChains {
    private RandomChains() {}

    /** One or two normal states, and one or two causes, which share the other states. */
    public static Problem of(long seed, int states) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L >>> 8);
        int normal = 1 + random.nextInt(2);
        int causes = 1 + random.nextInt(Math.min(2, states - normal));
        int[] causeOf = IntStream.range(0, states)
                .map(k -> k < normal ? 0 : 1 + (k - normal) % causes)
                .toArray();
        ProblemBuilder builder = Problem.builder().name("chain " + seed);
        for (int k = 0; k < states; k++) {
            Law law = Laws.categorical(RandomProblems.simplex(random, 3));
            HiddenState state = k < normal
                    ? HiddenState.normal("s" + k, law)
                    : HiddenState.faulty("s" + k, "c" + causeOf[k], law).withDelayCost(random.nextDouble(0.5, 4));
            for (int next = 0; next < states; next++) {
                boolean certain = k < normal && next >= normal;
                if (certain || (next != k && causeOf[next] == causeOf[k] && random.nextInt(3) > 0)) {
                    state = state.to("s" + next, random.nextDouble(0.01, certain ? 0.06 : 0.2));
                }
            }
            builder.state(state);
        }
        return builder.delayCost(1)
                .falseAlarmCost(random.nextDouble(20, 60))
                .misdiagnosisCost(random.nextDouble(5, 40))
                .build();
    }

    /**
     * A chain with episodes, whose costs are all multiplied by a factor. It has a ring of moves through all its states, and
     * may have zeros in its laws, twin causes, states that last one row, and costs of 0.
     */
    public static Problem withEpisodes(long seed, int states, double factor) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L >>> 8);
        int normal = 1 + random.nextInt(Math.min(2, states - 1));
        int causes = 1 + random.nextInt(states - normal);
        ProblemBuilder builder = Problem.builder().name("episodes " + seed);
        Law law = Laws.categorical(RandomProblems.simplex(random, 3));
        for (int k = 0; k < states; k++) {
            int kind = random.nextInt(8);
            law = kind == 0
                    ? law
                    : kind == 1 ? Laws.categorical(0, 0.3, 0.7) : Laws.categorical(RandomProblems.simplex(random, 3));
            HiddenState state = k < normal
                    ? HiddenState.normal("s" + k, law)
                    : HiddenState.faulty("s" + k, "c" + (k - normal) % causes, law)
                            .withDelayCost(factor * random.nextDouble(0.5, 4));
            boolean brief = k > 0 && random.nextInt(10) == 0;
            for (int next = 0; next < states && !brief; next++) {
                state = next != k && random.nextBoolean()
                        ? state.to("s" + next, random.nextDouble(0.005, 0.04))
                        : state;
            }
            builder.state(state.to("s" + (k + 1) % states, brief ? 1 : random.nextDouble(0.01, 0.06)));
        }
        DoubleUnaryOperator cost = most -> random.nextInt(6) == 0 ? 0 : factor * random.nextDouble(most);
        return builder.delayCost(factor)
                .falseAlarmCost(cost.applyAsDouble(30))
                .misdiagnosisCost(cost.applyAsDouble(20))
                .alarmCost(cost.applyAsDouble(5))
                .staleCost(cost.applyAsDouble(2))
                .build();
    }

    /**
     * Four states, of which one or two are normal. Laws have zeros or are shared, moves may be certain, the second normal
     * state may lead to no cause, and the last state may have no delay cost.
     */
    public static Problem odd(long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L >>> 8);
        int normal = 1 + random.nextInt(2);
        int causes = 1 + random.nextInt(2);
        boolean safe = normal == 2 && random.nextInt(3) == 0;
        int[] causeOf = IntStream.range(0, 4)
                .map(k -> k < normal ? 0 : 1 + (k - normal) % causes)
                .toArray();
        ProblemBuilder builder = Problem.builder().name("odd chain " + seed);
        Law law = oddLaw(random);
        for (int k = 0; k < 4; k++) {
            law = k == normal || random.nextInt(3) > 0 ? oddLaw(random) : law;
            HiddenState state = k < normal
                    ? HiddenState.normal("s" + k, law)
                    : HiddenState.faulty("s" + k, "c" + causeOf[k], law)
                            .withDelayCost(k == 3 && random.nextInt(3) == 0 ? 0 : random.nextDouble(0.5, 4));
            double rest = safe && k == 1 ? 0 : 1;
            for (int next = 3; next >= 0 && rest > 0; next--) {
                boolean onset = k < normal && next >= normal && (k == 0 || random.nextBoolean());
                if (onset || (next != k && causeOf[next] == causeOf[k] && (k < normal || random.nextBoolean()))) {
                    double chance = onset ? random.nextDouble(0.02, 0.06) : random.nextBoolean() && !safe ? rest : 0.1;
                    state = state.to("s" + next, chance);
                    rest -= chance;
                }
            }
            builder.state(state);
        }
        return builder.delayCost(1)
                .falseAlarmCost(random.nextDouble(20, 60))
                .misdiagnosisCost(random.nextDouble(5, 40))
                .build();
    }

    private static Law oddLaw(Random random) {
        double[] weights = random.doubles(3, 0.05, 1).toArray();
        weights[random.nextInt(3)] *= random.nextInt(2);
        double sum = Arrays.stream(weights).sum();
        return Laws.categorical(
                Arrays.stream(weights).map(weight -> weight / sum).toArray());
    }

    /** With each state as so many copies, which look alike and share its probabilities. */
    public static Problem split(Problem problem, int copies) {
        Chain chain = problem.chain();
        ProblemBuilder builder = Problem.builder().delayCost(problem.delayCost());
        for (int k = 0; k < chain.stateCount(); k++) {
            for (int copy = 0; copy < copies; copy++) {
                String name = k + "/" + copy;
                HiddenState state = chain.cause(k) == 0
                        ? HiddenState.normal(name, chain.law(k))
                        : HiddenState.faulty(name, problem.causeName(chain.cause(k)), chain.law(k));
                for (int next : chain.targets(k)) {
                    state = state.to(next + "/" + (copy + 1) % copies, chain.transition(k, next));
                }
                builder.state(state.withStart(chain.start(k) / copies).withDelayCost(chain.delayCost(k)));
            }
        }
        return builder.alarmCost(problem.alarmCost())
                .staleCost(problem.staleCost())
                .falseAlarmCost(costs(problem, 0))
                .misdiagnosisCost(IntStream.rangeClosed(1, problem.causeCount())
                        .mapToObj(i -> costs(problem, i))
                        .toArray(double[][]::new))
                .build();
    }

    private static double[] costs(Problem problem, int regime) {
        return IntStream.rangeClosed(1, problem.causeCount())
                .mapToDouble(j -> problem.cost(regime, j))
                .toArray();
    }
}
