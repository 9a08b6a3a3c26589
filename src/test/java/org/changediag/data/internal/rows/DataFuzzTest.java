package org.changediag.data.internal.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.PlainNumber;
import org.changediag.law.Outcome;

class DataFuzzTest {
    private static final String[] PIECES = {
        "1",
        "23",
        "0",
        ".",
        ",",
        ",",
        ";",
        "\t",
        " ",
        "  ",
        "\n",
        "\n",
        "\n",
        "\r",
        "\"",
        "e",
        "-",
        "#",
        "# ",
        "NA",
        "x",
        "|",
        "'",
        "flow rate",
        "pressure",
        "\u00a0",
        "\uFEFF",
        "1,234",
        "(",
        ")",
        "inf"
    };

    @Property(seed = "1", tries = 4000)
    void anyInputGivesRowsOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(pick(random, "", "", "flow rate,pressure\n", "x\n"));
        random.ints(random.nextInt(25), 0, PIECES.length).forEach(k -> text.append(PIECES[k]));
        byte[] bytes = text.toString().getBytes(UTF_8);
        if (bytes.length > 0 && random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        Columns wanted = pick(
                random,
                DataReaderTest.PUMP,
                DataReaderTest.reals(0),
                DataReaderTest.reals(1),
                new Columns(List.of(), List.of(new Outcome(Outcome.Kind.SYMBOL, List.of("x", "1"))), List.of("1")));
        DataFormat format = random.nextBoolean()
                ? DataReaderTest.DETECT
                : DataReaderTest.format(
                        random.nextBoolean() ? null : pick(random, Delimiter.values()),
                        pick(random, null, Decimal.POINT, Decimal.COMMA),
                        pick(random, null, true, false),
                        random.nextInt(2));
        try {
            assertThat(DataReaderTest.rows(new ByteArrayInputStream(bytes), format, wanted))
                    .hasSizeLessThanOrEqualTo(bytes.length);
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).matches("data(, line \\d+.*)?: .+: .+");
        }
    }

    @Property(seed = "2", tries = 1000)
    void everyMixOfHabitsGivesTheSameNumbers(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String delimiter = pick(random, ",", ";", "\t", "   ", " ; ", ", ");
        String end = pick(random, "\n", "\r\n", "\r");
        boolean comma = !delimiter.contains(",") && random.nextBoolean();
        boolean header = random.nextBoolean();
        boolean shuffled = header && random.nextBoolean();
        StringBuilder text =
                new StringBuilder(pick(random, "", "\uFEFF") + pick(random, "", "Export of the pump" + end));
        if (header) {
            String names = shuffled ? "Pressure/état/FLOW RATE" : "flow rate/ pressure";
            text.append(names.replace("/", delimiter)).append(end);
        }
        List<String> expected = new ArrayList<>();
        for (int n = 0; n < 6; n++) {
            double[] row = {random.nextGaussian() * 100, random.nextInt(2000) / 8.0};
            expected.add(Arrays.toString(row));
            String cells = shuffled ? row[1] + "/ok/" + row[0] : row[0] + "/" + row[1];
            text.append(cells.replace('.', comma ? ',' : '.').replace("/", delimiter))
                    .append(pick(random, end, end, end + delimiter + end));
        }
        byte[] bytes = text.toString().getBytes(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE"));
        assertThat(DataReaderTest.rows(new ByteArrayInputStream(bytes), DataReaderTest.DETECT, DataReaderTest.PUMP))
                .isEqualTo(expected);
    }

    @Property(seed = "3", tries = 2000)
    void plainNumbersRoundAsTheJdkRoundsThem(@ForAll long seed) {
        Random random = new Random(seed);
        String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
                        .toPlainString()
                + pick(random, "", "", "e-7", "E+300");
        assertThat(PlainNumber.parse(text.replace('.', ','), ',')).isEqualTo(Double.parseDouble(text));
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
