package org.changediag.plot;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.plot.PosteriorPlot.Lane;
import org.changediag.plot.internal.Selection;
import org.changediag.plot.internal.Track;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.Action;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * One simulated run of a policy, from stage 0 to its alarm. Of a long run it keeps the last 2,000 stages. With episodes
 * it runs from shortly before the first of them until five have passed, or for 2,000 stages; its change and its alarm are
 * then the first that it holds, and are 0 where there is none.
 */
public final class SamplePath {
    private static final int MOST_STAGES = 2000;

    private static final int MOST_EPISODES = 5;
    private static final int MOST_COLUMNS = 20;
    private static final int LEAD_IN = 100;
    private static final int LONGEST_WAIT = 1_000_000;

    /** The decision is the display where there are episodes. With sensing, the stage's row was read in some columns. */
    private record Stage(long number, double[] posterior, int regime, int decision, int[] read) {
        Stage(PosteriorPath path, int decision, int... read) {
            this(path.posterior().stage(), path.posterior().probabilities(), path.regime(), decision, read);
        }
    }

    private final Problem problem;
    private final List<Stage> stages;
    private final long changeTime;
    private final int cause;
    private final long alarmTime;
    private final int declared;

    private SamplePath(PosteriorPath path, List<Stage> stages) {
        problem = path.posterior().problem();
        this.stages = stages;
        Stage none = new Stage(0, new double[0], 0, 0, new int[0]);
        Stage change =
                stages.stream().filter(stage -> stage.regime > 0).findFirst().orElse(none);
        Stage alarm =
                stages.stream().filter(stage -> stage.decision > 0).findFirst().orElse(none);
        changeTime = problem.hasEpisodes() ? change.number : path.states().changeTime();
        cause = problem.hasEpisodes() ? change.regime : path.states().cause();
        alarmTime = alarm.number;
        declared = alarm.decision;
    }

    /**
     * The path with this number, from 1 on, among those of a seed. Its observations come from the laws, and do not
     * depend on the rule. A fitted model's laws also weigh them, but one with episodes shows its held-out logs in turn.
     */
    public static SamplePath simulate(Policy policy, long seed, long number) {
        Checks.between("path", number, 1, Integer.MAX_VALUE);
        int traces = policy.problem()
                .recorded()
                .map(recorded -> recorded.traces().size())
                .orElse(0);
        if (traces > 0 && policy.problem().hasEpisodes()) {
            PosteriorPath log = PosteriorPath.ofHeldOutRuns(policy.problem());
            log.replay((int) ((number - 1) % traces), 1);
            return new SamplePath(log, List.copyOf(episodes(policy, log)));
        }
        Problem problem = traces > 0 ? policy.problem().lawsAlone() : policy.problem();
        PosteriorPath path = PosteriorPath.of(problem, RandomStream.of(seed, "sample path", 0));
        path.start(number);
        return new SamplePath(
                path, List.copyOf(problem.hasEpisodes() ? episodes(policy, path) : toAlarm(policy, path)));
    }

    private static Deque<Stage> toAlarm(Policy policy, PosteriorPath path) {
        double[] memory = policy.newMemory();
        Deque<Stage> kept = new ArrayDeque<>();
        int[] read = {};
        while (true) {
            kept.add(new Stage(path, policy.decide(path.posterior(), memory), read));
            if (kept.getLast().decision != Rule.GO_ON || path.ended()) {
                return kept;
            }
            if (kept.size() == MOST_STAGES) {
                kept.remove();
            }
            if (policy.problem().sensing().isEmpty()) {
                path.step();
            } else {
                read = policy.read(path.posterior(), memory);
                path.step(Action.of(Choices.of(path.posterior().tables), read));
            }
        }
    }

    private static Deque<Stage> episodes(Policy policy, PosteriorPath path) {
        double[] memory = policy.newMemory();
        Deque<Stage> kept = new ArrayDeque<>(List.of(new Stage(path, 0)));
        int episodes = path.regime() > 0 ? 1 : 0;
        while (kept.size() < MOST_STAGES && path.step()) {
            episodes += path.regime() > 0 && path.regime() != kept.getLast().regime ? 1 : 0;
            if (episodes > MOST_EPISODES) {
                break;
            }
            kept.add(new Stage(path, policy.decide(path.posterior(), kept.getLast().decision, memory)));
            if (episodes == 0 && kept.size() > LEAD_IN && path.posterior().stage() < LONGEST_WAIT) {
                kept.remove();
            }
        }
        return kept;
    }

    /** The change time theta, which lies after the alarm if that was false. */
    public long changeTime() {
        return changeTime;
    }

    /** The true cause mu, from 1 to M, or 0 where there is none. */
    public int cause() {
        return cause;
    }

    /** The stage at which the rule stopped. */
    public long alarmTime() {
        return alarmTime;
    }

    /** The cause that the rule declared, from 1 to M, or 0 where there is none. */
    public int declared() {
        return declared;
    }

    /** The posterior of this path against time, above its episodes and display, or the columns that it read. */
    public PosteriorPlot posteriorPlot() {
        double[] times = stages.stream().mapToDouble(Stage::number).toArray();
        PosteriorPlot plot = PosteriorPlot.of(
                problem, times, stages.stream().map(Stage::posterior).toArray(double[][]::new));
        if (problem.hasEpisodes()) {
            return plot.withLanes(List.of(lane("true", Stage::regime), lane("display", Stage::decision)));
        }
        plot = (declared > 0 ? plot.withAlarm((double) alarmTime, declared) : plot).withLanes(columnsRead());
        boolean shown = cause > 0 && changeTime >= times[0] && changeTime <= times[times.length - 1];
        return shown ? plot.withChange((double) changeTime, cause) : plot;
    }

    /** With sensing, a lane for each of the columns that were read most. */
    private List<Lane> columnsRead() {
        if (problem.sensing().isEmpty()) {
            return List.of();
        }
        List<String> names = Choices.of(CompiledProblem.of(problem)).names;
        double[] counts = new double[names.size()];
        stages.forEach(stage -> IntStream.of(stage.read).forEach(column -> counts[column]++));
        return IntStream.of(Selection.highest(counts, 0, MOST_COLUMNS))
                .mapToObj(column -> lane(
                        "read " + names.get(column),
                        stage -> Arrays.binarySearch(stage.read, column) < 0 ? 0 : Lane.MARKED))
                .toList();
    }

    private Lane lane(String name, ToIntFunction<Stage> cause) {
        return new Lane(name, stages.stream().mapToInt(cause).toArray());
    }

    Problem problem() {
        return problem;
    }

    Track track() {
        return new Track(stages.stream().map(Stage::posterior).toList(), changeTime, cause, alarmTime, declared);
    }
}
