package org.changediag.io.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.model.Chain;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.jspecify.annotations.Nullable;

/** The entries {@code evidence} and {@code recorded} of a model file, which hold what was learnt from recordings. */
@SuppressWarnings("deprecation")
final class FittedEntries {
    private static final String FITTED_TO = "fitted_to";

    private FittedEntries() {}

    static void describe(Problem problem, Map<String, Object> data) {
        if (problem.hasOwnEvidence()) {
            data.put("evidence", RecordWriter.named(problem.evidence(), RecordWriter.TYPE));
        }
        problem.recorded().ifPresent(recorded -> {
            Map<Object, @Nullable Object> entry = new LinkedHashMap<>();
            entry.put(FITTED_TO, fingerprint(problem));
            entry.putAll((Map<?, ?>) Objects.requireNonNull(RecordWriter.plain(recorded, Recorded.class)));
            data.put("recorded", entry);
        });
    }

    /** The problem with the entries. Held-out runs say nothing of laws that have been edited since, and are dropped. */
    static Problem read(Problem problem, Fields model, Consumer<String> warnings) {
        Problem weighed = model.find("evidence")
                .map(node -> problem.toBuilder()
                        .evidence(RecordReader.read(node, Evidence.class))
                        .build())
                .orElse(problem);
        Node node = model.find("recorded").orElse(null);
        if (node == null) {
            return weighed;
        }
        if (node.find(FITTED_TO).map(Node::text).equals(Optional.of(fingerprint(weighed)))) {
            Recorded recorded = RecordReader.record(node.without(FITTED_TO), Recorded.class);
            return node.checked(() -> weighed.toBuilder().recorded(recorded).build());
        } else if (weighed.hasOwnEvidence()) {
            throw node.complaint(
                    "was made for other laws, causes or evidence than the file now has: undo that edit, fit"
                            + " the model again, or delete evidence and recorded to use the laws alone");
        }
        warnings.accept(node.locate("the laws, the correction or the evidence changed after the fit, so the recorded"
                + " runs were left out, and all figures are only about the laws: delete recorded to silence this"));
        return weighed;
    }

    /** Of all that the evidence in a held-out run depends on. */
    private static String fingerprint(Problem problem) {
        Chain chain = problem.chain();
        LawWriter laws = new LawWriter(List.of());
        return Checksum.of(Map.of(
                "laws",
                IntStream.range(0, chain.stateCount())
                        .mapToObj(state -> laws.describe(chain.law(state), state == 0 ? null : chain.law(0)))
                        .toList(),
                "correction",
                CorrectionEntry.describe(problem.correction()),
                "evidence",
                problem.hasOwnEvidence() ? RecordWriter.named(problem.evidence(), RecordWriter.TYPE) : Map.of()));
    }
}
