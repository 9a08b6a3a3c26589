package org.changediag.io.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.changediag.law.Law;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.law.internal.Family;
import org.changediag.law.internal.Gaussian;
import org.changediag.law.internal.Product;
import org.changediag.law.internal.ScalarLaw;

/**
 * A law as the model file sees it where all its columns are of one family.
 *
 * @param values each parameter, with one number a column; a correlated Gaussian has only its mean here
 */
record LawParameters(Family family, Map<String, double[]> values) {
    static Optional<LawParameters> of(Law law) {
        Map<String, double[]> values = new LinkedHashMap<>();
        if (law instanceof Gaussian gaussian) {
            values.put("mean", gaussian.mean());
            values.put("sd", gaussian.sd());
            return Optional.of(new LawParameters(Family.GAUSSIAN, values));
        }
        if (law instanceof CorrelatedGaussian gaussian) {
            return Optional.of(new LawParameters(Family.GAUSSIAN, Map.of("mean", gaussian.mean())));
        }
        List<Law> parts = Product.partsOf(law);
        if (!(parts.get(0) instanceof ScalarLaw first)
                || !parts.stream().allMatch(part -> part instanceof ScalarLaw own && own.family() == first.family())) {
            return Optional.empty();
        }
        for (String name : first.family().parameters()) {
            int index = values.size();
            values.put(
                    name,
                    parts.stream()
                            .mapToDouble(part -> ((ScalarLaw) part).values()[index])
                            .toArray());
        }
        return Optional.of(new LawParameters(first.family(), values));
    }
}
