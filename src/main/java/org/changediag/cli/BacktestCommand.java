package org.changediag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.data.Runs;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.plot.BacktestPage;
import org.changediag.policy.Policy;
import org.changediag.report.internal.BacktestReport;
import org.changediag.report.internal.EpisodeReport;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.risk.Backtest;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.EpisodeBacktest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backtest", description = "Score a policy on labelled runs, as monitor would have run on them.")
final class BacktestCommand implements Runnable {
    private static final int MOST_ERRORS = 20;

    @Parameters(index = "0", paramLabel = "POLICY", description = "A policy file, from solve or calibrate.")
    private Path policyFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = "Files with a --label column.")
    private List<Path> files = List.of();

    @Option(
            names = "--label",
            paramLabel = "COLUMN",
            required = true,
            description = "The column that names each row's regime.")
    private String label = "";

    @Option(
            names = "--normal",
            paramLabel = "LABEL",
            description = "The label of normal running (default: normal, before, ok, none, healthy, nominal or 0).")
    private @Nullable String normal;

    @Option(names = "--stream", paramLabel = "COLUMN", description = "A column that tells a file's runs apart.")
    private @Nullable String stream;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "A column of times, whose order is checked. DATE,TIME joins two.")
    private @Nullable String time;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "REPORT.html",
            description = "Also write a page that shows each run or log.")
    private @Nullable Path page;

    @Mixin
    private DataOptions data;

    @Mixin
    private RunOptions runOptions;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Policy policy = PolicyFile.read(policyFile);
        Runs runs = runs(policy.problem());
        Execution execution = runOptions.execution();
        if (policy.problem().hasEpisodes()) {
            EpisodeBacktest test = EpisodeBacktest.of(policy, runs, execution);
            finish(EpisodeReport.of(test), BacktestPage.of(test));
        } else {
            Backtest test = Backtest.of(policy, runs, execution);
            finish(report(test), BacktestPage.of(test));
        }
    }

    private static Report report(Backtest test) {
        List<Result> errors =
                test.results().stream().filter(BacktestReport::isError).toList();
        String title = errors.size() > MOST_ERRORS
                ? "The first " + MOST_ERRORS + " of " + errors.size() + " errors (--json lists all runs)"
                : "Errors";
        return BacktestReport.of(test)
                .data("results", Table.of("", test.results().stream(), BacktestReport::row))
                .table(Table.of(title, errors.stream().limit(MOST_ERRORS), BacktestReport::row));
    }

    private void finish(Report report, BacktestPage drawn) {
        if (page != null) {
            drawn.save(page);
            report.paragraph("Wrote %s.", page);
        }
        output.print(report);
    }

    /** The columns take the model's names, so that those of --columns stand in its order, whatever they are called. */
    private Runs runs(Problem problem) {
        List<String> causes = IntStream.rangeClosed(1, problem.causeCount())
                .mapToObj(problem::causeName)
                .toList();
        Runs runs = data.files(output::warn)
                .forModel(problem.columns(), problem.outcomes(), causes)
                .withMissing(problem.missing())
                .withTime(time)
                .withStream(stream)
                .withNormal(normal)
                .runs(files, label);
        return problem.columns().isEmpty()
                ? runs
                : new Runs(
                        problem.columns(),
                        runs.outcomes(),
                        causes,
                        runs.missing(),
                        runs.list(),
                        runs.timeStep(),
                        runs.timeInSeconds());
    }
}
