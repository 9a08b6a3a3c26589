package org.changediag.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** What happens when the JVM is told to end, as by Ctrl-C: work that can finish does so, and then drafts are removed. */
public final class Shutdown {
    private static final int GRACE_SECONDS = 20;
    private static final Map<Runnable, CountDownLatch> WORK = new ConcurrentHashMap<>();
    private static final Set<Path> DRAFTS = new HashSet<>();
    private static boolean swept;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::finish, "changediag-shutdown"));
        } catch (IllegalStateException e) {
            // A program's own hook is writing a file, and the JVM waits for that hook.
        }
    }

    private Shutdown() {}

    /** Does work that a shutdown asks to stop, and then waits for. */
    public static void gracefully(Runnable work, Runnable stop) {
        CountDownLatch done = new CountDownLatch(1);
        WORK.put(stop, done);
        try {
            work.run();
        } finally {
            WORK.remove(stop);
            done.countDown();
        }
    }

    /** Creates a file that is to be removed at a shutdown, unless it has been forgotten by then. */
    static synchronized void createDraft(Path draft, FileAttribute<?>... attributes) throws IOException {
        Files.createFile(draft, attributes);
        if (!swept) {
            DRAFTS.add(draft);
        }
    }

    static synchronized void forget(Path draft) {
        DRAFTS.remove(draft);
    }

    private static void finish() {
        try {
            WORK.keySet().forEach(Runnable::run);
            for (CountDownLatch done : WORK.values()) {
                done.await(GRACE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        sweep();
    }

    private static synchronized void sweep() {
        swept = true;
        DRAFTS.forEach(draft -> draft.toFile().delete());
    }
}
