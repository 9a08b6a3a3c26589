package org.changediag.io;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.changediag.io.internal.ModelReader;
import org.changediag.io.internal.ModelReader.Costs;
import org.changediag.io.internal.ModelWriter;
import org.changediag.model.Problem;

/**
 * Reads and writes the model file, in YAML or JSON. A bad file gives an {@link org.changediag.InvalidInputException}
 * that names the file, the line, the key and the remedy.
 */
public final class ModelFile {
    private ModelFile() {}

    /** Reads a model, and drops any warnings. */
    public static Problem read(Path file) {
        return read(file, warning -> {});
    }

    /** Reads a model, and passes on each warning, such as that probabilities were scaled to sum to 1. */
    public static Problem read(Path file, Consumer<String> warnings) {
        return ModelReader.read(file, Costs.REQUIRED, warnings);
    }

    /** Writes a model that reads back equal: as JSON where the name ends in .json, and otherwise as YAML. */
    public static void write(Problem problem, Path file) {
        ModelWriter.write(problem, Map.of(), file);
    }
}
