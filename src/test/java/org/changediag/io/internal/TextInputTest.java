package org.changediag.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.changediag.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInputTest {
    private static final String TEXT = "débit €\n".repeat(20_000) + "é";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,false",
        "UTF-16LE,true",
        "UTF-16BE,false",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void readsEveryEncodingPlainOrGzipped(String encoding, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "") + TEXT).getBytes(encoding);
        assertThat(read(bytes, TEXT.length())).isEqualTo(TEXT);
        assertThat(read(gzip(bytes), TEXT.length())).isEqualTo(TEXT);
    }

    @Test
    void refusesWhatIsTooLongOrDamagedOrNotText() throws IOException {
        byte[] packed = gzip(new byte[1 << 20]);
        assertThatThrownBy(() -> read(packed, 1000))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("limit of 1,000");
        assertThatThrownBy(() -> read(Arrays.copyOf(packed, 100), 1 << 21)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4}, 10)).hasMessageContaining("workbook");
        assertThatThrownBy(() -> TextInput.readAll(folder.resolve("absent"), 10))
                .hasMessageContaining("no such file");
    }

    private String read(byte[] bytes, int limit) throws IOException {
        return TextInput.readAll(Files.write(folder.resolve("text"), bytes), limit);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
