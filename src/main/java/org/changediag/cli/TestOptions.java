package org.changediag.cli;

import java.math.BigDecimal;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How a command that finds rules measures them afterwards. */
final class TestOptions {
    @Option(
            names = "--test-paths",
            paramLabel = "N",
            converter = Count.class,
            description = "Fresh paths for the report (default: enough for a standard error of about 0.1%%).")
    private @Nullable Long paths;

    @Option(names = "--brute-force", description = "Measure without the short cut for rare changes.")
    private boolean bruteForce;

    Evaluator evaluator() {
        return evaluator(paths, bruteForce);
    }

    static Evaluator evaluator(@Nullable Long paths, boolean bruteForce) {
        Evaluator evaluator = bruteForce ? Evaluator.defaults().withoutShortCut() : Evaluator.defaults();
        return paths == null ? evaluator : evaluator.withPaths(paths);
    }

    /** Reads a whole number, which may be written as 1e6. */
    static final class Count implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return new BigDecimal(text).longValueExact();
            } catch (NumberFormatException | ArithmeticException e) {
                throw new TypeConversionException("'" + text + "' is not a whole number");
            }
        }
    }
}
