package org.changediag.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "evaluate", description = "Measure a policy's risk and its parts on fresh paths.")
final class EvaluateCommand implements Runnable {
    @Parameters(paramLabel = "POLICY", description = "A policy file.")
    private Path file;

    @Option(
            names = "--paths",
            paramLabel = "N",
            converter = TestOptions.Count.class,
            description = "Fresh paths (default: enough for 0.05%%, within a few seconds).")
    private @Nullable Long paths;

    @Option(names = "--certify", description = "Also bound how far the rule can be from optimal.")
    private boolean certify;

    @Option(names = "--effort", paramLabel = "X", description = "Multiply the work of --certify (default: 1).")
    private double effort = 1;

    @Option(names = "--brute-force", description = "Measure without the short cut for rare changes.")
    private boolean bruteForce;

    @Mixin
    private ClusterOptions run;

    @Mixin
    private Output output;

    @Override
    public void run() {
        if (effort != 1 && !certify) {
            throw new InvalidInputException("--effort is the work of a certificate: add --certify, or use --paths");
        }
        Policy policy = PolicyFile.read(file);
        Execution execution = run.execution();
        Evaluator evaluator = TestOptions.evaluator(paths, bruteForce);
        Certifier certifier = Certifier.defaults().withEvaluator(evaluator).withEffort(effort);
        Optional<Certificate> certificate =
                certify ? Optional.of(certifier.certify(policy, execution)) : Optional.empty();
        RiskReport report = new RiskReport(
                policy,
                certificate.map(Certificate::evaluation).orElseGet(() -> evaluator.evaluate(policy, execution)));
        if (output.json()) {
            Map<String, Object> json = report.json();
            certificate.map(CertificateReport::new).ifPresent(bound -> bound.addTo(json));
            output.printJson(json);
        } else {
            report.print(output);
            certificate.map(CertificateReport::new).ifPresent(bound -> bound.print(output));
        }
    }
}
