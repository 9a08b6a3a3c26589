package org.changediag.baseline.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.changediag.InvalidInputException;
import org.changediag.baseline.RuleStatistics;

/** The settings of a rule's statistics: the components of its record that are numbers, by their names in kebab case. */
public final class RuleSettings {
    private static final Set<Class<?>> NUMBERS = Set.of(int.class, long.class, double.class);

    private RuleSettings() {}

    public static Map<String, Number> of(RuleStatistics statistics) {
        Map<String, Number> settings = new LinkedHashMap<>();
        if (statistics instanceof Record) {
            Arrays.stream(statistics.getClass().getRecordComponents())
                    .filter(component -> NUMBERS.contains(component.getType()))
                    .forEach(component -> settings.put(key(component), (Number) value(statistics, component)));
        }
        return settings;
    }

    /** A copy with one setting changed. */
    public static RuleStatistics with(RuleStatistics statistics, String key, double value) {
        Set<String> keys = of(statistics).keySet();
        if (!keys.contains(key)) {
            throw new InvalidInputException("the rule has no setting '" + key + "': "
                    + (keys.isEmpty() ? "leave it out" : "choose from " + String.join(", ", keys)));
        }
        RecordComponent[] components = statistics.getClass().getRecordComponents();
        Object[] values = Arrays.stream(components)
                .map(part -> key(part).equals(key) ? typed(key, value, part.getType()) : value(statistics, part))
                .toArray();
        Class<?>[] types =
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        try {
            Constructor<? extends RuleStatistics> constructor =
                    statistics.getClass().getDeclaredConstructor(types);
            constructor.trySetAccessible();
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw new InvalidInputException(
                    String.valueOf(e.getTargetException().getMessage()), e);
        } catch (ReflectiveOperationException e) {
            throw hidden(statistics, e);
        }
    }

    private static Object typed(String key, double value, Class<?> type) {
        if (type == double.class) {
            return value;
        } else if (value != (int) value) {
            throw new InvalidInputException(key + " is " + value + ": give a whole number below 2e9");
        }
        return (int) value;
    }

    private static Object value(RuleStatistics statistics, RecordComponent component) {
        try {
            Method accessor = component.getAccessor();
            accessor.trySetAccessible();
            return accessor.invoke(statistics);
        } catch (ReflectiveOperationException e) {
            throw hidden(statistics, e);
        }
    }

    private static String key(RecordComponent component) {
        return component.getName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    private static InvalidInputException hidden(RuleStatistics statistics, Exception cause) {
        return new InvalidInputException(
                "the settings of " + statistics.getClass().getName() + " are hidden: make the record public", cause);
    }
}
