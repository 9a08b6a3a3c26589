package org.changediag.experiment;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.changediag.baseline.RivalSolver;
import org.changediag.baseline.internal.RuleSettings;
import org.changediag.solving.MethodSpec;

/**
 * One method of a study, with one value for each of its settings.
 *
 * @param label the method's name, or the one that the spec gives it
 * @param shown the settings that its name shows
 * @param certifyEffort the multiple of the certifier's default work, or 0 for no certificate
 * @param mostCauses models with more causes leave it out, and so do those with more than the most states
 */
record Method(String label, MethodSpec spec, List<String> shown, double certifyEffort, int mostCauses, int mostStates) {
    /** This method, with a name that shows the settings in which it differs from others of its label. */
    Method among(List<Method> methods) {
        List<Method> namesakes =
                methods.stream().filter(other -> other.label.equals(label)).toList();
        List<String> telling = spec.settings().keySet().stream()
                .filter(key ->
                        namesakes.stream().anyMatch(other -> !other.setting(key).equals(setting(key))))
                .sorted()
                .toList();
        return new Method(label, spec, telling, certifyEffort, mostCauses, mostStates);
    }

    /** For a user's own rule that can be saved, its version and its default settings. */
    Optional<String> ownVersion() {
        return spec.own().solvers().get(spec.method()) instanceof RivalSolver rule
                        && rule.statistics() instanceof Record
                        && Modifier.isPublic(rule.statistics().getClass().getModifiers())
                ? spec.own().version(spec.method()).map(version -> version + RuleSettings.of(rule.statistics()))
                : Optional.empty();
    }

    /** Without a version, a cell's id cannot tell when a user's own code has changed. */
    boolean isStorable() {
        return !spec.usesOwnParts() || ownVersion().isPresent();
    }

    /** A setting's value, or empty where the method has its default. */
    String setting(String key) {
        return spec.settings().getOrDefault(key, "");
    }

    String name() {
        return nameWithout(List.of());
    }

    /** The name in a figure, whose axis or title already tells some settings. */
    String nameWithout(List<String> told) {
        String settings = shown.stream()
                .filter(key -> !told.contains(key))
                .map(key -> key + " " + setting(key))
                .collect(Collectors.joining(", "));
        return settings.isEmpty() ? label : label + " (" + settings + ")";
    }
}
