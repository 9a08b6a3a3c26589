package org.changediag.data.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.CharBuffer;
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
        assertThat(read(bytes)).isEqualTo(TEXT);
        assertThat(read(gzip(bytes))).isEqualTo(TEXT);
    }

    @Test
    void refusesWhatIsDamagedOrNotText() throws IOException {
        byte[] packed = gzip(new byte[1 << 20]);
        assertThatThrownBy(() -> read(Arrays.copyOf(packed, 100)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("workbook");
        assertThatThrownBy(() -> TextInput.open(folder.resolve("absent"), null)).hasMessageContaining("no such file");
    }

    @Test
    void aGzippedPipeHandsOverWhatHasArrived() throws IOException {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        GZIPOutputStream writer = new GZIPOutputStream(sent, true);
        writer.write(new byte[] {'1', '2', '\n'});
        writer.flush();
        char[] text = new char[100];

        int count =
                new TextInput("pipe", new ByteArrayInputStream(sent.toByteArray()), null).read(CharBuffer.wrap(text));

        assertThat(new String(text, 0, count)).isEqualTo("12\n");
    }

    private String read(byte[] bytes) throws IOException {
        try (TextInput input = TextInput.open(Files.write(folder.resolve("text"), bytes), null)) {
            StringBuilder text = new StringBuilder();
            char[] chunk = new char[1 << 14];
            for (int count = input.read(CharBuffer.wrap(chunk));
                    count >= 0;
                    count = input.read(CharBuffer.wrap(chunk))) {
                text.append(chunk, 0, count);
            }
            return text.toString();
        }
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
