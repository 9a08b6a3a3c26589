package org.changediag.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.DataFiles;
import org.changediag.data.Runs;
import org.changediag.estimation.EvidenceKind;
import org.changediag.estimation.FittedModel;
import org.changediag.estimation.ModelFitter;
import org.changediag.estimation.Recordings;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.internal.ModelWriter;
import org.changediag.io.internal.NumberText;
import org.changediag.unknown.internal.NormalRunning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Make a model file from recordings of normal running, and of any faults.")
final class FitCommand implements Runnable {
    @Option(names = "--before", paramLabel = "FILE", description = "A recording of normal running. May be repeated.")
    private List<Path> before = List.of();

    @Option(
            names = "--cause",
            paramLabel = "NAME=FILE",
            description = "A recording in which a cause holds throughout. Repeat it for each cause and recording.")
    private List<String> causes = List.of();

    @Parameters(
            paramLabel = "DATA",
            description = "In place of those, files with a --label column, or of normal running alone.")
    private List<Path> labelled = List.of();

    @Option(names = "--label", paramLabel = "COLUMN", description = "The column that names each row's regime.")
    private @Nullable String label;

    @Option(
            names = "--normal",
            paramLabel = "LABEL",
            description = "The label of normal running (default: normal, before, ok, none, healthy, nominal or 0).")
    private @Nullable String normal;

    @Option(
            names = "--p",
            paramLabel = "P",
            description = "The probability of a change at each row. With --episodes it comes from the logs.")
    private @Nullable String changeProbability;

    @Option(names = "--episodes", description = "Fit faults that end, so that a monitor raises and clears each one.")
    private boolean episodes;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODEL",
            required = true,
            description = "The model file to write.")
    private Path file = Path.of("");

    @Option(
            names = "--law",
            paramLabel = "NAME",
            description = "A law of the model file for all columns (default: auto).")
    private String law = "auto";

    @Option(
            names = "--evidence",
            paramLabel = "KIND",
            description =
                    "laws, learnt, or auto (default): whichever costs least on held-out runs. --law implies laws.")
    private String evidence = "auto";

    private @Nullable Boolean unknown;

    @Option(names = "--unknown", description = "Add the cause 'unknown' to the recorded ones, as --episodes does.")
    void addUnknown(boolean given) {
        unknown = given ? Boolean.TRUE : unknown;
    }

    @Option(names = "--no-unknown", description = "Leave that cause out, even with --episodes.")
    void leaveOutUnknown(boolean given) {
        unknown = given ? Boolean.FALSE : unknown;
    }

    @Option(names = "--trials", paramLabel = "N", description = "Fit a binomial law with this many trials.")
    private @Nullable Integer trials;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "A column of times, to be left out. DATE,TIME joins two.")
    private @Nullable String time;

    @Option(names = "--stream", paramLabel = "COLUMN", description = "A column that tells a file's recordings apart.")
    private @Nullable String stream;

    @Mixin
    private DataOptions data;

    @Mixin
    private Output output;

    @Mixin
    private RunOptions run;

    @Override
    public void run() {
        double p = changeProbability == null ? Double.NaN : NumberText.parse(changeProbability);
        if (changeProbability != null && !(p > 0 && p <= 1)) {
            throw new InvalidInputException(
                    "--p is '" + changeProbability + "': give a probability above 0, such as 0.005 or 1/200");
        }
        ModelFitter fitter = fitter().withEvidence(evidence());
        fitter = episodes ? fitter.withEpisodes() : fitter;
        fitter = unknown == null ? fitter : fitter.withUnknown(unknown);
        Map<String, List<Path>> causeFiles = causeFiles();
        AtomicFiles.checkWritable(
                file,
                Stream.concat(Stream.of(labelled, before), causeFiles.values().stream())
                        .flatMap(List::stream)
                        .toList());
        Recordings recordings = Recordings.of(runs(causeFiles));
        FittedModel fitted = changeProbability == null
                ? fitter.fit(recordings, run.execution())
                : fitter.fit(recordings, p, run.execution());
        if (fitted.problem().evidence() instanceof NormalRunning model) {
            ModelWriter.write(fitted.problem(), NormalFitReport.COMMENTS, file);
            output.print(new NormalFitReport(fitted, model).report());
            return;
        }
        FitReport report = new FitReport(fitted);
        ModelWriter.write(fitted.problem(), report.comments(), file);
        output.print(report.report());
    }

    private EvidenceKind evidence() {
        return switch (evidence.toLowerCase(Locale.ROOT)) {
            case "auto" -> EvidenceKind.AUTO;
            case "laws" -> EvidenceKind.LAWS;
            case "learnt", "learned" -> EvidenceKind.LEARNT;
            default -> throw new InvalidInputException("--evidence is '" + evidence + "': give auto, laws or learnt");
        };
    }

    private ModelFitter fitter() {
        if (trials == null) {
            return ModelFitter.defaults().withLaw(law);
        }
        if (!law.equals("auto") && !law.equalsIgnoreCase("binomial")) {
            throw new InvalidInputException("--trials goes with the binomial law alone: drop it, or drop --law");
        }
        return ModelFitter.defaults().withTrials(trials);
    }

    private Runs runs(Map<String, List<Path>> causeFiles) {
        DataFiles files = data.files(output::warn)
                .withTime(time)
                .withStream(stream)
                .withNormal(normal)
                .withNumbersAsSymbols(law.equalsIgnoreCase("categorical"));
        if (label != null && !labelled.isEmpty() && before.isEmpty() && causes.isEmpty()) {
            return files.runs(labelled, label);
        }
        if (label == null && normal == null && causes.isEmpty() && labelled.isEmpty() != before.isEmpty()) {
            return unlabelled(files.runs(before.isEmpty() ? labelled : before, Map.of()));
        }
        if (label != null || normal != null || !labelled.isEmpty() || before.isEmpty()) {
            throw new InvalidInputException("the recordings are not named in one way: "
                    + "give either --before FILE and --cause NAME=FILE, or DATA and --label COLUMN");
        }
        return files.runs(before, causeFiles);
    }

    /** A column that calls some rows normal was surely meant as the label. */
    private static Runs unlabelled(Runs runs) {
        for (int k = 0; k < runs.columns().size(); k++) {
            List<String> words = runs.outcomes().get(k).symbols();
            if (words.size() > 1 && words.stream().anyMatch("normal"::equalsIgnoreCase)) {
                throw new InvalidInputException("column '" + runs.columns().get(k)
                        + "' calls only some rows normal: name it with --label, or leave it out with --columns");
            }
        }
        return runs;
    }

    /** A name may start with an equals sign, and a file name may hold any. */
    private Map<String, List<Path>> causeFiles() {
        Map<String, List<Path>> files = new LinkedHashMap<>();
        for (String cause : causes) {
            int split = cause.indexOf('=', 1);
            if (split < 0 || split == cause.length() - 1) {
                throw new InvalidInputException("--cause is '" + cause + "': give NAME=FILE, such as leak=leak.csv");
            }
            files.computeIfAbsent(cause.substring(0, split), name -> new ArrayList<>())
                    .add(Path.of(cause.substring(split + 1)));
        }
        return files;
    }
}
