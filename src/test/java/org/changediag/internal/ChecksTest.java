package org.changediag.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ChecksTest {
    private static final double TERABYTE = 0x1p40;

    @Test
    void aRefusalSaysWhatHeapWouldDoForTheWholeInput() {
        assertThatThrownBy(() -> Checks.stillFits("reading", TERABYTE, () -> 0.1, "read less"))
                .hasMessageContainingAll("about 10,485,760 MB", "-Xmx16384g");
        assertThatThrownBy(() -> Checks.stillFits("reading", TERABYTE, () -> Double.NaN, "read less"))
                .hasMessageContainingAll("more than 1,048,576 MB", "try JAVA_OPTS=-Xmx");
    }
}
