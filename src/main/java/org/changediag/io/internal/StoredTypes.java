package org.changediag.io.internal;

import static java.util.Map.entry;

import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.changediag.InvalidInputException;
import org.changediag.baseline.internal.CusumRule;
import org.changediag.baseline.internal.RivalRegistry;
import org.changediag.baseline.internal.RivalRule;
import org.changediag.basis.internal.Combined;
import org.changediag.basis.internal.Legendre;
import org.changediag.basis.internal.LookaheadBasis;
import org.changediag.basis.internal.LossBasis;
import org.changediag.basis.internal.Monomials;
import org.changediag.basis.internal.Radial;
import org.changediag.basis.internal.RandomFeatures;
import org.changediag.basis.internal.SwitchingBasis;
import org.changediag.boundary.internal.SplineRule;
import org.changediag.evidence.internal.Blend;
import org.changediag.evidence.internal.PhaseEvidence;
import org.changediag.evidence.internal.RepeatEvidence;
import org.changediag.evidence.internal.ResidualEvidence;
import org.changediag.evidence.internal.TreeEvidence;
import org.changediag.grid.internal.GridReading;
import org.changediag.grid.internal.GridRule;
import org.changediag.grid.internal.GridSwitchingRule;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.policy.internal.InTurnReading;
import org.changediag.policy.internal.LikeliestReading;
import org.changediag.policy.internal.SensingRule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.internal.LinearFit;
import org.changediag.regression.internal.NetworkFit;
import org.changediag.regression.internal.RefinedRule;
import org.changediag.regression.internal.RegressionReading;
import org.changediag.regression.internal.RegressionRule;
import org.changediag.regression.internal.RegressionSwitchingRule;
import org.changediag.regression.internal.TreeFit;
import org.changediag.unknown.internal.BesideUnknown;
import org.changediag.unknown.internal.FirstRows;
import org.changediag.unknown.internal.NormalRunning;
import org.jspecify.annotations.Nullable;

/** The names under which records are saved. A user's own record goes by its class name. */
public final class StoredTypes {
    /**
     * The built-in records that stand behind an interface. A name and its record's component names are part of the
     * policy format, and each needs a sample among the test files of that format.
     */
    public static final Map<String, Class<? extends Record>> BUILT_IN = withRivals(Map.ofEntries(
            // One a line, in alphabetical order.
            entry("autoregression", ResidualEvidence.class),
            entry("beside-unknown", BesideUnknown.class),
            entry("blend", Blend.class),
            entry("combined", Combined.class),
            entry("cusum", CusumRule.class),
            entry("first-rows", FirstRows.class),
            entry("grid", GridRule.class),
            entry("grid-reading", GridReading.class),
            entry("grid-switching", GridSwitchingRule.class),
            entry("hysteresis", HysteresisRule.class),
            entry("in-turn", InTurnReading.class),
            entry("legendre", Legendre.class),
            entry("likeliest", LikeliestReading.class),
            entry("linear", LinearFit.class),
            entry("lookahead", LookaheadBasis.class),
            entry("loss", LossBasis.class),
            entry("monomials", Monomials.class),
            entry("network", NetworkFit.class),
            entry("normal-running", NormalRunning.class),
            entry("phase-votes", PhaseEvidence.class),
            entry("radial", Radial.class),
            entry("random", RandomFeatures.class),
            entry("refined", RefinedRule.class),
            entry("regression", RegressionRule.class),
            entry("regression-reading", RegressionReading.class),
            entry("regression-switching", RegressionSwitchingRule.class),
            entry("rival", RivalRule.class),
            entry("sensing", SensingRule.class),
            entry("repeats", RepeatEvidence.class),
            entry("spline", SplineRule.class),
            entry("switching", SwitchingBasis.class),
            entry("threshold", ThresholdRule.class),
            entry("tree-votes", TreeEvidence.class),
            entry("trees", TreeFit.class)));

    /** The types that versions 1 and 2 of the policy format could hold. */
    private static final Set<String> BEFORE_VERSION_3 = Set.of(
            ("autoregression blend combined cusum grid legendre linear loss monomials radial random regression spline"
                            + " threshold tree-votes trees")
                    .split(" ", -1));

    private StoredTypes() {}

    /** The statistics of a rival go by the name of its method, unless a rule of its own is stored under that. */
    private static Map<String, Class<? extends Record>> withRivals(Map<String, Class<? extends Record>> types) {
        Map<String, Class<? extends Record>> all = new HashMap<>(types);
        RivalRegistry.BY_NAME.forEach((name, statistics) ->
                all.putIfAbsent(name, statistics.getClass().asSubclass(Record.class)));
        return Map.copyOf(all);
    }

    /** The oldest version of the format that knows every built-in type in some plain data. */
    public static int versionOf(@Nullable Object data) {
        if (data instanceof Map<?, ?> map) {
            boolean later = map.get("type") instanceof String name
                    && BUILT_IN.containsKey(name)
                    && !BEFORE_VERSION_3.contains(name);
            return later ? 3 : versionOf(map.values());
        }
        return data instanceof Collection<?> items
                ? items.stream().mapToInt(StoredTypes::versionOf).max().orElse(1)
                : 1;
    }

    static String nameOf(Class<?> type) {
        for (Map.Entry<String, Class<? extends Record>> known : BUILT_IN.entrySet()) {
            if (known.getValue() == type) {
                return known.getKey();
            }
        }
        if (isInternal(type)) {
            throw new IllegalStateException(type.getName() + " has no name in StoredTypes");
        }
        if (Proxy.isProxyClass(type)) {
            throw new InvalidInputException("a part that is written in another language, such as Python, cannot be"
                    + " saved: make it again in your program each time, or write it in Java as a public record");
        }
        if (!isPublicRecord(type)) {
            throw new InvalidInputException(
                    type.getName() + " cannot be saved: write it as a public record of plain data");
        }
        return type.getName();
    }

    /** The type of a name. No code of a class runs before it is known to be a record of the expected interface. */
    static Class<?> resolve(Node name, Class<?> expected) {
        Class<?> builtIn = BUILT_IN.get(name.text());
        Class<?> type = builtIn != null ? builtIn : load(name);
        if (!expected.isAssignableFrom(type) || (builtIn == null && (!isPublicRecord(type) || isInternal(type)))) {
            throw name.mismatch("a built-in name, or a public record that implements " + expected.getName());
        }
        return type;
    }

    private static Class<?> load(Node name) {
        return find(name)
                .orElseThrow(() -> name.complaint("is '" + Node.shorten(name.text())
                        + "', which is neither built in nor on the class path: "
                        + "add the jar that holds it to the class path, or use the later version that wrote the file"));
    }

    static boolean exists(Node name) {
        return find(name).isPresent();
    }

    /** A program that Java runs from its source file has a loader that only its own classes, on the stack, know. */
    private static Optional<Class<?>> find(Node name) {
        return find(name.text(), Thread.currentThread().getContextClassLoader())
                .or(() -> StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                        .walk(frames -> frames.map(
                                        frame -> frame.getDeclaringClass().getClassLoader())
                                .distinct()
                                .flatMap(loader -> find(name.text(), loader).stream())
                                .findFirst()));
    }

    private static Optional<Class<?>> find(String name, ClassLoader loader) {
        try {
            return Optional.of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }

    private static boolean isPublicRecord(Class<?> type) {
        return type.isRecord() && Modifier.isPublic(type.getModifiers());
    }

    private static boolean isInternal(Class<?> type) {
        return type.getPackageName().matches("org\\.changediag\\b.*\\.internal(\\..*)?");
    }
}
