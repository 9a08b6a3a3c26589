package org.changediag.basis.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;

/** The features of several bases, one after another. */
public record Combined(List<Basis> parts) implements Basis {
    public Combined {
        parts = List.copyOf(parts);
        Checks.between("the number of bases", parts.size(), 1, 100);
    }

    /** The sum of the sizes, or the largest int where it is larger. */
    @Override
    public int size(Problem problem) {
        double size = 0;
        for (Basis part : parts) {
            size += part.size(problem);
        }
        return (int) size;
    }

    @Override
    public int termsByCause(Problem problem) {
        return parts.get(0).termsByCause(problem);
    }

    @Override
    public Basis adaptedTo(Problem problem, List<Posterior> sample, long seed) {
        return new Combined(parts.stream()
                .map(part -> part.adaptedTo(problem, sample, seed))
                .toList());
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        int next = offset;
        for (Basis part : parts) {
            part.evaluate(posterior, features, next);
            next += part.size(posterior.problem());
        }
    }

    @Override
    public String toString() {
        return parts.stream().map(Basis::toString).collect(Collectors.joining("+"));
    }
}
