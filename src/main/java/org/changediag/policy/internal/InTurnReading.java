package org.changediag.policy.internal;

import java.util.Arrays;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.ReadingRule;

/** Takes the columns in turn, or the listed choices that read something. */
public record InTurnReading() implements ReadingRule {
    @Override
    public int[] read(PosteriorState posterior) {
        Choices choices = Choices.of(posterior.tables);
        if (choices.count == 0) {
            int[][] cycle = posterior.tables.derived(Cycle.class, Cycle::new).choices;
            return cycle[(int) (posterior.stage() % cycle.length)];
        }
        int[] columns = new int[choices.count];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = (int) ((posterior.stage() * choices.count + k) % choices.names.size());
        }
        Arrays.sort(columns);
        return columns;
    }

    private static final class Cycle {
        final int[][] choices;

        Cycle(CompiledProblem tables) {
            int[][] listed = Choices.of(tables).listed;
            choices = Arrays.stream(listed)
                    .filter(columns -> columns.length > 0 || listed.length == 1)
                    .toArray(int[][]::new);
        }
    }
}
