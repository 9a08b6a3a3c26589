package org.changediag.cli;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.data.DataFiles;
import org.changediag.data.internal.DataFormat.Decimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads data: which columns to take, and whatever the file leaves ambiguous. */
final class DataOptions {
    private enum Unreadable {
        REFUSE,
        MISSING
    }

    private enum Answer {
        YES,
        NO
    }

    @Option(
            names = "--columns",
            paramLabel = "COLUMN",
            split = ",",
            description = "The columns of an observation: names, positions from 1, or ranges such as 3-7.")
    private List<String> columns = List.of();

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "What parts the cells: comma, semicolon, tab, bar, spaces, aligned or none.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    private @Nullable Decimal decimal;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether a line names the columns.")
    private @Nullable Answer header;

    @Option(names = "--skip", paramLabel = "N", description = "Lines to pass over at the top of the data.")
    private int skip;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The data's encoding, such as windows-1251, if it has no byte-order mark.")
    private @Nullable Charset encoding;

    @Option(
            names = "--missing",
            paramLabel = "WORD",
            split = ",",
            description = "More words or numbers that mean a missing value, as in --missing=-999,Bad.")
    private List<String> missing = List.of();

    @Option(
            names = "--unreadable",
            paramLabel = "refuse|missing",
            description =
                    "Stop at a value or a line that cannot be read (the default), or warn and count it as missing.")
    private Unreadable unreadable = Unreadable.REFUSE;

    @Option(
            names = "--tag",
            paramLabel = "COLUMN",
            description = "In a table with one reading a line, the column that names the sensor.")
    private @Nullable String tag;

    @Option(
            names = "--value",
            paramLabel = "COLUMN",
            description = "With --tag and --time, the column of the readings.")
    private @Nullable String value;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet (default: the only one with data).")
    private @Nullable String sheet;

    /** The reader that these options ask for. */
    DataFiles files(Consumer<String> warnings) {
        DataFiles files = DataFiles.defaults()
                .withColumns(columns)
                .withSkip(skip)
                .withEncoding(encoding)
                .withMissing(missing)
                .withUnreadableAsMissing(unreadable == Unreadable.MISSING)
                .withSheet(sheet)
                .withWarnings(warnings);
        if (tag != null && value != null) {
            files = files.withLongTable(tag, value);
        } else if (tag != null || value != null) {
            throw new InvalidInputException("--tag and --value go together: give both, and --time");
        }
        files = delimiter == null ? files : files.withDelimiter(delimiter);
        files = decimal == null ? files : files.withDecimalMark(decimal == Decimal.POINT ? '.' : ',');
        return header == null ? files : files.withHeader(header == Answer.YES);
    }
}
