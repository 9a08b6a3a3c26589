package org.changediag.cli;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.changediag.solving.MethodSpec;
import picocli.CommandLine.Option;

/** The settings of the solvers. {@link MethodSpec} checks them, for the command line and for studies alike. */
final class SolverOptions {
    private final Map<String, String> settings = new LinkedHashMap<>();

    MethodSpec spec(String method) {
        return new MethodSpec(method, settings);
    }

    /** The names of the methods, for help and completion. */
    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return MethodSpec.methods().iterator();
        }
    }

    @Option(names = "--paths", paramLabel = "N", description = "Training paths (default: chosen from the model).")
    void paths(String value) {
        settings.put("paths", value);
    }

    @Option(names = "--effort", paramLabel = "X", description = "Multiply the training paths of the regression method.")
    void effort(String value) {
        settings.put("effort", value);
    }

    @Option(names = "--horizon", paramLabel = "N", description = "Solve the problem that must stop by stage N.")
    void horizon(String value) {
        settings.put("horizon", value);
    }

    @Option(
            names = "--detection",
            paramLabel = "B",
            description = "Fix a rival's detection threshold, in natural logs.")
    void detection(String value) {
        settings.put("detection", value);
    }

    @Option(
            names = "--isolation",
            paramLabel = "H",
            description = "Fix a rival's isolation threshold, in natural logs.")
    void isolation(String value) {
        settings.put("isolation", value);
    }

    @Option(
            names = "--window",
            paramLabel = "W",
            description = "Rows of window-cusum (default: chosen from the model).")
    void window(String value) {
        settings.put("window", value);
    }

    @Option(
            names = "--reading",
            paramLabel = "R",
            description =
                    "With sensing, read in-turn or the likeliest causes' columns (default: a rival takes the better, and the regression chooses).")
    void reading(String value) {
        settings.put("reading", value);
    }

    @Option(names = "--grid-points", paramLabel = "N", description = "Points of the grid (default: from its error).")
    void gridPoints(String value) {
        settings.put("grid-points", value);
    }

    @Option(names = "--sweeps", paramLabel = "N", description = "Sweeps of the regression (default: up to 16).")
    void sweeps(String value) {
        settings.put("sweeps", value);
    }

    @Option(
            names = "--basis",
            paramLabel = "B",
            description =
                    "loss (default for regression), polynomial (default for backward), legendre, radial, random, or several joined by +.")
    void basis(String value) {
        settings.put("basis", value);
    }

    @Option(
            names = "--degree",
            paramLabel = "N",
            description = "Degree of a polynomial (default: 2) or legendre (3) basis.")
    void degree(String value) {
        settings.put("degree", value);
    }

    @Option(names = "--features", paramLabel = "N", description = "Size of a radial or random basis (default: 30).")
    void features(String value) {
        settings.put("features", value);
    }

    @Option(
            names = "--regressor",
            paramLabel = "R",
            description = "least-squares (default), ridge, boosting, forest or neural.")
    void regressor(String value) {
        settings.put("regressor", value);
    }

    @Option(names = "--penalty", paramLabel = "X", description = "Penalty of the ridge regressor (default: 1e-6).")
    void penalty(String value) {
        settings.put("penalty", value);
    }

    @Option(names = "--trees", paramLabel = "N", description = "Trees for boosting (default: 40) or a forest (20).")
    void trees(String value) {
        settings.put("trees", value);
    }

    @Option(names = "--units", paramLabel = "N", description = "Hidden units of the neural network (default: 15).")
    void units(String value) {
        settings.put("units", value);
    }

    @Option(names = "--target", paramLabel = "T", description = "realised cost (default) or fitted value.")
    void target(String value) {
        settings.put("target", value);
    }
}
