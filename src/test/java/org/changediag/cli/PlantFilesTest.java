package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.testing.Workbooks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One set of readings, in the forms that loggers and historians write, through the commands. */
class PlantFilesTest {
    private static final Path FILES = Path.of("src/test/resources/awkward/files");

    @TempDir
    Path folder;

    private Path policy;
    private String clean;

    @BeforeEach
    void savePolicy() throws IOException {
        policy = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(ModelFile.read(FILES.resolve("model.yaml")), new ThresholdRule(5)), policy);
        clean = Files.readString(FILES.resolve("clean.csv"));
    }

    private Run monitor(Path data, Object... flags) {
        return Run.of(Stream.concat(Stream.of("monitor", policy, data, "--json"), Stream.of(flags))
                .toArray());
    }

    private Run monitor(String text, Object... flags) throws IOException {
        return monitor(Files.writeString(folder.resolve("data.csv"), text), flags);
    }

    private String expected() {
        String out = monitor(FILES.resolve("clean.csv"), "--time", "time").out();
        assertThat(out).contains("\"alarm\":true", "\"columns\":[\"flow\"]");
        return out;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "logger.dat|--time=time",
                "status-words.csv|--time=time;--missing;Bad,I/O Timeout",
                "status-words.csv|--time=time;--unreadable=missing",
                "sentinel.csv|--time=time;--missing=-999",
                "long.csv|--time=time;--tag=tag;--value=value",
                "rows.jsonl|--time=time"
            })
    void eachFormGivesTheAlarmOfTheCleanFile(String name, String flags) {
        assertThat(monitor(FILES.resolve(name), (Object[]) flags.split(";")).out())
                .isEqualTo(expected());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "plain.xlsx|--time=time",
                "unnumbered.xlsx|--time=time",
                "footer.xlsx|--time=time",
                "date-and-time.csv|--time=date,time",
                "tag-by-tag.csv|--time=time;--tag=tag;--value=value",
                "shuffled.csv|--time=time;--tag=tag;--value=value"
            })
    void eachFormGivesTheRowsAndThePosteriorOfTheQuietFile(String name, String flags) {
        var quiet = monitor(FILES.resolve("quiet.csv"), "--time=time").json();

        var read = monitor(FILES.resolve(name), (Object[]) flags.split(";")).json();

        assertThat(read.get("n").asInt()).isEqualTo(50);
        assertThat(read.get("posterior")).isNotEmpty().isEqualTo(quiet.get("posterior"));
    }

    @Test
    void soDoesAWorkbookWhoseSheetIsChosenWhereThereAreSeveral() throws IOException {
        Map<String, String> sheets = new LinkedHashMap<>(Map.of("Empty", ""));
        sheets.put("Data", "Pump 7\n\n" + clean.replaceFirst("32.17", "=32.17"));
        Path file = Files.write(folder.resolve("pump.xlsx"), Workbooks.of(sheets));
        assertThat(monitor(file, "--time", "time").out()).isEqualTo(expected());
        sheets.put("Notes", "serviced");
        Files.write(file, Workbooks.of(sheets));
        assertThat(monitor(file).err()).contains("'Data', 'Notes': choose one with --sheet");
        assertThat(monitor(file, "--sheet", "dta").err()).contains("no sheet 'dta'");
        assertThat(monitor(file, "--time", "time", "--sheet", "data").out()).isEqualTo(expected());
    }

    @Test
    void whatAFileLeavesInDoubtIsNamedWithItsRemedy() {
        assertThat(monitor(FILES.resolve("newest-first.csv"), "--time", "time").err())
                .contains("reverse order of time");
        assertThat(monitor(FILES.resolve("newest-first.csv")).err()).contains("reverse order of time");
        assertThat(monitor(FILES.resolve("status-words.csv")).err()).contains("--missing", "--unreadable missing");
        assertThat(monitor(FILES.resolve("sentinel.csv")).err()).contains("--missing=-999");
        assertThat(monitor(FILES.resolve("long.csv")).err()).contains("--tag");
    }

    @Test
    void inServiceAFaultAfterUnreadableAndImpossibleValuesIsStillSeen() throws IOException {
        Problem problem = Problem.builder()
                .columns(List.of("a", "b"))
                .change(0, 0.01)
                .before(Laws.independent(Laws.exponential(1), Laws.gaussian(0, 1)))
                .cause("up", Laws.independent(Laws.exponential(1), Laws.gaussian(3, 1)))
                .delayCost(1)
                .falseAlarmCost(100)
                .build();
        PolicyFile.write(Policy.of(problem, new ThresholdRule(1)), policy);
        String dirty = "a,b\n1,0\n-1,2\n1,oops\n1,\"2\n1\n1,\0\0\n1,9\n";
        assertThat(monitor(dirty).err()).contains("line 3", "--unreadable missing");
        Run run = monitor(dirty, "--unreadable", "missing");
        assertThat(run.out()).contains("\"n\":7,\"cause\":\"up\"");
        assertThat(run.out())
                .isEqualTo(monitor("a,b\n1,0\nNA,2\n1,NA\n1,NA\nNA,NA\n1,NA\n1,9\n")
                        .out());
        assertThat(run.err()).contains("line 3", "line 4", "line 5", "line 6", "line 7");
    }

    /** Wherever a growing log is cut, and whether or not it has times, the next run ends as an unbroken one does. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,pressure,flow/1,1.2,32.0/2,1.25,31.9/3,1.2,32.0/|--time=t",
                "pressure,flow/1.2,32.0/1.25,31.9/1.2,32.0/|--rows=again",
                "t,k,v/1,flow,32.0/1,pressure,1.2/2,pressure,1.2/2,flow,31.9/|--time=t;--tag=k;--value=v",
                "{\"t\":1,\"flow\":32.0,\"pressure\":1.2}/{\"t\":2,\"pressure\":1.2,\"flow\":32}/|--time=t"
            })
    void aHalfWrittenRowIsNeverSavedAsRead(String rows, String flags) throws IOException {
        String log = rows.replace('/', '\n');
        Path state = folder.resolve("state");
        Object[] resumed = (flags + ";--state=" + state).split(";");
        String whole = monitor(log, resumed).out();
        assertThat(whole).contains("\"alarm\":false");
        for (int cut = log.indexOf('\n') + 1; cut < log.length(); cut++) {
            Files.delete(state);
            Run first = monitor(log.substring(0, cut), resumed);
            assertThat(first.status()).as(first.err()).isZero();
            assertThat(first.out()).doesNotContain("\"alarm\":true");
            Run second = monitor(log, resumed);
            assertThat(second.out()).as("cut at %d: %s", cut, second.err()).isEqualTo(whole);
        }
    }

    @Test
    void anUnendedRowThatTheNextInputDoesNotGiveAgainCountsThen() throws IOException {
        Object[] flags = {"--time", "t", "--state", folder.resolve("state")};
        assertThat(monitor("t,pressure,flow\n1,1.2,32\n2,1.2,3", flags).err()).contains("half written");
        assertThat(monitor("t,pressure,flow\n3,1.2,32\n", flags).out()).contains("\"alarm\":true,\"n\":2");
        assertThat(monitor("t,pressure,flow\n2,1.2,3").err()).contains("half written");
    }

    @Test
    void fitReadsEveryFormAlikeAndPointsOutWhatItSuspects() throws IOException {
        Path model = folder.resolve("model.yaml");
        Function<String, Run> fit = words -> {
            String[] parts = words.split(" ");
            Path file = FILES.resolve(parts[0]);
            return Run.of(Stream.concat(
                            Stream.of(
                                    "fit",
                                    "--before",
                                    file,
                                    "--cause",
                                    "c=" + file,
                                    "--p=0.01",
                                    "--law=gaussian",
                                    "--time=time",
                                    "-o",
                                    model),
                            Stream.of(parts).skip(1))
                    .toArray());
        };
        assertThat(fit.apply("clean.csv").status()).isZero();
        Law law = ModelFile.read(model).law(0);
        for (String form : List.of(
                "logger.dat", "rows.jsonl", "long.csv --tag=tag --value=value", "sentinel.csv --missing=-999")) {
            assertThat(fit.apply(form).status()).as(form).isZero();
            assertThat(ModelFile.read(model).law(0)).as(form).isEqualTo(law);
        }
        assertThat(fit.apply("sentinel.csv").err()).contains("--missing=-999");
        assertThat(fit.apply("long.csv").err()).contains("--tag 'tag' --value 'value'");
    }
}
