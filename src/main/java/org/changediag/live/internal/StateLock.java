package org.changediag.live.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a state file to one monitor. The state itself is replaced at each save, so the lock is on an empty file beside
 * it, which stays. The system frees the lock when the process ends, however it ends.
 */
final class StateLock implements AutoCloseable {
    /** Closing any channel to a file frees all this process's locks on it, so none is opened to one that is held. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private StateLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static StateLock take(Path state) {
        try {
            Path real = state.toFile().getCanonicalFile().toPath();
            Path file = real.resolveSibling(real.getFileName() + ".lock");
            if (HELD.add(file)) {
                StateLock lock = null;
                try {
                    lock = tryLock(file);
                } finally {
                    if (lock == null) {
                        HELD.remove(file);
                    }
                }
                if (lock != null) {
                    return lock;
                }
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    state + ": cannot be locked (" + e.getMessage() + "): keep the state in another folder", e);
        }
        throw new InvalidInputException(
                state + ": is in use by another monitor: stop that one, or give this one a state file of its own");
    }

    private static @Nullable StateLock tryLock(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() != null) {
            return new StateLock(file, channel);
        }
        channel.close();
        return null;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(file);
        }
    }
}
