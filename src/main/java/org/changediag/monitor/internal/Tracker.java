package org.changediag.monitor.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.model.Evidence;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.LearningEvidence;
import org.changediag.model.internal.PosteriorRecursion;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.StreamFilter;
import org.changediag.monitor.Event;
import org.changediag.monitor.Event.Kind;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Notice;
import org.changediag.monitor.internal.ChangeTimes.Span;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A policy run on one stream. Each row goes through the filter, the checks of the input and the rule, which sets the
 * display: 0 for normal, or the cause of the alarm that stands.
 */
public final class Tracker {
    private static final int MOST_BLAMED = 5;

    /** A column is named if it has this share of the blame of the foremost. */
    private static final double LEAST_BLAME = 0.25;

    private static final int[] NONE = {};

    private final Policy policy;
    private final Problem problem;
    private final String name;
    private final InputChecks checks;
    private final double[] memory;
    private StreamFilter filter;
    private ChangeTimes changeTimes;
    private @Nullable LearningRows learning;
    private @Nullable Evidence learnt;
    /** With sensing, the columns that the rule asked for in the latest row, and those that it wants in the next. */
    private int[] read = NONE;

    private int[] readNext = NONE;

    private Moment now = new Moment(0, null);
    private @Nullable Moment since;

    /** How the stream stood when the standing alarm was raised. */
    private @Nullable Snapshot raised;

    /**
     * All that a tracker knows. The components' names are part of the state file's format, and those after {@code
     * habits} are from version 3.
     *
     * @param past the memory of the evidence, of which version 1 has only the start
     * @param habits the memory by which the stream is compared with the recordings
     * @param learning the rows so far of a stream that is still learning, and {@code learnt} its evidence after that
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record State(
            Moment now,
            PosteriorRecursion.State posterior,
            double[] memory,
            List<Span> onsets,
            double @Nullable [] past,
            double @Nullable [] habits,
            @Nullable Moment since,
            @Nullable Snapshot raised,
            InputChecks.@Nullable State checks,
            double @Nullable [] learning,
            @Nullable Evidence learnt,
            int @Nullable [] read,
            int @Nullable [] readNext) {}

    public Tracker(Policy policy, String name) {
        this.policy = policy;
        this.name = name;
        problem = policy.problem();
        checks = new InputChecks(problem);
        memory = policy.newMemory();
        filter = new StreamFilter(problem);
        changeTimes = new ChangeTimes(problem, List.of());
        learnFrom(new double[0]);
        decideAtStart();
    }

    private void learnFrom(double @Nullable [] values) {
        learning = values != null && problem.evidence() instanceof LearningEvidence learner
                ? new LearningRows(learner, problem.outcomes().size(), values)
                : null;
    }

    private void filterBy(@Nullable Evidence evidence) {
        if (evidence != null) {
            learning = null;
            learnt = evidence;
            filter = new StreamFilter(problem, evidence);
        }
    }

    public static Tracker resume(Policy policy, String name, State state) {
        Tracker tracker = new Tracker(policy, name);
        tracker.learnFrom(state.learning);
        tracker.filterBy(state.learnt);
        tracker.filter.recursion().restore(state.posterior);
        restore(state.memory, tracker.memory);
        restore(state.past, tracker.filter.memory());
        restore(state.habits, tracker.checks.habits());
        if (state.checks != null) {
            tracker.checks.restore(state.checks, state.now.time());
        }
        tracker.changeTimes = new ChangeTimes(tracker.problem, state.onsets);
        tracker.now = state.now;
        tracker.since = state.since;
        tracker.raised = state.raised;
        tracker.read = Objects.requireNonNullElse(state.read, NONE);
        tracker.readNext = Objects.requireNonNullElse(state.readNext, NONE);
        return tracker;
    }

    static void restore(double @Nullable [] saved, double[] memory) {
        if (saved != null) {
            System.arraycopy(saved, 0, memory, 0, Math.min(saved.length, memory.length));
        }
    }

    public State state() {
        return new State(
                now,
                filter.recursion().state(),
                memory,
                changeTimes.spans(),
                filter.memory(),
                checks.habits(),
                since,
                raised,
                checks.state(),
                learning == null ? null : learning.values(),
                learnt,
                read,
                readNext);
    }

    /** The rough size of a new tracker, apart from its spans of time. */
    public double bytes() {
        return 600
                + 48.0 * filter.posterior().states.length
                + 8.0 * memory.length
                + 16.0 * filter.memory().length
                + checks.bytes()
                + (learning == null ? 0 : learning.bytes());
    }

    /** Starts again from the prior, and goes on counting the observations. */
    public void restart() {
        filter = new StreamFilter(problem, learnt == null ? problem.evidence() : learnt);
        changeTimes = new ChangeTimes(problem, List.of());
        Arrays.fill(memory, 0);
        checks.restart();
        raised = null;
        since = null;
        decideAtStart();
    }

    /** With a single alarm, a rule may stop before any observation. */
    private void decideAtStart() {
        if (!problem.hasEpisodes() && learning == null) {
            decide();
        }
    }

    /**
     * Takes in an observation, and gives its events: the trace if that is wanted, any notices, and any raise or clear.
     * A refused observation changes nothing.
     *
     * @param capacity more than the spans of time that may be kept
     */
    public void observe(double[] row, @Nullable String time, int capacity, boolean traced, Consumer<Event> events) {
        int[] wanted = problem.sensing().isPresent() ? readNext : null;
        double[] observation = Choices.seen(row, wanted);
        int before = display();
        double normal = filter.posterior().pi[0];
        Moment next = new Moment(now.n() + 1, time);
        boolean learns = learning != null;
        if (learning != null) {
            filterBy(learning.add(observation));
        } else {
            float[] origins = update(observation);
            changeTimes.add(next, origins);
            fit(capacity);
        }
        now = next;
        read = readNext;
        checks.observe(observation, wanted, time, learns, normal, filter.posterior().pi[0]);
        if (!learns) {
            decide();
        }
        if (traced) {
            events.accept(event(Kind.TRACE));
        }
        if (checks.notices.anyToReport()) {
            checks.notices.report(notice -> events.accept(event(notice)));
        }
        if (display() != before) {
            events.accept(
                    alarmed()
                            ? event(Kind.RAISE)
                            : new Event(Kind.CLEAR, name, problem.causeName(before), status(), null));
        }
    }

    /**
     * Returns what the change times need of the step. A restart only guesses that the stream is as at its start, so a
     * row that contradicts the guess is taken in any state that the chain can reach.
     */
    private float[] update(double[] observation) {
        PosteriorRecursion recursion = filter.recursion();
        float[] origins = changeTimes.before(recursion);
        try {
            filter.update(observation);
        } catch (InvalidInputException refusal) {
            if (!hasRestarted()) {
                throw refusal;
            }
            PosteriorRecursion.State guess = recursion.state();
            recursion.forget();
            origins = changeTimes.before(recursion);
            try {
                filter.update(observation);
            } catch (InvalidInputException e) {
                recursion.restore(guess);
                throw e;
            }
            changeTimes = new ChangeTimes(problem, List.of());
        }
        return origins;
    }

    private boolean hasRestarted() {
        return learnt == null && now.n() > filter.posterior().stage();
    }

    /** Whether the fault of the standing alarm may already have been there at a restart. */
    public boolean outlastedRestart() {
        Snapshot alarm = raised;
        return hasRestarted()
                && alarm != null
                && alarm.change() != null
                && alarm.change().likeliest().n()
                        == now.n() - filter.posterior().stage() + 1;
    }

    public void fit(int capacity) {
        changeTimes.fit(capacity, filter.posterior());
    }

    private void decide() {
        PosteriorState posterior = filter.posterior();
        boolean last = policy.horizon().isPresent()
                && posterior.stage() >= policy.horizon().getAsInt();
        boolean forced = last && policy.rule().decide(posterior, memory.clone()) == Rule.GO_ON;
        int cause =
                problem.hasEpisodes() ? policy.decide(posterior, display(), memory) : policy.decide(posterior, memory);
        readNext = cause == Rule.GO_ON && problem.sensing().isPresent() ? policy.read(posterior, memory) : NONE;
        if (cause != display()) {
            since = now;
            raised = cause == 0
                    ? null
                    : new Snapshot(
                            now,
                            cause,
                            posterior.probabilities(),
                            changeTimes.estimate(posterior, cause),
                            states(),
                            posterior.stage() > 0 ? blamed(cause) : new int[0],
                            unfamiliar(),
                            forced,
                            now,
                            checks.noteAlarm(posterior.logLikelihood(cause) - posterior.logLikelihood(0)),
                            read,
                            readNext);
        }
    }

    private int[] blamed(int cause) {
        double[] blame = filter.blame(cause);
        // A column whose law the cause leaves as it was has no blame at all, and is never named.
        double most = Arrays.stream(blame).filter(own -> own != 0).max().orElse(Double.NaN);
        return IntStream.range(0, blame.length)
                .filter(column -> most > 0 ? blame[column] >= LEAST_BLAME * most : blame[column] == most)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -blame[column]))
                .limit(MOST_BLAMED)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public int display() {
        return raised == null ? 0 : raised.cause();
    }

    public boolean alarmed() {
        return raised != null;
    }

    /** Whether the stream takes no more observations, as a single alarm has been raised. */
    public boolean stopped() {
        return alarmed() && !problem.hasEpisodes();
    }

    public boolean isLearning() {
        return learning != null;
    }

    public Moment now() {
        return now;
    }

    /** With sensing, the columns that were wanted of the latest row. */
    public int[] read() {
        return read;
    }

    /** The columns that the next row must hold. */
    public List<Integer> readNext() {
        return (problem.sensing().isPresent()
                        ? Arrays.stream(readNext)
                        : IntStream.range(0, problem.outcomes().size()))
                .boxed()
                .toList();
    }

    public Posterior posterior() {
        return filter.posterior();
    }

    /** The columns in which the stream is now unlike all that was recorded. */
    public int[] unfamiliar() {
        return checks.unfamiliar();
    }

    /** The notices that have begun and not ended. */
    public List<Notice> notices() {
        return checks.notices.list();
    }

    /** What a stream that is new, resumed or restarted has to say before its next row: its alarm, or what to read. */
    public Optional<Event> opening() {
        return Optional.ofNullable(stopped() ? raise() : problem.sensing().isPresent() ? event(Kind.TRACE) : null);
    }

    /** The event that raised the standing alarm, if there is one. */
    public @Nullable Event raise() {
        return raised == null ? null : raised.event(Kind.RAISE, name, problem, null);
    }

    private Event event(Kind kind) {
        return status().event(kind, name, problem, null);
    }

    private Event event(Notice notice) {
        return status().event(Kind.NOTICE, name, problem, notice);
    }

    /** How the stream stands. What it says of a standing alarm is as it was at the raise. */
    public Snapshot status() {
        Snapshot alarm = raised;
        return new Snapshot(
                now,
                display(),
                posterior().probabilities(),
                alarm == null ? null : alarm.change(),
                states(),
                alarm == null ? new int[0] : alarm.columns(),
                unfamiliar(),
                alarm != null && alarm.forced(),
                since,
                alarm != null && alarm.priorOnly(),
                read,
                readNext);
    }

    private double[] states() {
        return problem.hasStates() ? posterior().stateProbabilities() : new double[0];
    }
}
