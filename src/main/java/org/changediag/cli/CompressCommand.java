package org.changediag.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.changediag.Execution;
import org.changediag.boundary.Compressor;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compress", description = "Store a rule for up to three causes as splines in polar coordinates.")
final class CompressCommand implements Callable<Integer> {
    /** A loss of more than this share of the risk, beyond doubt, earns a warning. */
    private static final double TOLERANCE = 0.001;

    @Parameters(paramLabel = "POLICY", description = "A policy file with no horizon, from solve.")
    private Path sourceFile;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "POLICY",
            required = true,
            description = "Where to write the compressed policy.")
    private Path target = Path.of("");

    @Mixin
    private TestOptions test;

    @Mixin
    private RunOptions run;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {

        Policy source = PolicyFile.read(sourceFile);
        long sourceBytes = Files.size(sourceFile);
        Execution execution = run.execution();
        Policy compressed = Compressor.defaults().compress(source, execution);
        Comparison comparison = test.evaluator().compare(List.of(source, compressed), execution);
        PolicyFile.write(compressed, target);
        Long bytes = Files.isRegularFile(target) && !AtomicFiles.isStandardOutput(target) ? Files.size(target) : null;

        Estimate sourceRisk = comparison.evaluation(0).risk();
        Estimate loss = comparison.difference(1);
        RiskReport report = new RiskReport(compressed, comparison.evaluation(1));
        Optional<Estimate> quietRows = test.evaluator().quietRows(compressed, execution);
        report.warn(output);
        if (output.json()) {
            Map<String, Object> json = report.json(quietRows);
            RiskReport.put(json, "source_risk", sourceRisk);
            RiskReport.put(json, "difference", loss);
            if (bytes != null) {
                json.put("bytes", bytes);
            }
            json.put("source_bytes", sourceBytes);
            output.printJson(json);
        } else {
            report.print(output, quietRows);
            output.line("%nOn the same paths, the source has risk %s.", sourceRisk);
            output.line(
                    "Compressing adds %s to it (%+.3f%%).",
                    loss, loss.mean() == 0 ? 0 : 100 * loss.mean() / sourceRisk.mean());
            if (bytes != null) {
                output.line("Wrote %s: %,d bytes, from %,d.", target, bytes, sourceBytes);
            }
        }
        if (loss.mean() - 2 * loss.standardError() > TOLERANCE * sourceRisk.mean()) {
            output.warn("the compressed rule is over 0.1% worse than its source, whose regions may not be convex:"
                    + " keep the source, or compress a rule from --method grid");
        }
        return 0;
    }
}
