package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"slove --help", "--help slove", "slove -h", "slove --version", "help slove"})
    void anUnknownCommandIsAnErrorEvenWithACallForHelp(String line) {
        Run run = Run.of((Object[]) line.split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("slove");
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "solve --help", "help solve", "solve --master local --help"})
    void aKnownCommandGetsItsHelp(String line) {
        Run run = Run.of((Object[]) line.split(" "));

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("Usage: changediag");
    }
}
