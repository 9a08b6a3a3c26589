package org.changediag.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.changediag.experiment.internal.MethodSpec;
import picocli.CommandLine.Option;

/** The settings of the solvers. {@link MethodSpec} checks them, for the command line and for studies alike. */
final class SolverOptions {
    private final Map<String, String> settings = new LinkedHashMap<>();

    MethodSpec spec(String method) {
        return new MethodSpec(method, settings);
    }

    @Option(names = "--paths", paramLabel = "N", description = "Training paths (default: chosen from the model).")
    void paths(String value) {
        settings.put("paths", value);
    }

    @Option(names = "--horizon", paramLabel = "N", description = "Solve the problem that must stop by stage N.")
    void horizon(String value) {
        settings.put("horizon", value);
    }
}
