package org.changediag.plot;

import java.nio.file.Path;

/** A finished picture. Only this library implements the interface, and it may gain methods. */
public interface Figure {
    /** The picture as one SVG element, fit for a file of its own or for a place in an HTML page. */
    String svg();

    /** The picture as the bytes of a PNG file, at twice its nominal size. */
    byte[] png();

    /** Writes SVG, PNG or PDF, as the file's name ends. */
    void save(Path file);
}
