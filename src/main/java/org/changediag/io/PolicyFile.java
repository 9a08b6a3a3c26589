package org.changediag.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.changediag.InvalidInputException;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.internal.Checksum;
import org.changediag.io.internal.Documents;
import org.changediag.io.internal.Fields;
import org.changediag.io.internal.JsonText;
import org.changediag.io.internal.ModelReader;
import org.changediag.io.internal.ModelWriter;
import org.changediag.io.internal.Node;
import org.changediag.io.internal.RecordReader;
import org.changediag.io.internal.RecordWriter;
import org.changediag.io.internal.StoredTypes;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.SensingRule;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the policy file: JSON that holds the model, the settings and the rule, and the same bytes for the
 * same policy. A law, basis, fit or rule of your own is saved if it is a public record of plain data.
 */
public final class PolicyFile {
    /** A policy has the oldest version that can hold its model and its rule. */
    private static final int VERSION = 3;

    private static final String CHECKSUM = "checksum";
    private static final String REMEDY = "restore it from a copy, or make it again with solve";

    private PolicyFile() {}

    public static void write(Policy policy, Path file) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        Object rule = RecordWriter.plain(policy.rule(), Rule.class);
        data.put("format_version", Math.max(ModelWriter.versionOf(policy.problem()), StoredTypes.versionOf(rule)));
        data.put("model", ModelWriter.describe(policy.problem()));
        data.put("settings", RecordWriter.plain(policy.settings(), Map.class));
        data.put("diagnostics", RecordWriter.plain(policy.diagnostics(), Map.class));
        data.put("horizon", policy.horizon().isPresent() ? policy.horizon().getAsInt() : null);
        data.put("rule", rule);
        data.put(CHECKSUM, Checksum.of(data));
        AtomicFiles.write(file, out -> JsonText.write(data, out));
    }

    /** Reads a policy. One that is damaged, or from a later version, is refused and named as such. */
    public static Policy read(Path file) {
        Node root = parse(file);
        Documents.checkVersion(root.find("format_version").orElseThrow(() -> noPolicy(file)), VERSION);
        checkWhole(root, file);
        Fields fields = root.fields("format_version", "model", "settings", "diagnostics", "horizon", "rule", CHECKSUM);
        Problem problem = ModelReader.read(fields.get("model", "the model"), "model", warning -> {});
        Policy policy = Policy.of(problem, RecordReader.read(fields.get("rule", "the rule"), Rule.class));
        Node horizon = fields.get("horizon", "a number, or null");
        if (!horizon.isNull()) {
            policy = policy.withHorizon((int) horizon.wholeNumber(0, Integer.MAX_VALUE));
        }
        for (var setting : fields.get("settings", "a map").entries().entrySet()) {
            policy = policy.withSetting(setting.getKey(), data(setting.getValue()));
        }
        for (var diagnostic : fields.get("diagnostics", "a map").entries().entrySet()) {
            policy = policy.withDiagnostic(diagnostic.getKey(), data(diagnostic.getValue()));
        }
        checkFit(policy, file);
        return policy;
    }

    private static Node parse(Path file) {
        try {
            Node root = Documents.readJson(file);
            if (!root.isMap()
                    || root.find("causes").isPresent()
                    || root.find("states").isPresent()) {
                throw noPolicy(file);
            }
            return root;
        } catch (JsonProcessingException e) {
            if (file.toString().matches("(?i).*\\.ya?ml")) {
                throw noPolicy(file);
            }
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw new InvalidInputException(
                    file + ": the policy is damaged, or this is no policy: its JSON breaks off" + line + ": " + REMEDY,
                    e);
        }
    }

    private static void checkWhole(Node root, Path file) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        root.entries().forEach((key, value) -> data.put(key, value.plain()));
        Object recorded = data.remove(CHECKSUM);
        if (!Checksum.of(data).equals(recorded)) {
            throw damaged(file, "its content does not match its checksum");
        }
    }

    /** Tries the rule on the way from no change to a few causes, which crosses the band where it uses its numbers. */
    private static void checkFit(Policy policy, Path file) {
        Problem problem = policy.problem();
        int causes = problem.causeCount();
        for (int cause : new int[] {1, (causes + 1) / 2, causes}) {
            for (double doubt = 1; doubt > 1e-4; doubt /= 2) {
                double[] probabilities = new double[causes + 1];
                Arrays.fill(probabilities, doubt / 4 / causes);
                probabilities[0] = 0.75 * doubt;
                probabilities[cause] += 1 - doubt;
                if (!decides(policy, Posterior.of(problem, 0, probabilities))) {
                    throw damaged(file, "its rule does not fit its model");
                }
            }
        }
    }

    private static boolean decides(Policy policy, Posterior posterior) {
        try {
            double[] memory = policy.newMemory();
            int decision = policy.decide(posterior, memory);
            if (policy.rule() instanceof SensingRule) {
                policy.read(posterior, memory);
            }
            return decision >= Rule.GO_ON && decision <= policy.problem().causeCount();
        } catch (RuntimeException e) {
            return false;
        }
    }

    /** A setting or a diagnostic as the solver gave it: with lists for arrays, and numbers for their stand-ins. */
    @SuppressWarnings("NullAway")
    private static Object data(Node node) {
        if (node.isMap()) {
            Map<String, Object> map = new LinkedHashMap<>();
            node.entries().forEach((key, entry) -> map.put(key, data(entry)));
            return Collections.unmodifiableMap(map);
        }
        if (node.isList()) {
            return node.items().stream().map(PolicyFile::data).toList();
        }
        return RecordReader.isNotFinite(node) ? Double.valueOf(node.text()) : node.plain();
    }

    private static InvalidInputException damaged(Path file, String how) {
        return new InvalidInputException(file + ": the policy is damaged: " + how + ": " + REMEDY);
    }

    private static InvalidInputException noPolicy(Path file) {
        return new InvalidInputException(
                file + ": is not a policy, or is a damaged one: make a policy from a model with `Solver.solve`");
    }
}
