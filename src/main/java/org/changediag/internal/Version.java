package org.changediag.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version of this build. */
public final class Version {
    private Version() {}

    /** Such as "0.3.0", with " (commit 2bf8cb0)" where the build knew its commit; or "development" outside a jar. */
    public static String current() {
        String release = Version.class.getPackage().getImplementationVersion();
        if (release == null) {
            return "development";
        }
        try (InputStream file = Version.class.getResourceAsStream("commit")) {
            String commit = file == null ? "" : new String(file.readAllBytes(), StandardCharsets.UTF_8).strip();
            return commit.isEmpty() ? release : release + " (commit " + commit + ")";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
