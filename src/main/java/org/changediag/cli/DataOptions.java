package org.changediag.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.changediag.data.DataFiles;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.DataReader;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.TextInput;
import org.changediag.internal.Checks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads data: which columns to take, and whatever the file leaves ambiguous. */
final class DataOptions {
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

    /** Opens a file, or standard input for "-". */
    TextInput open(Path file) {
        return file.toString().equals("-")
                ? new TextInput("standard input", System.in, encoding)
                : TextInput.open(file, encoding);
    }

    /** Reads the wanted columns, except that --columns overrides those of the observation. */
    DataReader reader(TextInput input, Columns wanted, Consumer<String> warnings) {
        return new DataReader(
                input,
                format(),
                columns.isEmpty() ? wanted : new Columns(columns, wanted.outcomes(), wanted.labels()),
                warnings);
    }

    private DataFormat format() {
        Checks.between("--skip", skip, 0, Integer.MAX_VALUE);
        Boolean headed = header == null ? null : Boolean.valueOf(header == Answer.YES);
        return new DataFormat(delimiter == null ? null : Delimiter.named(delimiter), decimal, headed, encoding, skip);
    }

    /** The reader that these options ask for. */
    DataFiles files(Consumer<String> warnings) {
        DataFiles files = DataFiles.defaults()
                .withColumns(columns)
                .withSkip(skip)
                .withEncoding(encoding)
                .withWarnings(warnings);
        files = delimiter == null ? files : files.withDelimiter(delimiter);
        files = decimal == null ? files : files.withDecimalMark(decimal == Decimal.POINT ? '.' : ',');
        return header == null ? files : files.withHeader(header == Answer.YES);
    }
}
