package org.changediag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.changediag.data.internal.Cells;
import org.changediag.experiment.Study;
import org.changediag.experiment.StudySummary;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Value;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "experiment", description = "Run a whole study: tables, figures and a report from one spec.")
final class ExperimentCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SPEC", description = "The study, in YAML or JSON.")
    private Path spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            required = true,
            description = "Where the results go. A study that was stopped goes on from what is there.")
    private Path folder = Path.of("");

    @Mixin
    private ClusterOptions run;

    @Mixin
    private Output output;

    /** Cells that fail are findings, such as where a grid gives out. Only a study with no result has failed. */
    @Override
    public Integer call() {
        StudySummary summary = Study.read(spec)
                .run(
                        folder,
                        run.execution(),
                        line -> command.commandLine().getErr().println(Cells.printable(line)));
        List<String> failures =
                summary.failures().stream().map(Flags::translate).toList();
        int failed = failures.size();
        Report report = new Report()
                .paragraph(
                        "%s cells: %d finished (%s of them in an earlier run), %s failed",
                        Value.of("cells", summary.cells()),
                        summary.cells() - failed,
                        Value.of("resumed", summary.resumed()),
                        Value.of("failed", failed))
                .data("failures", failures);
        failures.forEach(failure -> report.sentence("  %s", Cells.printable(failure)));
        output.print(report.sentence(
                "Report: %s", Value.of("report", summary.report().toString())));
        return failed < summary.cells() ? 0 : 1;
    }
}
