package org.changediag.internal;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file whole or not at all: an earlier version survives a failure or a kill. The new version keeps the old
 * one's permissions, and a link stays a link. Standard output, which is also called "-", a device and a pipe are
 * written to, and never replaced.
 */
public final class AtomicFiles {
    private static final int MOST_LINKS = 40;
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    private AtomicFiles() {}

    /** Writes the bytes of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Whether what is written there would mix with what the process prints. */
    public static boolean isStandardOutput(Path file) {
        return file.toString().equals("-") || (isSame(file, STANDARD_OUTPUT) && !isSame(file, Path.of("/dev/null")));
    }

    /** Refuses a place that cannot be written, by trying it. Call it before long work whose result goes there. */
    public static void checkWritable(Path file) {
        try {
            Path target = replaceable(file);
            if (target != null) {
                discard(draftFor(target));
            }
        } catch (IOException e) {
            throw new InvalidInputException(file + ": cannot be written (" + reason(e) + "): choose another place", e);
        }
    }

    /** Also refuses to write over a file that the work reads. */
    public static void checkWritable(Path file, List<Path> inputs) {
        if (Files.isRegularFile(file)
                && !file.toString().equals("-")
                && inputs.stream().anyMatch(input -> isSame(file, input))) {
            throw new InvalidInputException(file + ": is also an input, and would be lost: give another name");
        }
        checkWritable(file);
    }

    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static void write(Path file, Content content) {
        try {
            Path target = replaceable(file);
            if (target != null) {
                replace(target, content);
            } else if (isStandardOutput(file)) {
                fill(new FileOutputStream(FileDescriptor.out), content);
            } else {
                try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
                    fill(out, content);
                }
            }
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(file + ": no permission to write: choose another place", e);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be written: " + reason(e), e);
        }
    }

    /** The file at the end of any links, which need not exist, or null where there is only something to write to. */
    private static @Nullable Path replaceable(Path file) throws IOException {
        if (isStandardOutput(file)) {
            return null;
        } else if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": is a folder: give a file name");
        }
        Path target = file.toAbsolutePath();
        for (int links = 0; !isDescriptor(target) && Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new InvalidInputException(file + ": is a link that leads back to itself: remove it");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (!Files.isDirectory(target.resolveSibling(""))) {
            throw new InvalidInputException(file + ": its folder does not exist: create it, or choose another place");
        }
        try {
            boolean regular =
                    Files.readAttributes(target, BasicFileAttributes.class).isRegularFile();
            if (isReadOnly(target)) {
                throw new InvalidInputException(file + ": is read-only: make it writable, or give another name");
            }
            return regular && !isDescriptor(target) ? target : null;
        } catch (NoSuchFileException e) {
            return target;
        }
    }

    /** A name for a file that the process already has open, such as /dev/fd/3. */
    private static boolean isDescriptor(Path file) {
        return file.toString().matches("/(dev|proc/[^/]+)/fd/\\d+");
    }

    /** The superuser may write anything, but should not replace what was marked as not to be written. */
    private static boolean isReadOnly(Path file) throws IOException {
        PosixFileAttributes attributes = posix(file);
        return !Files.isWritable(file)
                || (attributes != null
                        && !PosixFilePermissions.toString(attributes.permissions())
                                .contains("w"));
    }

    private static void replace(Path file, Content content) throws IOException {
        Path draft = draftFor(file);
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                fill(Channels.newOutputStream(channel), content);
                channel.force(true);
            }
            keepAttributes(file, draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            syncFolderOf(file);
        } finally {
            discard(draft);
        }
    }

    /** Until its folder is on the disk, a power cut can undo a move. */
    private static void syncFolderOf(Path file) {
        try (FileChannel folder = FileChannel.open(file.getParent(), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (IOException e) {
            // Windows cannot open a folder, and some file systems cannot sync one. The file is in place all the same.
        }
    }

    /** The content may close the stream that it is given, which leaves the real one open. */
    private static void fill(OutputStream out, Content content) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        content.writeTo(buffered);
        buffered.flush();
    }

    /** The draft of a file that exists is private until it is whole. */
    private static Path draftFor(Path file) throws IOException {
        String mark = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = file.resolveSibling(".changediag-" + mark + ".part");
        if (posix(file) == null) {
            Shutdown.createDraft(draft);
        } else {
            Shutdown.createDraft(
                    draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        return draft;
    }

    private static void discard(Path draft) throws IOException {
        Files.deleteIfExists(draft);
        Shutdown.forget(draft);
    }

    private static void keepAttributes(Path file, Path draft) throws IOException {
        PosixFileAttributes old = posix(file);
        if (old != null) {
            PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            try {
                view.setPermissions(old.permissions());
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (FileSystemException e) {
                // Only the superuser may give a file away, and some file systems keep no owners.
            }
        }
    }

    /** Null where the file is absent, or its system has no such attributes. */
    private static @Nullable PosixFileAttributes posix(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return view == null || !Files.exists(file) ? null : view.readAttributes();
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }

    /** The system's words, without the name of the draft. */
    private static String reason(IOException failure) {
        if (failure instanceof FileSystemException own && own.getReason() == null) {
            return failure instanceof AccessDeniedException ? "no permission to write" : "its folder takes no new file";
        }
        return String.valueOf(failure instanceof FileSystemException own ? own.getReason() : failure.getMessage());
    }
}
