package org.changediag.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.changediag.io.internal.Fields;
import org.changediag.io.internal.ModelReader;
import org.changediag.io.internal.Node;
import org.changediag.io.internal.Spelling;
import org.changediag.model.Problem;

/** Reads the models of a spec: files, whose paths start from the spec's folder, and families. */
@SuppressWarnings("deprecation")
record ModelList(Path spec, Consumer<String> warnings) {
    List<Model> read(Node list, ModelReader.Costs costs) {
        List<Model> models = SpecReader.each(list, entry -> entry(entry, costs)).stream()
                .flatMap(List::stream)
                .toList();
        SpecReader.distinct(list, models.stream().map(Model::name).toList(), "keep one, or give each its own name");
        return models;
    }

    private List<Model> entry(Node entry, ModelReader.Costs costs) {
        if (!entry.isMap()) {
            return List.of(file(entry, costs));
        }
        Fields fields = entry.fields("family", "causes");
        List<String> families =
                Arrays.stream(ModelFamily.values()).map(ModelFamily::key).toList();
        String key = Spelling.choose(fields.get("family", "one of " + String.join(", ", families)), families);
        ModelFamily family = ModelFamily.valueOf(key.toUpperCase(Locale.ROOT));
        return SpecReader.each(fields.get("causes", "the number M of causes, or a list of them"), size -> {
            int causes = (int) size.wholeNumber(1, Problem.MAX_CAUSES);
            Problem problem = size.checked(() -> family.problem(causes));
            return new Model(problem.name(), key, problem.name(), problem);
        });
    }

    private Model file(Node name, ModelReader.Costs costs) {
        Path file = resolve(name);
        if (!Files.isRegularFile(file)) {
            throw name.complaint("names " + file + ", which is no file: give the path from the spec's folder");
        }
        Problem problem = ModelReader.read(file, costs, warnings);
        try {
            return new Model(problem.name(), "", CellStore.digest(Files.readAllBytes(file)), problem);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private Path resolve(Node name) {
        try {
            return spec.resolveSibling(name.text().strip().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw name.mismatch("the path of a model file");
        }
    }
}
