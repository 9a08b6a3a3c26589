package org.changediag.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.experiment.ModelFamily;
import org.changediag.internal.RandomStream;
import org.changediag.io.ModelFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** Whole {@code solve} and {@code evaluate --certify} processes, with default settings. */
final class Certificates {
    private Certificates() {}

    static void run() throws IOException, InterruptedException {
        Table table = new Table(
                "Model | Gap | Certified | Solving, s | Certifying, s | Time over solving's",
                "%s | %.3f%% ± %.3f | %.3f%% | %.1f | %.1f | %.1f");
        Path policy = Files.createTempFile("policy", ".json");
        Path model = Files.createTempFile("model", ".yaml");
        try {
            for (Problem problem : problems()) {
                ModelFile.write(problem, model);
                Timed solve = Timed.changediag("2g", "solve", model.toString(), "-o", policy.toString());
                Timed certify = Timed.changediag("2g", "evaluate", policy.toString(), "--certify");
                double percent = 100 / certify.get("risk");
                table.row(
                        problem.name(),
                        percent * certify.get("gap"),
                        percent * certify.get("gap_se"),
                        100 * certify.get("certified_gap"),
                        solve.seconds(),
                        certify.seconds(),
                        certify.seconds() / solve.seconds());
            }
        } finally {
            Files.delete(policy);
            Files.delete(model);
        }
    }

    @SuppressWarnings("deprecation")
    private static List<Problem> problems() {
        Stream<Problem> files = Stream.of(
                        "sensors-100", "dice-10", "levels-10", "gaussians-12", "dice-30", "dice-100", "dice-1000")
                .map(Models::named);
        return Stream.concat(files, Stream.of(ModelFamily.DICE.problem(29), ModelFamily.DICE.problem(61), spreads(16)))
                .toList();
    }

    /** Gaussian causes with random means from -2 to 2, and standard deviations from 1/2 to 2. */
    private static Problem spreads(int causes) {
        RandomStream random = RandomStream.of(0, "spreads", causes);
        ProblemBuilder builder =
                Problem.builder().name("spreads-" + causes).change(0, 0.02).before(Laws.gaussian(0, 1));
        for (int cause = 1; cause <= causes; cause++) {
            builder.cause("c" + cause, Laws.gaussian(random.nextDouble(-2, 2), Math.pow(2, random.nextDouble(-1, 1))));
        }
        return builder.delayCost(1).falseAlarmCost(100).misdiagnosisCost(50).build();
    }
}
