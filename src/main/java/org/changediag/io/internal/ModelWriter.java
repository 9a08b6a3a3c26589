package org.changediag.io.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.internal.AtomicFiles;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.changediag.model.internal.FreeStates;

/** Turns a problem into the plain data of a model file, leaving out what the reader would assume. */
public final class ModelWriter {
    static final int VERSION = 3;

    private ModelWriter() {}

    /** The oldest version of the format that can hold a problem, so that older releases read all that they can. */
    public static int versionOf(Problem problem) {
        if (problem.sensing().isPresent()
                || problem.chain().leavesCauses()
                || FreeStates.of(problem).any
                || FreeStates.of(problem).mayNeverChange
                || problem.alarmCost() > 0
                || problem.recorded().map(recorded -> recorded.onsetErrors()).isPresent()
                || problem.alarmCost() > 0
                || problem.staleCost() != problem.delayCost()
                || problem.timeStep() > 0
                || (problem.hasOwnEvidence()
                        && StoredTypes.versionOf(RecordWriter.named(problem.evidence(), RecordWriter.TYPE)) > 2)) {
            return 3;
        }
        boolean plain = !problem.hasStates()
                && !problem.hasOwnEvidence()
                && problem.recorded().isEmpty();
        return plain && problem.missing().isEmpty() ? 1 : 2;
    }

    /** Writes JSON to a file named *.json, and otherwise YAML, with a comment above each key that has one. */
    public static void write(Problem problem, Map<String, String> comments, Path file) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("format_version", versionOf(problem));
        data.putAll(describe(problem));
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            AtomicFiles.write(file, out -> JsonText.write(data, out));
        } else {
            AtomicFiles.write(file, YamlText.of(data, comments));
        }
    }

    public static Map<String, Object> describe(Problem problem) {
        LawWriter laws = new LawWriter(problem.columns());
        Map<String, Object> change = new LinkedHashMap<>();
        change.put("p0", problem.initialProbability());
        change.put("p", problem.changeProbability());
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("name", problem.name());
        if (!problem.hasStates()) {
            data.put("change", change);
        }
        if (!problem.columns().isEmpty()) {
            data.put("columns", problem.columns());
        }
        if (problem.timeStep() > 0) {
            data.put("time_step", problem.timeStep());
        }
        if (!problem.missing().isEmpty()) {
            data.put("missing", problem.missing());
        }
        if (!problem.correction().equals(Correction.none())) {
            data.put("correction", CorrectionEntry.describe(problem.correction()));
        }
        if (problem.hasStates()) {
            data.put("states", StatesEntry.describe(problem.chain(), laws));
        } else {
            data.put("before", laws.describe(problem.law(0), null));
            data.put("causes", causes(problem, laws));
        }
        if (problem.chain().leavesCauses() && !problem.hasEpisodes()) {
            data.put("alarms", "once");
        }
        problem.sensing().ifPresent(sensing -> data.put("sensing", SensingEntry.describe(sensing)));
        data.put("costs", costs(problem));
        FittedEntries.describe(problem, data);
        return data;
    }

    private static List<Map<String, Object>> causes(Problem problem, LawWriter laws) {
        boolean even = causes(problem).allMatch(i -> problem.prior(i) == 1.0 / problem.causeCount());
        return causes(problem)
                .mapToObj(i -> {
                    Map<String, Object> cause = new LinkedHashMap<>();
                    cause.put("name", problem.causeName(i));
                    if (!even) {
                        cause.put("prior", problem.prior(i));
                    }
                    cause.put("after", laws.describe(problem.law(i), problem.law(0)));
                    return cause;
                })
                .toList();
    }

    private static Map<String, Object> costs(Problem problem) {
        Map<String, Object> costs = new LinkedHashMap<>();
        costs.put("delay", problem.delayCost());
        double[] falseAlarm = row(problem, 0);
        costs.put("false_alarm", Arrays.stream(falseAlarm).distinct().count() == 1 ? falseAlarm[0] : falseAlarm);
        if (problem.causeCount() > 1) {
            double wrong = problem.cost(1, 2);
            boolean even =
                    causes(problem).allMatch(i -> causes(problem).allMatch(j -> i == j || problem.cost(i, j) == wrong));
            costs.put(
                    "misdiagnosis",
                    even
                            ? wrong
                            : causes(problem).mapToObj(i -> row(problem, i)).toList());
        }
        if (problem.alarmCost() > 0) {
            costs.put("alarm", problem.alarmCost());
        }
        if (problem.staleCost() != problem.delayCost()) {
            costs.put("stale", problem.staleCost());
        }
        return costs;
    }

    private static double[] row(Problem problem, int regime) {
        return causes(problem).mapToDouble(j -> problem.cost(regime, j)).toArray();
    }

    private static IntStream causes(Problem problem) {
        return IntStream.rangeClosed(1, problem.causeCount());
    }
}
