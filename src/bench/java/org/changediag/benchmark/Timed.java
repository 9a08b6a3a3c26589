package org.changediag.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A whole process that prints JSON: its wall time, start-up included, and what it printed. */
record Timed(double seconds, JsonNode json) {
    /** Runs the launcher with this heap, such as 1g. */
    static Timed changediag(String heap, String... arguments) throws IOException, InterruptedException {
        return launch("bin/changediag", heap, arguments);
    }

    /** As {@link #changediag}, with any checkout's launcher. */
    static Timed launch(String launcher, String heap, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder process = new ProcessBuilder(command(launcher, arguments));
        process.command().add("--json");
        process.environment().put("JAVA_OPTS", "-Xmx" + heap);
        return of(process);
    }

    /** The middle one of three runs. */
    static Timed median(String heap, String... arguments) throws IOException, InterruptedException {
        List<Timed> runs = new ArrayList<>();
        while (runs.size() < 3) {
            runs.add(changediag(heap, arguments));
        }
        return middle(runs);
    }

    static Timed middle(List<Timed> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    /** Runs a baseline script, with the interpreter that PYTHON names, or else python3. */
    static Timed python(String script, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder process = new ProcessBuilder(command("src/bench/python/" + script, arguments));
        process.command().add(0, System.getenv().getOrDefault("PYTHON", "python3"));
        return of(process);
    }

    private static List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(List.of(arguments));
        return command;
    }

    private static Timed of(ProcessBuilder builder) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        byte[] output = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
            throw new IOException("this failed; run it alone to see why: " + String.join(" ", builder.command()));
        }
        return new Timed(secondsSince(start), new ObjectMapper().readTree(output));
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    double get(String key) {
        return json.required(key).asDouble();
    }
}
