package org.changediag.estimation.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.estimation.internal.Regimes;

/** What a user should know about the columns of recordings to which laws were fitted. */
final class FitWarnings {
    private static final int MOST_NAMES = 10;

    private final Regimes recordings;
    private final List<ColumnForm> forms;
    private final List<String> warnings = new ArrayList<>();

    private FitWarnings(Regimes recordings, List<ColumnForm> forms) {
        this.recordings = recordings;
        this.forms = forms;
    }

    static List<String> of(
            Regimes recordings, List<ColumnForm> forms, Samples samples, boolean chosen, IntPredicate widened) {
        FitWarnings found = new FitWarnings(recordings, forms);
        found.addMissing();
        found.add(
                "constant in all recordings, and so of no help: ",
                k -> forms.get(k).readings().isConstant());
        found.add(
                "spikes were left out of the fit, and the evidence of one row is clipped: ",
                k -> IntStream.range(0, samples.regimes())
                        .anyMatch(i -> forms.get(k).spikes(samples.column(k), i) > 0));
        found.add(
                "whole numbers were taken as codes, so a new one has no law (for a measurement, choose the gaussian law): ",
                k -> chosen
                        && forms.get(k).family() == null
                        && !forms.get(k).readings().holdsWords());
        found.add(
                "a cause scatters less than normal running, and was widened so that a larger fault is still found: ",
                widened);
        return found.warnings;
    }

    private void addMissing() {
        List<List<double[][]>> regimes = recordings.regimes();
        List<int[]> counts = regimes.stream()
                .map(runs -> Excerpts.counts(runs, forms.size()))
                .toList();
        int[] normal = counts.get(0);
        add("too few values in normal running, and so of no help: ", k -> Samples.isLacking(normal[k]));
        for (int i = 1; i < regimes.size(); i++) {
            int[] own = counts.get(i);
            add(
                    "too few values in " + recordings.regimeName(i)
                            + ", which is taken to leave them as in normal running: ",
                    k -> Samples.isLacking(own[k]) && !Samples.isLacking(normal[k]));
        }
        long rows = regimes.stream()
                .flatMap(List::stream)
                .mapToLong(run -> run.length)
                .sum();
        long[] gaps = IntStream.range(0, forms.size())
                .mapToLong(k -> rows - counts.stream().mapToLong(own -> own[k]).sum())
                .toArray();
        add(
                "values are missing, and the others were used: ",
                k -> gaps[k] > 0 && counts.stream().noneMatch(own -> Samples.isLacking(own[k])),
                k -> " in " + gaps[k] + " of " + rows + " rows");
    }

    private void add(String text, IntPredicate concerned) {
        add(text, concerned, k -> "");
    }

    private void add(String text, IntPredicate concerned, IntFunction<String> detail) {
        int[] columns = IntStream.range(0, forms.size()).filter(concerned).toArray();
        if (columns.length > 0) {
            warnings.add(text
                    + Arrays.stream(columns)
                            .limit(MOST_NAMES)
                            .mapToObj(k -> recordings.columnName(k) + detail.apply(k))
                            .collect(Collectors.joining(", "))
                    + (columns.length > MOST_NAMES ? ", and " + (columns.length - MOST_NAMES) + " more" : ""));
        }
    }
}
