package org.changediag.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, and sets each beside its peer. */
final class KernelSpeed {
    private KernelSpeed() {}

    static void run() throws RunnerException {
        List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
        Map<String, Result<?>> vector = measure("(Kernel|Step)Benchmark", flags);
        Map<String, Result<?>> scalar = measure("KernelBenchmark.(bayes|exp|log|combine|gram)", List.of());
        Table table = new Table(
                "Work | ns | Its peer | ns | Time over the peer's", "%s | %.0f ± %.0f | %s | %.0f ± %.0f | %.2f");
        compare(table, "step", vector.get("step"), "floor", vector.get("floor"));
        compare(table, "step", vector.get("step"), "floor with Math.exp", vector.get("floorWithMathExp"));
        for (String name : List.of("bayes", "exp", "log", "combine", "combineFour", "gram")) {
            compare(table, name, vector.get(name), "scalar twin", scalar.get(name));
        }
        compare(table, "gram", vector.get("gram"), "EJML", vector.get("ejmlGram"));
    }

    private static Map<String, Result<?>> measure(String pattern, List<String> flags) throws RunnerException {
        Runner runner = new Runner(new OptionsBuilder()
                .include(pattern)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(8)
                .measurementTime(TimeValue.milliseconds(400))
                .forks(1)
                .jvmArgs(flags.toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
        return runner.run().stream()
                .collect(Collectors.toMap(run -> run.getPrimaryResult().getLabel(), RunResult::getPrimaryResult));
    }

    private static void compare(Table table, String name, Result<?> ours, String peerName, Result<?> peer) {
        table.row(
                name,
                ours.getScore(),
                ours.getScoreError(),
                peerName,
                peer.getScore(),
                peer.getScoreError(),
                ours.getScore() / peer.getScore());
    }
}
