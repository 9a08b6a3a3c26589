package org.changediag.experiment;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;

/** The finished cells of a study, with their policies. Each file appears whole or not at all, so a kill loses none. */
record CellStore(Path folder, Consumer<String> warnings) {
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    /** A short name for some bytes. */
    static String digest(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The result of a cell that has finished, unless its file is damaged. */
    Optional<Measurements> result(String id) {
        Path file = resultFile(id);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            JsonNode stored = JSON.readTree(file.toFile());
            int version = stored.path("format_version").asInt();
            if (version > Measurements.FORMAT_VERSION) {
                throw new InvalidInputException(file + ": has format_version " + version
                        + ", from a later changediag: upgrade, or choose another folder");
            }
            if (version > 0) {
                return Optional.of(JSON.treeToValue(stored, Measurements.class));
            }
        } catch (JacksonException | CharConversionException e) {
            // Damaged, as a file with no version is.
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be read: " + e.getMessage(), e);
        }
        warnings.accept(file + ": is damaged, so its cell is run again");
        return Optional.empty();
    }

    /** The policy of a finished cell, unless its file was removed. */
    Optional<Policy> policy(String id) {
        return Optional.of(policyFile(id)).filter(Files::exists).map(PolicyFile::read);
    }

    void save(String id, Policy policy, Measurements result) {
        PolicyFile.write(policy, policyFile(id));
        // The result goes last: it marks the cell as finished.
        AtomicFiles.write(resultFile(id), out -> out.write(JSON.writeValueAsBytes(result)));
    }

    private Path resultFile(String id) {
        return folder.resolve(id + ".json");
    }

    private Path policyFile(String id) {
        return folder.resolve(id + ".policy.json");
    }
}
