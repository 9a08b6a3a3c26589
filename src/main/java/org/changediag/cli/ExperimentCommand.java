package org.changediag.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.changediag.data.internal.Cells;
import org.changediag.experiment.Study;
import org.changediag.experiment.StudySummary;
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
        int failed = summary.failures().size();
        if (output.json()) {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("cells", summary.cells());
            json.put("resumed", summary.resumed());
            json.put("failed", failed);
            json.put("failures", summary.failures());
            json.put("report", summary.report().toString());
            output.printJson(json);
        } else {
            output.line(
                    "%d cells: %d finished (%d of them in an earlier run), %d failed",
                    summary.cells(), summary.cells() - failed, summary.resumed(), failed);
            summary.failures().forEach(failure -> output.line("  %s", Cells.printable(failure)));
            output.line("Report: %s", summary.report());
        }
        return failed < summary.cells() ? 0 : 1;
    }
}
