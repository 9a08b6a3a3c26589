package org.changediag.data.internal.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.ZipException;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.DataFormat;
import org.jspecify.annotations.Nullable;

/**
 * The characters of a file or a pipe, however they were saved: gzipped or not, in UTF-8, UTF-16 or UTF-32, with or
 * without a byte-order mark. Bytes that are not UTF-8 are read as Windows-1252. It never waits for more input than the
 * next character needs.
 */
public final class TextInput implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final String name;
    private final InputStream source;
    private final @Nullable Charset declared;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
    private InputStream in;
    private @Nullable CharsetDecoder decoder;
    private boolean guessed;
    private boolean ended;
    private @Nullable Path regularFile;
    private Runnable beforeRead = () -> {};
    private Closeable companion = () -> {};

    /**
     * Reads from a stream, of which nothing is taken until the first read.
     *
     * @param name what messages call the input
     * @param declared the encoding of input that has no byte-order mark, or null to find it
     */
    public TextInput(String name, InputStream source, @Nullable Charset declared) {
        this.name = name;
        this.source = source;
        this.declared = declared;
        in = source;
    }

    public static TextInput open(Path file, @Nullable Charset declared) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": is a folder: give a file name");
        }
        try {
            // Unlike Files.newInputStream, this one can tell how much a named pipe holds.
            TextInput input = new TextInput(file.toString(), new FileInputStream(file.toFile()), declared);
            input.regularFile = Files.isRegularFile(file) && !file.startsWith("/dev") ? file : null;
            return input;
        } catch (IOException e) {
            String why = Files.exists(file) ? "cannot be read: check its permissions" : "no such file: check the name";
            throw new InvalidInputException(file + ": " + why, e);
        }
    }

    /** Opens a data file, or standard input for "-". */
    public static TextInput openData(Path file, DataFormat format) {
        return file.toString().equals("-")
                ? new TextInput("standard input", System.in, format.encoding())
                : open(file, format.encoding());
    }

    public String name() {
        return name;
    }

    /** The start of a message about a line. */
    public String place(long line) {
        return name + ", line " + line + ": ";
    }

    /** The file, where the input is one that can be read again. */
    public Optional<Path> file() {
        return Optional.ofNullable(regularFile);
    }

    /** How much of a file has been read, from 0 to 1, or NaN for a pipe. */
    public double shareRead() {
        try {
            return regularFile != null && source instanceof FileInputStream file
                    ? (double) file.getChannel().position() / Files.size(regularFile)
                    : Double.NaN;
        } catch (IOException e) {
            return Double.NaN;
        }
    }

    /** Sets what to do before each read, which may have to wait. */
    public void beforeEachRead(Runnable action) {
        beforeRead = action;
    }

    /** Names something else that reads the file, and is to be closed with it. */
    public void closeWith(Closeable other) {
        companion = other;
    }

    /** Whether the input is a zip archive, as a workbook is. Ask before the first read. */
    public boolean isZip() {
        try {
            return startsWith('P', 'K', 3, 4);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private UncheckedIOException unreadable(IOException cause) {
        return new UncheckedIOException(name + ": cannot be read: " + cause.getMessage(), cause);
    }

    /** Whether any byte so far was not UTF-8, and was taken for Windows-1252. */
    public boolean guessedCodePage() {
        return guessed;
    }

    /** Whether a read is sure not to wait. On a pipe whose writer has paused or finished, it is false. */
    public boolean ready() {
        try {
            return regularFile != null || bytes.remaining() > 3 || source.available() > 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Reads at least one character into an empty buffer of two or more, and returns their number, or -1 at the end. */
    public int read(CharBuffer chars) {
        beforeRead.run();
        try {
            if (decoder == null) {
                decoder = start().newDecoder();
            }
            while (true) {
                CoderResult result = decoder.decode(bytes, chars, ended);
                if (result.isError() && chars.hasRemaining()) {
                    chars.put(codePageCharacter(decoder.charset()));
                } else if (chars.position() > 0) {
                    return chars.position();
                } else if (ended) {
                    return -1;
                } else {
                    ended = !fill();
                }
            }
        } catch (ZipException | EOFException e) {
            throw refusal("is a damaged or unfinished gzip file, or has other text after its end: make it again");
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private char codePageCharacter(Charset charset) {
        if (declared != null || !charset.equals(StandardCharsets.UTF_8)) {
            throw refusal("is not valid " + charset + " text: save it as UTF-8");
        }
        guessed = true;
        return new String(new byte[] {bytes.get()}, WINDOWS).charAt(0);
    }

    /** Unpacks gzip, drops a byte-order mark, and finds the encoding. */
    private Charset start() throws IOException {
        if (startsWith(0x1f, 0x8b)) {
            byte[] start = Arrays.copyOf(bytes.array(), bytes.limit());
            bytes.limit(0);
            in = new Gunzip(new SequenceInputStream(new ByteArrayInputStream(start), source));
        }
        if (startsWith('P', 'K', 3, 4)) {
            throw refusal(
                    "is a workbook or a zip archive, not text: unpack it, or give a workbook of data as a plain .xlsx file");
        } else if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
            throw refusal("is an .xls workbook, or one with a password: save it as plain .xlsx or as CSV");
        }
        if (skip(0xef, 0xbb, 0xbf)) {
            return StandardCharsets.UTF_8;
        } else if (skip(0xff, 0xfe)) {
            return skip(0, 0) ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        } else if (skip(0xfe, 0xff)) {
            return StandardCharsets.UTF_16BE;
        } else if (skip(0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        } else if (declared != null) {
            return declared;
        } else if (holds(2) && (bytes.get(0) == 0) != (bytes.get(1) == 0)) {
            return bytes.get(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private boolean skip(int... mark) throws IOException {
        boolean found = startsWith(mark);
        bytes.position(bytes.position() + (found ? mark.length : 0));
        return found;
    }

    private boolean startsWith(int... mark) throws IOException {
        for (int i = 0; i < mark.length; i++) {
            if (!holds(i + 1) || bytes.get(bytes.position() + i) != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(int count) throws IOException {
        while (bytes.remaining() < count) {
            if (!fill()) {
                return false;
            }
        }
        return true;
    }

    private boolean fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        return count >= 0;
    }

    private InvalidInputException refusal(String why) {
        return new InvalidInputException(name + ": " + why);
    }

    @Override
    public void close() {
        try {
            companion.close();
            in.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
