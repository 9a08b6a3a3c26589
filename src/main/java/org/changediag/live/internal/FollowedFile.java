package org.changediag.live.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A log that is followed by its name. Rotation makes it a series of files, each of which is read as an input of its own.
 * A file that was renamed or copied is found again in the same folder, by its bytes.
 */
public final class FollowedFile {
    final Path path;

    /** The latest line that named the columns, with one character a byte, or empty. */
    private volatile String header = "";

    /** So many rows of a file have been read. The components' names are part of the state file's format. */
    record Position(FileMark file, long rows, String header) {}

    FollowedFile(Path path, @Nullable Position saved) {
        this.path = path;
        header = saved == null ? "" : saved.header;
    }

    /** The bytes with which following would begin, from which the columns can be known before there is a policy. */
    public static InputStream preview(Path path, @Nullable Path state) {
        Position saved = state == null ? null : StateFile.position(state);
        FollowedFile log = new FollowedFile(path, saved);
        return log.open(Objects.requireNonNullElse(saved == null ? null : log.find(saved.file), path));
    }

    GrowingFile open(Path file) {
        try {
            return new GrowingFile(this, file);
        } catch (IOException e) {
            String why = Files.exists(file) ? "cannot be read: check its permissions" : "no such file: check the name";
            throw new InvalidInputException(file + ": " + why, e);
        }
    }

    Position position(GrowingFile file, long rows) {
        return new Position(file.mark(), rows, header);
    }

    void useHeaderOf(GrowingFile file) {
        header = file.firstLine();
    }

    /** The line to put before a file's first: the header, if this is no line of JSON and has few of its words. */
    String headerFor(String line) {
        List<String> names = words(header);
        long shared = words(line).stream().filter(names::contains).count();
        boolean own = line.isEmpty()
                || line.equals(header)
                || line.startsWith("{")
                || (shared > 0 && 2 * shared >= names.size());
        return own || header.isEmpty() ? "" : header + "\n";
    }

    private static List<String> words(String line) {
        return Pattern.compile("\\W+")
                .splitAsStream(line.toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }

    /** Whether the name now stands for another file, which its writer has begun. */
    boolean hasMovedOnFrom(FileMark mark) {
        return !FileMark.keyOf(path).equals(mark.key()) && path.toFile().length() > 0;
    }

    /** The file that holds what was read: the same one under any name, or else a copy with a name like the log's. */
    @Nullable
    Path find(FileMark mark) {
        String stem = String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        Stream<Path> same = Stream.concat(Stream.of(path), siblings())
                .filter(file -> FileMark.keyOf(file).equals(mark.key()));
        Stream<Path> copies = Stream.concat(
                Stream.of(path),
                siblings()
                        .filter(file -> String.valueOf(file.getFileName()).startsWith(stem))
                        .sorted(Comparator.comparingLong(FollowedFile::modified).reversed()));
        return Stream.concat(same, copies).filter(mark::fits).findFirst().orElse(null);
    }

    /** The next to read after a file: the oldest later one whose name differs only in its digits, or else the log's own. */
    Path after(FileMark finished) {
        Path old = find(finished);
        if (old == null || old.equals(path)) {
            return path;
        }
        return siblings()
                .filter(file -> withoutDigits(file).equals(withoutDigits(old)) && modified(file) > modified(old))
                .min(Comparator.comparingLong(FollowedFile::modified))
                .orElse(path);
    }

    /** The name, with a 0 for each number that rotation may have added to the log's. */
    private String withoutDigits(Path file) {
        String name = String.valueOf(file.getFileName());
        String own = String.valueOf(path.getFileName());
        int shared = Arrays.mismatch(name.toCharArray(), own.toCharArray());
        return shared < 0
                ? name
                : name.substring(0, shared) + name.substring(shared).replaceAll("\\d+", "0");
    }

    private Stream<Path> siblings() {
        File folder = path.toAbsolutePath().toFile().getParentFile();
        return Stream.ofNullable(folder == null ? null : folder.list())
                .flatMap(Arrays::stream)
                .map(path::resolveSibling)
                .filter(file -> !file.equals(path) && Files.isRegularFile(file));
    }

    private static long modified(Path file) {
        return file.toFile().lastModified();
    }
}
