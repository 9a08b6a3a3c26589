package org.changediag.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the parts named in a comma-separated argument, or all of them. Each prints Markdown tables. */
public final class Benchmarks {
    private Benchmarks() {}

    private interface Part {
        void run() throws Exception;
    }

    public static void main(String[] args) throws Exception {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("commands", CommandSpeed::run);
        parts.put("release", ReleaseSpeed::run);
        parts.put("backward", BackwardSpeed::run);
        parts.put("kernels", KernelSpeed::run);
        parts.put("threads", ThreadSpeed::run);
        parts.put("monitor", () -> MonitorSpeed.main(new String[0]));
        parts.put("risks", Risks::run);
        parts.put("certificates", Certificates::run);
        parts.put("gap", GapMap::run);
        parts.put("chains", Chains::run);
        parts.put("episodes", Episodes::run);
        parts.put("recordings", RecordingSpeed::run);
        parts.put("logs", LogRisks::run);
        parts.put("unknown", UnknownFaults::run);
        parts.put("coverage", Coverage::run);
        List<String> asked = args[0].equals("all") ? List.copyOf(parts.keySet()) : List.of(args[0].split(","));
        if (!parts.keySet().containsAll(asked)) {
            System.err.println("error: -Dparts takes some of " + String.join(",", parts.keySet()));
            System.exit(2);
        }
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        // The launcher builds the jar now, and not inside a timed run.
        new ProcessBuilder("bin/changediag", "--version").inheritIO().start().waitFor();
        for (String name : asked) {
            System.out.println("\n## " + name);
            parts.get(name).run();
        }
    }
}
