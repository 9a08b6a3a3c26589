package org.changediag.io.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.text.TextInput;
import org.changediag.internal.Checks;

/** Reads YAML and JSON files as trees, within limits on their size. */
public final class Documents {
    private static final int LONGEST_TYPED = 64 << 20;
    private static final long LONGEST_JSON = 2L << 30;

    private Documents() {}

    /** A file that a person may have typed, in YAML or JSON. */
    public static Node read(Path file) {
        return read(file, warning -> {});
    }

    /** The same, with a warning where the encoding had to be guessed. */
    public static Node read(Path file, Consumer<String> warnings) {
        String text = text(file, warnings);
        if (text.stripLeading().startsWith("{")) {
            try {
                // JSON is nearly YAML, but may be indented with tabs, and its own parser is faster.
                return JsonTree.parse(new StringReader(text), file.toString(), read -> read / text.length());
            } catch (IOException e) {
                // It may still be YAML, in braces.
            }
        }
        return YamlTree.parse(text, file.toString());
    }

    private static String text(Path file, Consumer<String> warnings) {
        try (Characters characters = new Characters(file, LONGEST_TYPED)) {
            StringBuilder text = new StringBuilder();
            char[] chunk = new char[1 << 16];
            for (int count = characters.read(chunk, 0, chunk.length);
                    count >= 0;
                    count = characters.read(chunk, 0, chunk.length)) {
                Checks.stillFits(
                        file + ": reading it",
                        8.0 * (text.length() + count),
                        characters.input::shareRead,
                        "use a smaller file");
                text.append(chunk, 0, count);
            }
            if (characters.input.guessedCodePage()) {
                warnings.accept(
                        file + ": is not UTF-8, and was read as Windows-1252: if names look wrong, save it as UTF-8");
            }
            return text.toString();
        }
    }

    /** A JSON file of our own, which may be large. The exception says that it is not JSON. */
    public static Node readJson(Path file) throws JsonProcessingException {
        try (Characters characters = new Characters(file, LONGEST_JSON)) {
            return JsonTree.parse(characters, file.toString(), read -> characters.input.shareRead());
        } catch (JsonProcessingException e) {
            throw e;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses a format version above the latest that this build knows. */
    public static void checkVersion(Node version, int latest) {
        if (version.wholeNumber(1, Long.MAX_VALUE) > latest) {
            throw version.complaint("is " + version.text() + ", so the file is from a later version of changediag: "
                    + "this one reads up to " + latest + ", so upgrade it");
        }
    }

    /** A file's text, refused as soon as it is known to pass a limit. */
    private static final class Characters extends Reader {
        private final TextInput input;
        private final long limit;
        private long total;

        Characters(Path file, long limit) {
            this.limit = limit;
            checkSize(file.toString(), file.toFile().length());
            input = TextInput.open(file, null);
        }

        private void checkSize(String name, long size) {
            if (size > limit) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "%s: is past the limit of %,d MB: check that it is the right file",
                        name,
                        limit >> 20));
            }
        }

        @Override
        public int read(char[] buffer, int offset, int length) {
            int count = input.read(CharBuffer.wrap(buffer, offset, length).slice());
            total += Math.max(0, count);
            checkSize(input.name(), total);
            return count;
        }

        @Override
        public void close() {
            input.close();
        }
    }
}
