package org.changediag.internal;

/** Hears how far a named phase of work has come. A phase ends when done reaches total. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (phase, done, total) -> {};

    void update(String phase, long done, long total);
}
