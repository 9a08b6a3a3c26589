package org.changediag.data.internal;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a data file. Whatever is null is found from the file.
 *
 * @param skip the number of lines to pass over unread
 * @param missing more words and numbers that mean a missing value
 * @param lenient whether what cannot be read counts as missing
 * @param emptyRows whether a row with no value counts, and is not passed over
 */
public record DataFormat(
        @Nullable Delimiter delimiter,
        @Nullable Decimal decimal,
        @Nullable Boolean header,
        @Nullable Charset encoding,
        int skip,
        List<String> missing,
        boolean lenient,
        @Nullable String sheet,
        @Nullable LongTable longTable,
        boolean emptyRows) {
    public DataFormat withDelimiter(Delimiter other) {
        return new DataFormat(other, decimal, header, encoding, skip, missing, lenient, sheet, longTable, emptyRows);
    }

    /** The format of a long table's own lines, whose values may be anything. */
    public DataFormat ofReadings() {
        return new DataFormat(delimiter, decimal, header, encoding, skip, missing, true, sheet, null, false);
    }

    /** The decimal mark. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** The columns of a table with one reading a line: the one that names the sensor, and the one with its value. */
    public record LongTable(String tag, String value) {}
}
