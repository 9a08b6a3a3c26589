package org.changediag;

/** Hears how far a computation has come. Give one to {@link Execution#withProgress}. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (phase, done, total) -> {};

    /** A phase has a name in words, such as "evaluating". It ends when done reaches total. */
    void update(String phase, long done, long total);
}
