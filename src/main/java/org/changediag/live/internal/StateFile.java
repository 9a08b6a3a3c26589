package org.changediag.live.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.internal.Checksum;
import org.changediag.io.internal.ModelWriter;
import org.changediag.io.internal.RecordReader;
import org.changediag.io.internal.RecordWriter;
import org.changediag.live.internal.History.Seen;
import org.changediag.model.Evidence;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The saved state of a run, as lines of JSON: a header, a line for each stream and one for the last rows of each, and a checksum. Streams are written and read
 * one at a time, so that saving needs little memory.
 */
final class StateFile {
    private static final int VERSION = 3;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .addModule(new SimpleModule()
                    .addSerializer(Evidence.class, new EvidenceWriter())
                    .addDeserializer(Evidence.class, new EvidenceReader()))
            .build();

    private final Path file;
    private final String policy;
    private final Options options;

    /** The options that a resumed run must share with the saved one. */
    record Options(boolean stream, boolean time, boolean restart) {
        @Override
        public String toString() {
            return (stream ? "with" : "without") + " `DataFiles.withStream`, " + (time ? "with" : "without")
                    + " `DataFiles.withTime` and " + (restart ? "with" : "without") + " `Monitors.Builder.restart`";
        }
    }

    private record Header(
            int formatVersion,
            String policy,
            Options options,
            Seen allRows,
            Seen latestRows,
            int streams,
            int tails,
            FollowedFile.@Nullable Position position) {}

    /** What a stream has learnt is stored as the evidence of a model is. */
    private static final class EvidenceWriter extends JsonSerializer<Evidence> {
        @Override
        public void serialize(Evidence evidence, JsonGenerator out, SerializerProvider provider) throws IOException {
            provider.defaultSerializeValue(RecordWriter.plain(evidence, Evidence.class), out);
        }
    }

    private static final class EvidenceReader extends JsonDeserializer<Evidence> {
        @Override
        public Evidence deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return RecordReader.read(context.readTree(in).toString(), "the state", Evidence.class);
        }
    }

    StateFile(Path file, Policy policy, Options options) {
        AtomicFiles.checkWritable(file);
        this.file = file;
        this.options = options;
        this.policy = Checksum.of(Map.of(
                "model", ModelWriter.describe(policy.problem()),
                "horizon", policy.horizon().orElse(-1),
                "rule", Objects.requireNonNull(RecordWriter.plain(policy.rule(), Rule.class))));
    }

    void write(Streams streams, History history) {
        Header header = new Header(
                VERSION,
                policy,
                options,
                history.all.seen(List.of()),
                history.latest.seen(history.unfinished),
                streams.count(),
                history.tails.size(),
                history.position);
        AtomicFiles.write(file, out -> {
            CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32());
            try (JsonGenerator generator = JSON.createGenerator(checked)) {
                generator.setRootValueSeparator(null);
                generator.writeObject(header);
                for (Iterator<Streams.Saved> saved = streams.save(); saved.hasNext(); ) {
                    generator.writeRaw('\n');
                    generator.writeObject(saved.next());
                }
                for (Map.Entry<String, Tail> tail : history.tails.entrySet()) {
                    generator.writeRaw('\n');
                    generator.writeObject(tail.getValue().save(tail.getKey()));
                }
            }
            out.write(trailer(checked.getChecksum().getValue()));
        });
    }

    private static byte[] trailer(long checksum) {
        return ("\n{\"checksum\":\"" + HexFormat.of().toHexDigits((int) checksum) + "\"}\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Restores the streams, and the history of their rows. An absent or empty file is a fresh start. */
    void read(Streams streams, History history) {
        if (file.toFile().length() == 0) {
            return;
        }
        try (JsonParser parser = JSON.createParser(file.toFile())) {
            checkVersion(parser);
            checkWhole();
        } catch (IOException e) {
            throw damaged(e);
        }
        try (JsonParser parser = JSON.createParser(file.toFile())) {
            Header header = parser.readValueAs(Header.class);
            checkSameRun(header);
            for (int i = 0; i < header.streams; i++) {
                streams.restore(parser.readValueAs(Streams.Saved.class));
            }
            for (int i = 0; i < header.tails; i++) {
                Tail.Saved tail = parser.readValueAs(Tail.Saved.class);
                history.tails.put(tail.stream(), new Tail(tail));
            }
            history.all = new History.Tally(header.allRows);
            history.latest = new History.Tally(header.latestRows);
            history.unfinished = Objects.requireNonNullElse(header.latestRows.unfinished(), List.of());
            history.position = header.position;
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** Where a followed file was left, or null if the state does not say. Any damage is reported when it is read whole. */
    static FollowedFile.@Nullable Position position(Path state) {
        try (JsonParser parser = JSON.createParser(state.toFile())) {
            Header header = parser.readValueAs(Header.class);
            return header == null ? null : header.position;
        } catch (IOException e) {
            return null;
        }
    }

    private void checkVersion(JsonParser parser) throws IOException {
        parser.nextToken();
        if ("format_version".equals(parser.nextFieldName()) && parser.nextIntValue(0) > VERSION) {
            throw new InvalidInputException(file + ": the state is from a later version of changediag: upgrade it");
        }
    }

    private void checkWhole() throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            in.skipNBytes(Files.size(file) - trailer(0).length);
            if (!Arrays.equals(trailer(in.getChecksum().getValue()), in.readAllBytes())) {
                throw new IOException("the content does not match its checksum");
            }
        }
    }

    private void checkSameRun(Header header) {
        if (!header.policy.equals(policy)) {
            throw new InvalidInputException(
                    file + ": the state was saved under another policy: use that policy, or another state file");
        } else if (!header.options.equals(options)) {
            throw new InvalidInputException(
                    file + ": the state was saved " + header.options + ": resume it so, or use another state file");
        }
    }

    private InvalidInputException damaged(IOException cause) {
        return new InvalidInputException(
                file
                        + ": is not a monitor's state, or is a damaged one: restore it from a copy, or name a new file to"
                        + " start afresh",
                cause);
    }
}
