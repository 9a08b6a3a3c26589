package org.changediag.io.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.model.Correction;

/** The entry {@code correction} of a model file. */
final class CorrectionEntry {
    private CorrectionEntry() {}

    static Correction read(Node node) {
        Fields fields = node.fields("autoregression", "tempering", "clip");
        Correction correction = fields.find("autoregression")
                .map(CorrectionEntry::autoregression)
                .orElse(Correction.none());
        correction = with(correction, fields, "tempering", Correction::withTempering);
        return with(correction, fields, "clip", Correction::withClip);
    }

    private static Correction autoregression(Node node) {
        Fields fields = node.fields("centre", "coefficients");
        double[] centre = fields.get("centre", "one number a column").numbers();
        double[][] coefficients = fields.get("coefficients", "a row a lag, with one number a column")
                .rows();
        return node.checked(() -> Correction.none().withAutoregression(centre, coefficients));
    }

    private static Correction with(
            Correction start, Fields fields, String key, BiFunction<Correction, Double, Correction> change) {
        return fields.find(key)
                .map(node -> {
                    double value = node.number();
                    return node.checked(() -> change.apply(start, value));
                })
                .orElse(start);
    }

    static Map<String, Object> describe(Correction correction) {
        Map<String, Object> data = new LinkedHashMap<>();
        if (correction.lags() > 0) {
            Map<String, Object> autoregression = new LinkedHashMap<>();
            autoregression.put("centre", row(correction, correction::centre));
            autoregression.put(
                    "coefficients",
                    IntStream.rangeClosed(1, correction.lags())
                            .mapToObj(lag -> row(correction, column -> correction.coefficient(lag, column)))
                            .toList());
            data.put("autoregression", autoregression);
        }
        if (correction.tempering() < 1) {
            data.put("tempering", correction.tempering());
        }
        if (Double.isFinite(correction.clip())) {
            data.put("clip", correction.clip());
        }
        return data;
    }

    private static double[] row(Correction correction, IntToDoubleFunction value) {
        return IntStream.range(0, correction.columns()).mapToDouble(value).toArray();
    }
}
