package org.changediag.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.boundary.Compressor;
import org.changediag.grid.GridSolver;
import org.changediag.internal.Numbers;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.plot.internal.Drawing;
import org.changediag.plot.internal.PolarCharts;
import org.changediag.plot.internal.PolarDiagrams;
import org.changediag.plot.internal.Style;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;

/** The figures of Dayanik, Goulding and Poor, drawn from the grid's solution of each of their examples. */
public final class PaperFigures {
    /** How many of the seed's paths are searched for one that shows a whole diagnosis. */
    private static final int PATHS_SEARCHED = 5000;

    private static final int PREFERRED_PATH_LENGTH = 18;

    private final Solver solver;
    private final Execution execution;

    PaperFigures(Solver solver, Execution execution) {
        this.solver = solver;
        this.execution = execution;
    }

    /** "figure-2" to "figure-6" in order, and "figure-5-polar": figure 5's boundaries with their splines. */
    public static Map<String, Figure> draw(Execution execution) {
        return new PaperFigures(GridSolver.defaults(), execution).draw();
    }

    /** Writes each figure as SVG and as PNG into a folder, which is made where it is missing, and lists the files. */
    public static List<Path> write(Path folder, Execution execution) {
        Style.checkFonts();
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InvalidInputException(folder + ": cannot be made a folder: choose another place", e);
        }
        List<Path> files = new ArrayList<>();
        draw(execution).forEach((name, figure) -> {
            for (String ending : List.of(".svg", ".png")) {
                Path file = folder.resolve(name + ending);
                figure.save(file);
                files.add(file);
            }
        });
        return files;
    }

    Map<String, Figure> draw() {
        Policy fig4a = solve(twoCauses("fig4a", 1, new double[] {14, 20}, 8, 8));
        Policy fig5 = solve(threeCauses());
        Map<String, Figure> figures = new LinkedHashMap<>();
        figures.put(
                "figure-2",
                pair(
                        solve(twoCauses("fig2a", 1, new double[] {10, 10}, 3, 3)),
                        solve(twoCauses("fig2b", 1, new double[] {50, 50}, 3, 3))));
        figures.put(
                "figure-3",
                pair(
                        solve(twoCauses("fig3a", 1, new double[] {10, 10}, 10, 10)),
                        solve(twoCauses("fig3b", 1, new double[] {10, 10}, 16, 4))));
        figures.put("figure-4", pair(fig4a, solve(twoCauses("fig4b", 2, new double[] {14, 20}, 8, 8))));
        figures.put("figure-5", regions(fig5, "", path -> path.changeTime() == 6 && path.cause() == 3));
        figures.put("figure-5-polar", withSpline(fig5).withTitle("").polarFigure());
        figures.put("figure-6", polarPanels(fig4a));
        return figures;
    }

    private Policy solve(Problem problem) {
        return solver.solve(problem, execution);
    }

    private Figure pair(Policy left, Policy right) {
        return Drawing.row(List.of(panel("(a)", left), panel("(b)", right)));
    }

    /** Regions under a title that gives the costs. */
    private Figure panel(String letter, Policy policy) {
        Problem problem = policy.problem();
        String title = Numbers.format(
                "%s  a₀₁ = %.0f, a₀₂ = %.0f, a₁₂ = %.0f, a₂₁ = %.0f, c = %.0f",
                letter,
                problem.cost(0, 1),
                problem.cost(0, 2),
                problem.cost(1, 2),
                problem.cost(2, 1),
                problem.delayCost());
        return regions(policy, title, path -> path.changeTime() > 1 && 2 * path.changeTime() <= path.alarmTime());
    }

    /** Regions with a wanted path that ends in the right diagnosis, and is as near as can be to the preferred length. */
    private Figure regions(Policy policy, String title, Predicate<SamplePath> wanted) {
        RegionPlot plot = RegionPlot.of(policy).withTitle(title);
        return LongStream.rangeClosed(1, PATHS_SEARCHED)
                .mapToObj(number -> SamplePath.simulate(policy, execution.seed(), number))
                .filter(wanted.and(path -> path.alarmTime() > path.changeTime() && path.declared() == path.cause()))
                .min(Comparator.comparingLong(path -> Math.abs(path.alarmTime() - PREFERRED_PATH_LENGTH)))
                .map(plot::withPath)
                .orElse(plot)
                .figure();
    }

    private Figure polarPanels(Policy policy) {
        RegionPlot alone = RegionPlot.of(policy);
        RegionPlot both = withSpline(policy);
        Drawing a = PolarDiagrams.onRegions(alone.withTitle("(a)").scene());
        Drawing b = PolarCharts.draw(both.withTitle("(b)").scene(), 1);
        Drawing c = PolarCharts.draw(both.withTitle("(c)").scene(), 2);
        Drawing d = PolarDiagrams.coordinates(alone.withTitle("(d)").scene());
        return Drawing.column(List.of(Drawing.row(List.of(a, b)), Drawing.row(List.of(c, d))));
    }

    private RegionPlot withSpline(Policy policy) {
        return RegionPlot.of(policy).withOverlay(Compressor.defaults().compress(policy, execution));
    }

    private static Problem twoCauses(String name, double delay, double[] falseAlarm, double a12, double a21) {
        return common(name)
                .delayCost(delay)
                .falseAlarmCost(falseAlarm)
                .misdiagnosisCost(new double[][] {{0, a12}, {a21, 0}})
                .build();
    }

    private static Problem threeCauses() {
        return common("fig5")
                .cause("cause 3", Laws.categorical(0.3, 0.2, 0.2, 0.3))
                .delayCost(1)
                .falseAlarmCost(40)
                .misdiagnosisCost(20)
                .build();
    }

    private static ProblemBuilder common(String name) {
        return Problem.builder()
                .name(name)
                .change(0.02, 0.05)
                .before(Laws.categorical(0.25, 0.25, 0.25, 0.25))
                .cause("cause 1", Laws.categorical(0.4, 0.3, 0.2, 0.1))
                .cause("cause 2", Laws.categorical(0.1, 0.2, 0.3, 0.4));
    }
}
