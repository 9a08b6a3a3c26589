package org.changediag.plot.internal;

import java.awt.Color;
import java.util.Arrays;
import org.changediag.boundary.internal.PolicyProbe;
import org.changediag.boundary.internal.Simplex;
import org.changediag.model.Problem;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.policy.internal.ThresholdRule;
import org.jspecify.annotations.Nullable;

/**
 * What a picture of regions shows.
 *
 * @param overlay a second rule, of which only the boundary is drawn
 * @param regimes the corners of the simplex, or of the face of it that is shown
 */
public record Scene(
        String title,
        PolicyProbe rule,
        @Nullable PolicyProbe overlay,
        int[] regimes,
        @Nullable Track track) {
    Problem problem() {
        return rule.problem();
    }

    /** The posterior that has these shares at the corners shown. */
    double[] posterior(double[] shares) {
        return Simplex.onFace(rule.size(), regimes, shares);
    }

    String name(int regime) {
        return Style.name(problem(), regime);
    }

    /** A cause keeps its own colour where there are enough; otherwise those of the face take the first ones. */
    Color colour(int cause) {
        if (cause == 0) {
            return Style.INK;
        } else if (problem().causeCount() <= Style.COLOURS) {
            return Style.colour(cause - 1);
        }
        int place = Arrays.stream(regimes)
                .filter(regime -> regime > 0)
                .boxed()
                .toList()
                .indexOf(cause);
        return place < 0 ? Style.GREY : Style.colour(place);
    }

    /** The method of a rule, as a legend names it. */
    public static String method(PolicyProbe probe) {
        Rule rule = probe.policy().rule();
        String method = String.valueOf(probe.policy().settings().getOrDefault("method", "custom"));
        boolean keptThreshold =
                method.equals("regression") && (rule instanceof ThresholdRule || rule instanceof HysteresisRule);
        return keptThreshold ? "threshold" : Style.shortened(method);
    }
}
