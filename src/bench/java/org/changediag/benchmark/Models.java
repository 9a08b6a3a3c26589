package org.changediag.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;

/** The example models, seen from the top of the project. */
final class Models {
    private Models() {}

    static String file(String name) {
        String plain = "experiments/models/" + name + ".yaml";
        return Files.exists(Path.of(plain)) ? plain : plain + ".gz";
    }

    static Problem named(String name) {
        return ModelFile.read(Path.of(file(name)));
    }
}
