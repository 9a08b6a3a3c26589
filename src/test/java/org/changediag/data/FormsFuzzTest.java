package org.changediag.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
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
    void damageGivesRowsOrAClearError(@ForAll long seed, @ForAll Form form) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = written(form, table(random), random);
        for (int i = random.nextInt(4); i > 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : (byte) "\n\",{}:".charAt(random.nextInt(6));
        }
        readOrRefuse(form, random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)), random);
    }

    @Property(seed = "3", tries = 400)
    void soDoesDamageInsideAWorkbook(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, String> parts = new LinkedHashMap<>();
        try (ZipInputStream zip =
                new ZipInputStream(new ByteArrayInputStream(written(Form.WORKBOOK, table(random), random)))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                StringBuilder xml = new StringBuilder(new String(zip.readAllBytes(), UTF_8));
                if (random.nextInt(3) == 0) {
                    xml.insert(
                            random.nextInt(xml.length()),
                            List.of("9", "E999", "ZZZZZZ", "-", "<", "'", "99999999999")
                                    .get(random.nextInt(7)));
                }
                parts.put(entry.getName(), xml.toString());
            }
        }
        readOrRefuse(Form.WORKBOOK, Workbooks.zip(parts), random);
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

    private void readOrRefuse(Form form, byte[] bytes, Random random) throws IOException {
        try {
            assertThat(Arrays.asList(read(form, bytes, random.nextBoolean()))).allMatch(row -> row.length == 2);
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).startsWith(file.toString()).matches("[^:]+: .+: .+");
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

    private static byte[] written(Form form, double[][] table, Random random) throws IOException {
        List<String> lines = new ArrayList<>();
        for (int t = 0; t < table.length; t++) {
            String time = "2024-03-01 00:0" + t + ":00";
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
