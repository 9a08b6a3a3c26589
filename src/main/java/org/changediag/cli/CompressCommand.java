package org.changediag.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.changediag.Execution;
import org.changediag.boundary.Compressor;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Value;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compress", description = "Store a rule for up to three causes as splines in polar coordinates.")
final class CompressCommand implements Callable<Integer> {
    /** A loss of more than this share of the risk, beyond doubt, earns a warning. */
    private static final double TOLERATED_LOSS = 0.001;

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

        Estimate sourceRisk = comparison.evaluation(0).risk();
        Estimate loss = comparison.difference(1);
        Report report = RiskReport.of(
                        compressed, comparison.evaluation(1), test.evaluator().quietRows(compressed, execution))
                .paragraph("On the same paths, the source has risk %s.", Value.of("source_risk", sourceRisk))
                .sentence(
                        "Compressing adds %s to it (%+.3f%%).",
                        Value.of("difference", loss), loss.mean() == 0 ? 0 : 100 * loss.mean() / sourceRisk.mean())
                .data("source_bytes", sourceBytes);
        if (Files.isRegularFile(target) && !AtomicFiles.isStandardOutput(target)) {
            report.sentence(
                    "Wrote %s: %s bytes, from %,d.", target, Value.of("bytes", Files.size(target)), sourceBytes);
        }
        if (loss.mean() - 2 * loss.standardError() > TOLERATED_LOSS * sourceRisk.mean()) {
            report.warn("the compressed rule is over 0.1% worse than its source, whose regions may not be convex:"
                    + " keep the source, or compress a rule from --method grid");
        }
        output.print(report);
        return 0;
    }
}
