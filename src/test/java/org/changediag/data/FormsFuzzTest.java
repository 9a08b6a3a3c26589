package org.changediag.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.changediag.InvalidInputException;
import org.changediag.law.Outcome;
import org.changediag.testing.Workbooks;

/** Random tables in each form that the reader takes beside delimited text, whole and damaged. */
class FormsFuzzTest {
    private static final DataFiles WIDE = DataFiles.defaults()
            .forModel(List.of("a", "b"), List.of(Outcome.REAL, Outcome.REAL), List.of())
            .withTime("t")
            .withMissing(List.of("-999", "Bad"));

    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final Pattern NUMBER = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?");

    private enum Form {
        JSON_LINES,
        LONG,
        LOGGER,
        WORKBOOK,
        GZIP
    }

    private Path file;

    @BeforeProperty
    void createFile() throws IOException {
        file = Files.createTempFile("form", "");
    }

    @AfterProperty
    void deleteFile() throws IOException {
        Files.delete(file);
    }

    @Property(seed = "1", tries = 400)
    void everyFormGivesTheSameNumbers(@ForAll long seed, @ForAll Form form) throws IOException {
        Random random = new Random(seed);
        double[][] table = table(random);
        assertThat(Arrays.deepToString(read(form, written(form, table, random), false)))
                .isEqualTo(Arrays.deepToString(table));
    }

    @Property(seed = "2", tries = 1500)
    void aDamagedByteChangesNoOtherRow(@ForAll long seed, @ForAll Form form) throws IOException {
        Random random = new Random(seed);
        double[][] table = table(random);
        byte[] whole = written(form, table, random);
        byte[] bytes = whole.clone();
        bytes[random.nextInt(bytes.length)] =
                random.nextBoolean() ? (byte) random.nextInt() : (byte) "\n\",{}:".charAt(random.nextInt(6));

        readOrRefuse(form, bytes, random).ifPresent(rows -> {
            if (form == Form.WORKBOOK || form == Form.GZIP) {
                assertThat(Arrays.deepToString(rows))
                        .as("a checksum guards these")
                        .isEqualTo(Arrays.deepToString(table));
            } else {
                // In a long table, a line with a damaged time may join another row.
                compare(rows, table, intact(whole, bytes), new String(bytes, ISO_8859_1), form == Form.LONG ? 1 : 0);
            }
        });
    }

    @Property(seed = "5", tries = 500)
    void aFileThatIsCutShortKeepsItsWholeRows(@ForAll long seed, @ForAll Form form) throws IOException {
        Random random = new Random(seed);
        double[][] table = table(random);
        byte[] whole = written(form, table, random);
        byte[] bytes = Arrays.copyOf(whole, 4 + random.nextInt(whole.length - 4));

        readOrRefuse(form, bytes, random).ifPresent(rows -> {
            assertThat(form).isNotEqualTo(Form.WORKBOOK);
            if (form == Form.GZIP) {
                assertThat(Arrays.deepToString(rows)).isEqualTo(Arrays.deepToString(Arrays.copyOf(table, rows.length)));
            } else {
                compare(rows, table, intact(whole, bytes), new String(bytes, ISO_8859_1), 0);
            }
        });
    }

    @Property(seed = "3", tries = 400)
    void damageInsideAWorkbookChangesNoOtherRow(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[][] table = table(random);
        Map<String, String> parts =
                Workbooks.parts(Map.of("Sheet1", "t,a,b\n" + String.join("", lines(Form.WORKBOOK, table, random))));
        String[] original = parts.get(SHEET).split("(?=<row )|(?=</sheetData>)", -1);
        String part = random.nextBoolean() ? SHEET : List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
        String insert =
                List.of("9", "E999", "ZZZZZZ", "-", "<", "'", "99999999999").get(random.nextInt(7));
        StringBuilder xml = new StringBuilder(parts.get(part));
        parts.put(part, xml.insert(random.nextInt(xml.length()), insert).toString());

        String sheet = parts.get(SHEET);
        IntPredicate intact = t -> sheet.contains(original[1]) && sheet.contains(original[t + 2]);

        readOrRefuse(Form.WORKBOOK, Workbooks.zip(parts), random)
                .ifPresent(rows -> compare(rows, table, intact, sheet, 0));
    }

    /** Whether all the lines of a row, with the line ends around them, are still there. */
    private static IntPredicate intact(byte[] whole, byte[] damaged) {
        String text = "\n" + new String(damaged, ISO_8859_1);
        return t -> new String(whole, ISO_8859_1)
                .lines()
                .filter(line -> line.contains(time(t)))
                .allMatch(line -> text.contains("\n" + line + "\n"));
    }

    /** Intact rows come exactly and in order, the damage adds few rows, and every number read stands in the file. */
    private static void compare(double[][] rows, double[][] table, IntPredicate intact, String text, int mayLose) {
        List<String> read = Arrays.stream(rows).map(Arrays::toString).toList();
        List<String> expected = IntStream.range(0, table.length)
                .filter(intact)
                .mapToObj(t -> Arrays.toString(table[t]))
                .toList();
        List<String> kept = expected.stream().filter(read::contains).toList();
        assertThat(kept).as(text).hasSizeGreaterThanOrEqualTo(expected.size() - mayLose);
        assertThat(read.stream().filter(expected::contains)).as(text).containsExactlyElementsOf(kept);
        assertThat(read).as(text).hasSizeLessThanOrEqualTo(table.length + 1);
        List<Double> written = NUMBER.matcher(text)
                .results()
                .map(number -> Double.valueOf(number.group().replaceAll("[dD]", "e")))
                .toList();
        assertThat(Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(value -> !Double.isNaN(value)))
                .as(text)
                .isSubsetOf(written);
    }

    @Property(seed = "4", tries = 300)
    void aGzipFileThatIsCutInsideAMemberOrGoesOnAsTextIsRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] second = gzip("2,3,4\n");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(gzip("t,a,b\n1,1,2\n"));
        bytes.writeBytes(
                random.nextInt(4) == 0
                        ? "2,3,4\n".getBytes(UTF_8)
                        : Arrays.copyOf(second, 1 + random.nextInt(second.length - 1)));
        assertThatThrownBy(() -> read(Form.GZIP, bytes.toByteArray(), false)).hasMessageContaining("gzip");
    }

    private Optional<double[][]> readOrRefuse(Form form, byte[] bytes, Random random) throws IOException {
        try {
            return Optional.of(read(form, bytes, random.nextBoolean()));
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).startsWith(file.toString()).matches("[^:]+: .+: .+");
            return Optional.empty();
        }
    }

    private double[][] read(Form form, byte[] bytes, boolean lenient) throws IOException {
        DataFiles files = form == Form.LONG ? WIDE.withLongTable("k", "v") : WIDE;
        try (Rows rows = files.withUnreadableAsMissing(lenient).rows(Files.write(file, bytes))) {
            return rows.toArray();
        }
    }

    /** Only the second column has missing values. */
    private static double[][] table(Random random) {
        return Stream.generate(() -> new double[] {
                    random.nextGaussian() * 100, random.nextInt(3) == 0 ? Double.NaN : random.nextInt(2000) / 8.0
                })
                .limit(1 + random.nextInt(6))
                .toArray(double[][]::new);
    }

    private static String time(int row) {
        return "2024-03-01 00:0" + row + ":00";
    }

    private static List<String> lines(Form form, double[][] table, Random random) {
        List<String> lines = new ArrayList<>();
        for (int t = 0; t < table.length; t++) {
            String time = time(t);
            boolean absent = Double.isNaN(table[t][1]);
            String b = absent ? List.of("", "NA", "-999.0", "Bad").get(random.nextInt(4)) : "" + table[t][1];
            switch (form) {
                case JSON_LINES ->
                    lines.add("{" + (absent && b.isEmpty() ? "" : "\"b\": " + (absent ? '"' + b + '"' : b) + ", ")
                            + "\"t\":\"" + time + "\",\"a\":" + table[t][0] + "}\n");
                case LONG ->
                    lines.addAll(
                            List.of(time + ",a," + table[t][0] + "\n", b.isEmpty() ? "" : time + ",b," + b + "\n"));
                default -> lines.add(time + "," + table[t][0] + "," + b + "\n");
            }
        }
        if (form == Form.LONG && random.nextBoolean()) {
            lines.sort(Comparator.comparing(line -> line.contains(",a,")));
        }
        return lines;
    }

    private static byte[] written(Form form, double[][] table, Random random) throws IOException {
        List<String> lines = lines(form, table, random);
        String rows = String.join("", lines);
        return switch (form) {
            case JSON_LINES -> rows.getBytes(UTF_8);
            case LONG -> ("t,k,v\n" + rows).getBytes(UTF_8);
            case LOGGER -> ("\"TOA5\",\"site\",\"7\"\nt,a,b\nTS,m,s\n,Avg,Max\n" + rows).getBytes(UTF_8);
            case WORKBOOK -> Workbooks.of(Map.of("Sheet1", "t,a,b\n" + rows));
            case GZIP -> {
                ByteArrayOutputStream members = new ByteArrayOutputStream();
                members.writeBytes(gzip("t,a,b\n"));
                for (String line : lines) {
                    members.writeBytes(gzip(line));
                }
                members.writeBytes(new byte[random.nextInt(3)]);
                yield members.toByteArray();
            }
        };
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}
