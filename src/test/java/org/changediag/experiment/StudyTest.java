package org.changediag.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.changediag.Execution;
import org.changediag.basis.Bases;
import org.changediag.cli.Run;
import org.changediag.policy.Policy;
import org.changediag.regression.Regressors;
import org.changediag.risk.Estimate;
import org.changediag.solving.MethodSpec;
import org.changediag.solving.OwnParts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation")
class StudyTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/formats/v1/study");
    private static final String SMALL = """
            models: [model.yaml]
            methods: [threshold, cusum]
            paths: 500
            seeds: [1, 2]
            test_paths: 2000
            """;

    @TempDir
    private Path folder;

    @BeforeEach
    void copyTheModel() throws IOException {
        Files.copy(VERSION_1.resolve("model.yaml"), folder.resolve("model.yaml"));
    }

    private Path spec(String text) throws IOException {
        return Files.writeString(folder.resolve("spec.yaml"), text);
    }

    private Run run(String spec, String output) throws IOException {
        return Run.of("experiment", spec(spec), "-o", folder.resolve(output), "--json");
    }

    private List<NamedCsvRecord> rows(String file) throws IOException {
        try (var reader = CsvReader.builder().ofNamedCsvRecord(folder.resolve(file))) {
            return reader.stream().toList();
        }
    }

    @Test
    void eachTruthIsACellOfItsOwnWithItsQuietRows() throws IOException {
        String model = "{change: {p: 0.02}, before: {law: gaussian, mean: 0, sd: %s}, causes: [{after: {mean: 1}}]%s}";
        Files.writeString(folder.resolve("right.yaml"), model.formatted(1, ", costs: {delay: 1, false_alarm: 100}"));
        Files.writeString(folder.resolve("noisy.yaml"), model.formatted(2, ""));
        String spec =
                "{models: right.yaml, methods: threshold, paths: 2000, test_paths: 4000, truths: [right.yaml, %s]}";
        run(spec.formatted("noisy.yaml"), "truths");

        List<NamedCsvRecord> rows = rows("truths/results.csv");
        assertThat(rows).extracting(row -> row.getField("truth")).containsExactly("right", "noisy");
        assertThat(Double.parseDouble(rows.get(1).getField("false_alarm")))
                .isGreaterThan(5 * Double.parseDouble(rows.get(0).getField("false_alarm")));
        assertThat(Double.parseDouble(rows.get(1).getField("quiet_rows")))
                .isLessThan(0.2 * Double.parseDouble(rows.get(0).getField("quiet_rows")));
        assertThat(run(spec.formatted("model.yaml"), "unsuited").err()).contains("truths", "does not suit right");
    }

    @Test
    void aStudyRunsASolverAndABasisOfOnesOwnAndGivesTypedResults() throws IOException {
        Path file = spec("""
                models: {family: levels, causes: 2}
                methods: [threshold, at-once, {method: regression, basis: cubic, regressor: damped, paths: 500, sweeps: 1}]
                test_paths: 2000
                """);
        OwnParts own = OwnParts.none()
                .withSolver("at-once", (problem, execution) -> Policy.of(problem, (posterior, memory) -> 1))
                .withBasis("cubic", Bases.polynomial(3))
                .withRegressor("damped", Regressors.ridge(0.01));
        Study.read(file, own).run(folder.resolve("own"), Execution.defaults());
        StudySummary again = Study.read(file, own).run(folder.resolve("own"), Execution.defaults());

        assertThat(again.resumed())
                .as("only the built-in method is taken from the folder")
                .isEqualTo(1);
        assertThat(again.results()).extracting(CellResult::label).containsExactly("threshold", "at-once", "regression");
        assertThat(again.results()).allSatisfy(cell -> assertThat(cell.policy()).isPresent());
        // No change comes at stage 0, so an alarm there costs the 100 of a false alarm.
        assertThat(again.results().get(1).get(Measure.RISK).orElseThrow().mean())
                .isCloseTo(100, within(1e-9));
        assertThat(again.results().get(2).column("basis")).isEqualTo("cubic");
        assertThat(again.results()
                        .get(2)
                        .policy()
                        .orElseThrow()
                        .settings()
                        .get("regressor")
                        .toString())
                .contains("0.01");
        assertThatThrownBy(() -> own.withRegressor("neural", Regressors.neural(3)))
                .hasMessageContaining("taken");
        assertThatThrownBy(() -> Study.read(file)).hasMessageContaining("at-once");
        assertThatThrownBy(() -> own.withSolver("grid", (problem, execution) -> null))
                .hasMessageContaining("taken");
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** The files that follow from the spec alone. */
    private Map<Path, String> reproducible(String output) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        for (Path file : files(folder.resolve(output))) {
            if (!file.toString().matches(".*(times\\.csv|\\p{XDigit}{16}\\.json)")) {
                contents.put(
                        folder.resolve(output).relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    @Test
    void crossesEverythingAndPairsTheMethods() throws IOException {
        Run run =
                run(SMALL.replace("[1, 2]", "1") + "parameters: {p: [0.05, 1/10], misdiagnosis_cost: [3, 30]}", "out");

        List<NamedCsvRecord> rows = rows("out/results.csv");
        assertThat(run.json().get("cells").asInt()).isEqualTo(8);
        assertThat(rows.stream()
                        .map(row -> row.getField("p") + " " + row.getField("misdiagnosis_cost"))
                        .distinct())
                .containsExactly("0.05 3", "0.05 30", "0.1 3", "0.1 30");
        for (int k = 0; k < rows.size(); k += 2) {
            NamedCsvRecord cusum = rows.get(k + 1);
            assertThat(cusum.getField("reference")).isEqualTo("threshold");
            assertThat(number(cusum, "difference"))
                    .isCloseTo(number(cusum, "risk") - number(rows.get(k), "risk"), within(1e-6));
            assertThat(number(cusum, "difference_se")).isLessThan(number(cusum, "risk_se"));
        }
        // The first model is the paper's figure 2b, whose least risk is 19.8805.
        assertThat(number(rows.get(0), "risk")).isCloseTo(19.8805, within(4 * number(rows.get(0), "risk_se")));
    }

    @Test
    void aFigureShowsOnlyWhatItAsksForAndOneWithNothingToShowIsWarnedOf() throws IOException {
        Run run = run("""
                models: model.yaml
                methods: [threshold, cusum]
                parameters: {false_alarm_cost: [23, 47]}
                paths: [300, 1000]
                test_paths: 500
                figures:
                  - {x: false_alarm_cost, y: risk, only: {label: CUSUM, paths: 1e3}}
                  - {x: paths, y: gap}
                """, "out");

        Path figure = folder.resolve("out/figures/risk-by-false_alarm_cost-paths-1000.svg");
        assertThat(files(folder.resolve("out/figures")))
                .containsExactly(figure.resolveSibling("risk-by-false_alarm_cost-paths-1000.pdf"), figure);
        assertThat(figure)
                .content()
                .contains(">paths 1000<", ">cusum<", ">23<", ">47<")
                .doesNotContain("threshold");
        assertThat(run.err()).containsOnlyOnce("warning").contains("the figure of gap by paths");
        assertThat(rows("out/results.csv").subList(0, 2))
                .extracting(row -> row.getField("training_paths"))
                .containsExactly("300", "1000");
    }

    @Test
    void theErrorOverSeedsIsTheirSpreadOrTheirOwnErrorsWhicheverIsLarger() {
        // Two means d apart have a standard error of d / 2, and two errors of s give s / sqrt(2).
        assertThat(Cell.overSeeds(List.of(cell(10, 0.1), cell(14, 0.1)), Measure.RISK))
                .isEqualTo(new Estimate(12, 2));
        assertThat(Cell.overSeeds(List.of(cell(10, 1), cell(10.2, 1)), Measure.RISK)
                        .standardError())
                .isCloseTo(Math.sqrt(0.5), within(1e-12));
    }

    private static Cell cell(double risk, double error) {
        Scenario scenario = new Scenario(new Model("m", "", "", ModelFamily.LEVELS.problem(2)), Map.of(), null, 1);
        Method method = new Method("threshold", new MethodSpec("threshold", Map.of()), List.of(), 0, 2, 3);
        Measurements result = new Measurements(1, "", Map.of("risk", new Estimate(risk, error)), List.of(), List.of());
        return new Cell("", scenario, method, "", result, "");
    }

    @Test
    void aCellGivesWhatSolveGives() throws IOException {
        run(SMALL.replace("[1, 2]", "5"), "out");
        Run solve = Run.of(
                "solve",
                folder.resolve("model.yaml"),
                "--method=cusum",
                "--paths=500",
                "--test-paths=2000",
                "--seed=5",
                "--json");

        assertThat(number(rows("out/results.csv").get(1), "risk"))
                .isCloseTo(solve.json().get("risk").asDouble(), within(1e-6));
    }

    @Test
    void aStoppedRunResumesToTheSameFilesWithNoCellDoneAgain() throws IOException {
        Study study = Study.read(spec(SMALL));
        study.run(folder.resolve("whole"), Execution.defaults().withThreads(1));
        assertThatThrownBy(() -> study.run(folder.resolve("parts"), Execution.defaults(), line -> {
                    if (line.startsWith("[3/4]")) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);

        List<String> log = new ArrayList<>();
        StudySummary summary =
                study.run(folder.resolve("parts"), Execution.defaults().withThreads(3), log::add);

        assertThat(summary.resumed()).isEqualTo(3);
        assertThat(log).singleElement().asString().startsWith("[4/4]");
        assertThat(reproducible("parts")).containsKey(Path.of("report.html")).isEqualTo(reproducible("whole"));
    }

    @Test
    void onlyCellsThatAreNewChangedOrDamagedAreRunAgain() throws IOException {
        String one = SMALL.replace("[1, 2]", "1");
        run(one, "out");
        assertThat(run(SMALL, "out").json().get("resumed").asInt()).isEqualTo(2);

        Files.writeString(
                folder.resolve("out/cells/" + rows("out/results.csv").get(1).getField("cell") + ".json"), "{\"form");
        Run mended = run(one, "out");
        assertThat(mended.json().get("resumed").asInt()).isEqualTo(1);
        assertThat(mended.err()).contains("is damaged");

        Path model = folder.resolve("model.yaml");
        Files.writeString(model, Files.readString(model).replace("false_alarm: 50", "false_alarm: 20"));
        assertThat(run(one, "out").json().get("resumed").asInt()).isZero();
    }

    @Test
    void aCellThatFailsIsReportedAndTheNextMethodBecomesTheReference() throws IOException {
        String spec =
                "{models: {family: sensors, causes: 30}, methods: [grid, threshold], paths: 500, test_paths: 500}";

        Run run = run(spec, "out");

        List<NamedCsvRecord> rows = rows("out/results.csv");
        assertThat(run.status()).isZero();
        assertThat(run.json().get("failed").asInt()).isOne();
        assertThat(rows).extracting(row -> row.getField("status")).containsExactly("failed", "done");
        assertThat(rows.get(0).getField("message")).contains("regression");
        assertThat(rows.get(1).getField("reference")).isEqualTo("threshold");
        assertThat(folder.resolve("out/report.html")).content().contains("Cells that failed", "sensors-30, grid");
        assertThat(run("{models: {family: sensors, causes: 30}, methods: grid}", "out")
                        .status())
                .isOne();
    }

    @Test
    void certifiesTheRulesThatCanBe() throws IOException {
        Files.copy(Path.of("experiments/models/fig4b.yaml"), folder.resolve("fig4b.yaml"));

        run("{models: fig4b.yaml, methods: [threshold, cusum], paths: 2000, test_paths: 5000, certify: 0.02}", "out");

        List<NamedCsvRecord> rows = rows("out/results.csv");
        double least = 12.66619; // By an independent grid.
        assertThat(number(rows.get(0), "lower_bound"))
                .isBetween(0.97 * least, least + 4 * number(rows.get(0), "lower_bound_se"));
        assertThat(rows.get(1).getField("gap")).isEmpty();
    }

    @Test
    void readsTheSpecAndTheCellsOfVersion1AndKeepsNamesAsText() throws Exception {
        Path cells = Files.createDirectories(folder.resolve("out/cells"));
        for (Path cell : files(VERSION_1.resolve("cells"))) {
            Files.copy(cell, cells.resolve(cell.getFileName()));
        }

        Run run = Run.of("experiment", VERSION_1.resolve("spec.yaml"), "-o", folder.resolve("out"), "--json");

        assertThat(run.json().get("resumed").asInt()).isEqualTo(6);
        assertThat(rows("out/results.csv").get(0).getField("risk")).isEqualTo("12.8244976");
        assertThat(rows("out/causes.csv").subList(0, 2))
                .extracting(row -> row.getField("cause"))
                .containsExactly("<b>&", "'=1+1");
        assertThat(rows("out/results.csv").get(0).getField("label")).isEqualTo("'=1+1");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("&lt;b&gt;&amp;</th>", "=1+1</th>")
                .doesNotContain("<b>", "<script", "src=", "<link");
        assertThat(folder.resolve("out/tables/risk.tex"))
                .content()
                .contains("\\textless{}b\\textgreater{}\\&", "$12.8");
        assertThat(folder.resolve("out/figures/risk-by-false_alarm_cost-b.pdf")).isNotEmptyFile();
        String figure = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out/figures/risk-by-false_alarm_cost-b.svg")
                        .toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(figure).contains("<b>&", "=1+1");

        Files.writeString(files(cells).get(0), "{\"format_version\": 2}");
        assertThat(Run.of("experiment", VERSION_1.resolve("spec.yaml"), "-o", folder.resolve("out"))
                        .err())
                .contains("later changediag");
    }
}
