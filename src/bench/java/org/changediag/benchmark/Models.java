package org.changediag.benchmark;

import java.nio.file.Path;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;

/** The example models, seen from the top of the project. */
final class Models {
    private Models() {}

    static String file(String name) {
        return "experiments/models/" + name + ".yaml";
    }

    static Problem named(String name) {
        return ModelFile.read(Path.of(file(name)));
    }
}
