package org.changediag.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TasksTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 3", "3, 1", "3, 5", "4, 2"})
    void nestedParallelStreamsKeepWithinTheThreads(int threads, int items) {
        AtomicInteger busy = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        List<Integer> numbers = IntStream.range(0, items).boxed().toList();
        List<Integer> results = Tasks.map(Execution.defaults().withThreads(threads), "work", numbers, item -> {
            IntStream.range(0, 32).parallel().forEach(step -> {
                most.accumulateAndGet(busy.incrementAndGet(), Math::max);
                LockSupport.parkNanos(500_000);
                busy.decrementAndGet();
            });
            return item;
        });
        assertThat(results).isEqualTo(numbers);
        assertThat(most.get()).isBetween(1, threads);
    }

    @Test
    void progressCountsTheItems() {
        List<String> heard = new ArrayList<>();
        Execution execution =
                Execution.defaults().withProgress((phase, done, total) -> heard.add(phase + done + "/" + total));
        Tasks.map(execution, "fold ", List.of("a", "b"), String::length);
        assertThat(heard).containsExactly("fold 0/2", "fold 1/2", "fold 2/2");
    }

    @Test
    void aFailureReachesTheCallerAsItIs() {
        InvalidInputException failure = new InvalidInputException("bad");
        assertThatThrownBy(() -> Tasks.confined(Execution.defaults(), () -> {
                    throw failure;
                }))
                .isSameAs(failure);
    }
}
