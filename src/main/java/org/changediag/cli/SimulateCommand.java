package org.changediag.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.Progress;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.internal.AtomicFiles;
import org.changediag.internal.Checks;
import org.changediag.io.ModelFile;
import org.changediag.law.Outcome;
import org.changediag.model.Problem;
import org.changediag.model.internal.LongRun;
import org.changediag.report.internal.Text;
import org.changediag.simulation.internal.Recording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Write observations from a model as CSV, with the true change time and cause.",
        footer = "%nExample: changediag simulate MODEL --streams 5 | changediag monitor POLICY --stream stream")
final class SimulateCommand implements Runnable {
    private static final long MOST_ROWS = 1_000_000_000_000L;
    private static final int ROWS_A_FLUSH = 1024;
    private static final int EPISODES = 10;

    @Parameters(paramLabel = "MODEL", description = "A model file, in YAML or JSON.")
    private Path model;

    @Option(
            names = "--streams",
            paramLabel = "N",
            converter = TestOptions.Count.class,
            description = "Independent streams (default: 1).")
    private long streams = 1;

    @Option(
            names = "--length",
            paramLabel = "N",
            converter = TestOptions.Count.class,
            description = "Observations in each (default: 100 + 3 / p, or about ten episodes; at most 100,000).")
    private @Nullable Long length;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the CSV here, and not to standard output.")
    private @Nullable Path file;

    @Mixin
    private RunOptions runOptions;

    @Mixin
    private Output output;

    private boolean toTerminal;

    @Override
    public void run() {
        Checks.between("--streams", streams, 1, MOST_ROWS);
        Checks.between("--length", length == null ? 1 : length, 1, MOST_ROWS);
        if (file != null && output.json()) {
            throw new InvalidInputException("-o writes CSV, and --json prints JSON: give one of them");
        }
        Problem problem = ModelFile.read(model, output::warn);
        Output.lawsAloneWarning(problem, "what is simulated").ifPresent(output::warn);
        List<String> header = header(problem);
        if (output.json()) {
            simulate(problem, row -> output.printJson(json(header, row)));
        } else if (file == null || AtomicFiles.isStandardOutput(file)) {
            toTerminal = TerminalProgress.isTerminal();
            writeCsv(problem, header, output.out());
        } else {
            AtomicFiles.write(file, out -> {
                Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
                writeCsv(problem, header, text);
                text.flush();
            });
        }
        output.flush();
    }

    /** Where the model has taken one of our names, ours gives way. */
    private static List<String> header(Problem problem) {
        int count = problem.outcomes().size();
        List<String> observed = problem.columns().isEmpty()
                ? IntStream.rangeClosed(1, count)
                        .mapToObj(k -> count == 1 ? "x" : "x" + k)
                        .toList()
                : problem.columns();
        Set<String> taken = observed.stream().map(Cells::key).collect(Collectors.toSet());
        List<String> header = new ArrayList<>();
        Columns.SIMULATED_INDEX.forEach(name -> header.add(free(name, taken)));
        header.addAll(observed);
        Columns.SIMULATED_TRUTH.forEach(name -> header.add(free(name, taken)));
        return header;
    }

    private static String free(String name, Set<String> taken) {
        return taken.contains(Cells.key(name)) ? free("simulated_" + name, taken) : name;
    }

    private void simulate(Problem problem, Consumer<List<Object>> sink) {
        double wait = 3 * problem.meanWait();
        boolean returns = problem.chain().leavesCauses();
        long usual = Math.round(100 + (returns ? EPISODES * LongRun.of(problem).cycle() : wait));
        long rows = length != null ? length : Math.min(100_000, usual);
        Recording recording = new Recording(problem, runOptions.execution().seed());
        Progress progress = new DurationWarning(Progress.SILENT, output::warn, System::nanoTime);
        long total = (long) ((double) streams * (double) rows);
        List<Outcome> outcomes = problem.outcomes();
        Set<String> causeKeys = IntStream.rangeClosed(1, problem.causeCount())
                .mapToObj(cause -> Cells.key(problem.causeName(cause)))
                .collect(Collectors.toSet());
        long written = 0;
        for (long stream = 1; stream <= streams; stream++) {
            recording.start(stream);
            for (long time = 1; time <= rows; time++) {
                List<Object> row = new ArrayList<>(List.of(stream, time));
                double[] observation = recording.next();
                for (int k = 0; k < observation.length; k++) {
                    row.add(value(outcomes.get(k), observation[k]));
                }
                if (returns) {
                    row.add(recording.latestChange());
                    row.add(
                            recording.regime() == 0
                                    ? free("normal", causeKeys)
                                    : problem.causeName(recording.regime()));
                } else if (recording.cause() == 0) {
                    row.addAll(List.of("", free("normal", causeKeys)));
                } else {
                    row.add(recording.changeTime());
                    row.add(problem.causeName(recording.cause()));
                }
                sink.accept(row);
                if (++written % ROWS_A_FLUSH == 0) {
                    progress.update("simulating", written, total);
                    if (!output.flush()) {
                        return;
                    }
                }
            }
        }
    }

    private static Object value(Outcome outcome, double value) {
        return switch (outcome.kind()) {
            case REAL -> Double.valueOf(value);
            case COUNT -> Long.valueOf((long) value);
            case SYMBOL -> outcome.symbols().get((int) value);
        };
    }

    private void writeCsv(Problem problem, List<String> header, Writer out) {
        writeRow(header, out);
        simulate(problem, row -> writeRow(row, out));
    }

    private void writeRow(List<?> row, Writer out) {
        StringBuilder line = new StringBuilder();
        for (Object cell : row) {
            if (cell instanceof Double number) {
                // Unlike Double.toString, this gives the same digits on every JDK.
                line.append(NumberOutput.toString(number, true));
            } else {
                line.append(cell instanceof String text ? Cells.csv(toTerminal ? Text.harmless(text) : text) : cell);
            }
            line.append(',');
        }
        line.setCharAt(line.length() - 1, '\n');
        try {
            out.append(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, Object> json(List<String> header, List<Object> row) {
        Map<String, Object> json = new LinkedHashMap<>();
        IntStream.range(0, row.size()).forEach(k -> json.put(header.get(k), row.get(k)));
        return json;
    }
}
