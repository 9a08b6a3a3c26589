package org.changediag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.boundary.internal.PolicyProbe;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.plot.ChainPlot;
import org.changediag.plot.Figure;
import org.changediag.plot.PaperFigures;
import org.changediag.plot.PosteriorPlot;
import org.changediag.plot.RegionPlot;
import org.changediag.plot.SamplePath;
import org.changediag.plot.internal.Drawing;
import org.changediag.policy.Policy;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Value;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
        name = "plot",
        description = "Draw a rule's regions, its boundaries and a sample path, or the paper's figures.")
final class PlotCommand implements Runnable {
    enum View {
        REGIONS,
        POLAR,
        POSTERIOR,
        CHAIN
    }

    private static final List<String> ONE_RULE_OPTIONS =
            List.of("--view", "--overlay", "--face", "--stage", "--path", "--no-path", "--title");

    @Parameters(paramLabel = "POLICY", arity = "0..1", description = "A policy file, from solve or compress.")
    private @Nullable Path policyFile;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The picture, ending in .svg, .png or .pdf; with --paper, a folder.")
    private Path target = Path.of("");

    @Option(
            names = "--view",
            paramLabel = "VIEW",
            split = ",",
            description =
                    "regions (default), polar, posterior or chain (default with hidden states); several stand side by side.")
    private List<View> views = List.of();

    @Option(names = "--overlay", paramLabel = "POLICY", description = "Draw this rule's boundary on top.")
    private @Nullable Path overlay;

    @Option(names = "--face", paramLabel = "A,B", description = "Show the face of two causes, by name or number.")
    private @Nullable String face;

    @Option(
            names = "--stage",
            paramLabel = "N",
            description = "The stage to show of a rule with a horizon (default: that of the path's alarm).")
    private @Nullable Long stage;

    @Option(names = "--path", paramLabel = "N", description = "Which of the seed's sample paths to draw (default: 1).")
    private long pathNumber = 1;

    @Option(names = "--no-path", description = "Draw the regions without a sample path.")
    private boolean noPath;

    @Option(names = "--title", paramLabel = "TEXT", description = "The title; '' for none.")
    private @Nullable String title;

    @Option(names = "--paper", description = "Solve the paper's examples, and write its figures as SVG and PNG.")
    private boolean paper;

    @Mixin
    private RunOptions run;

    @Mixin
    private Output output;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        if (paper) {
            plotPaper();
        } else if (policyFile == null) {
            throw new InvalidInputException("there is nothing to plot: give a POLICY, or --paper");
        } else {
            Drawing.checkSavable(target);
            plot(PolicyFile.read(policyFile));
        }
    }

    private void plotPaper() {
        ParseResult given = command.commandLine().getParseResult();
        if (policyFile != null || ONE_RULE_OPTIONS.stream().anyMatch(given::hasMatchedOption)) {
            throw new InvalidInputException("--paper draws fixed figures: give it only -o FOLDER, and no policy");
        }
        output.print(written(PaperFigures.write(target, run.execution())));
    }

    private void plot(Policy policy) {
        List<View> shown = views.isEmpty() ? usualViews(policy) : views;
        long seed = run.execution().seed();
        boolean pathless = noPath || shown.equals(List.of(View.CHAIN));
        SamplePath path = pathless ? null : SamplePath.simulate(policy, seed, pathNumber);
        boolean heldOut =
                policy.problem().hasEpisodes() && policy.problem().recorded().isPresent();
        if (path != null && !heldOut) {
            Output.lawsAloneWarning(policy.problem(), "the sample path").ifPresent(output::warn);
        }
        List<Figure> figures =
                shown.stream().map(view -> figure(view, policy, path)).toList();
        (policy.problem().hasEpisodes() ? Drawing.column(figures) : Drawing.row(figures)).save(target);
        Report report = written(List.of(target));
        output.print(path == null ? report : report.add(describe(path, policy.problem())));
    }

    private List<View> usualViews(Policy policy) {
        if (!PolicyProbe.hasRegions(policy.problem())) {
            return noPath ? List.of(View.CHAIN) : List.of(View.CHAIN, View.POSTERIOR);
        }
        if (policy.newMemory().length > 0) {
            return List.of(View.POSTERIOR);
        }
        boolean overTime =
                policy.problem().hasEpisodes() || policy.problem().sensing().isPresent();
        return overTime && !noPath ? List.of(View.REGIONS, View.POSTERIOR) : List.of(View.REGIONS);
    }

    private Figure figure(View view, Policy policy, @Nullable SamplePath path) {
        return switch (view) {
            case REGIONS -> regions(policy, path).figure();
            case POLAR -> regions(policy, path).polarFigure();
            case POSTERIOR -> posterior(path).figure();
            case CHAIN ->
                (title == null
                                ? ChainPlot.of(policy.problem())
                                : ChainPlot.of(policy.problem()).withTitle(title))
                        .figure();
        };
    }

    private RegionPlot regions(Policy policy, @Nullable SamplePath path) {
        RegionPlot plot = RegionPlot.of(policy);
        if (face != null) {
            int[] causes = faceCauses(policy.problem(), face);
            plot = plot.withFace(causes[0], causes[1]);
        }
        plot = overlay == null ? plot : plot.withOverlay(PolicyFile.read(overlay));
        plot = path == null ? plot : plot.withPath(path);
        plot = stage == null ? plot : plot.withStage(stage);
        return title == null ? plot : plot.withTitle(title);
    }

    private PosteriorPlot posterior(@Nullable SamplePath path) {
        if (path == null) {
            throw new InvalidInputException("the posterior view shows a sample path: leave out --no-path");
        }
        return title == null ? path.posteriorPlot() : path.posteriorPlot().withTitle(title);
    }

    /** Tries each comma in turn, because a cause's name may hold one. */
    private static int[] faceCauses(Problem problem, String face) {
        for (int comma = face.indexOf(','); comma >= 0; comma = face.indexOf(',', comma + 1)) {
            int[] causes = {cause(problem, face.substring(0, comma)), cause(problem, face.substring(comma + 1))};
            if (causes[0] > 0 && causes[1] > 0) {
                return causes;
            }
        }
        throw new InvalidInputException("--face is '" + face + "': give two causes with a comma between, each by its"
                + " name (such as " + problem.causeName(1) + ") or by a number from 1 to " + problem.causeCount());
    }

    /** The cause with this name, or else with this number, or else 0. */
    private static int cause(Problem problem, String word) {
        List<String> names = IntStream.rangeClosed(1, problem.causeCount())
                .mapToObj(problem::causeName)
                .toList();
        String text = word.strip();
        int named = names.indexOf(text) + 1;
        return named == 0 && text.matches("\\d{1,9}") ? Integer.parseInt(text) : named;
    }

    private static Report describe(SamplePath path, Problem problem) {
        boolean changed = path.cause() > 0;
        boolean raised = path.declared() > 0;
        return new Report()
                .sentence(
                        "Sample path: %schange at %s (%s), %1$salarm at %s (%s). --path N draws another.",
                        problem.hasEpisodes() ? "first " : "",
                        Value.of("change_time", changed ? path.changeTime() : null),
                        Value.of("cause", changed ? problem.causeName(path.cause()) : null),
                        Value.of("alarm_time", raised ? path.alarmTime() : null),
                        Value.of("declared", raised ? problem.causeName(path.declared()) : null));
    }

    private static Report written(List<Path> files) {
        Report report =
                new Report().data("files", files.stream().map(Path::toString).toList());
        files.forEach(file -> report.sentence("Wrote %s", file));
        return report;
    }
}
