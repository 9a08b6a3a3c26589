package org.changediag.data.internal;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a data file. Whatever is null is found from the file.
 *
 * @param skip the number of lines to pass over unread
 */
public record DataFormat(
        @Nullable Delimiter delimiter,
        @Nullable Decimal decimal,
        @Nullable Boolean header,
        @Nullable Charset encoding,
        int skip) {
    public static final DataFormat DETECT = new DataFormat(null, null, null, null, 0);

    /** The decimal mark. */
    public enum Decimal {
        POINT,
        COMMA
    }
}
