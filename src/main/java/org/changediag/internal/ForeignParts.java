package org.changediag.internal;

import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a part that is written in another language, such as a rule in Python. It arrives as a proxy that finds methods
 * by name alone, and may know nothing of the default methods of its interface.
 */
public final class ForeignParts {
    private ForeignParts() {}

    /** The part itself if it is written in Java, and else one that has the default methods that it lacks. */
    public static <T> T withDefaults(T part, Class<T> type) {
        Class<?> own = part.getClass();
        if (!Proxy.isProxyClass(own) || Proxy.getInvocationHandler(part) instanceof Serializable) {
            return part;
        }
        return type.cast(Proxy.newProxyInstance(own.getClassLoader(), own.getInterfaces(), new Defaults(part)));
    }

    /** Serializable only so that it can refuse in plain words. */
    @SuppressWarnings("serial")
    private static final class Defaults implements InvocationHandler, Serializable {
        private final Object part;
        private final Map<Method, Boolean> inherited = new ConcurrentHashMap<>();

        Defaults(Object part) {
            this.part = part;
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            if (method.getDeclaringClass() == Object.class) {
                return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this, arguments);
            } else if (inherited.computeIfAbsent(method, Defaults::overloadsAbstractMethod)) {
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            }
            try {
                return Proxy.getInvocationHandler(part).invoke(part, method, arguments);
            } catch (NoSuchMethodError | ReflectiveOperationException e) {
                if (!method.isDefault()) {
                    throw new InvalidInputException(
                            "the " + method.getDeclaringClass().getSimpleName() + " has no method " + method.getName()
                                    + ": write one",
                            e);
                }
                inherited.put(method, true);
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            }
        }

        /** A method of that name in the other language is the abstract one, which takes other arguments. */
        private static boolean overloadsAbstractMethod(Method method) {
            return method.isDefault()
                    && Arrays.stream(method.getDeclaringClass().getMethods())
                            .anyMatch(other -> other.getName().equals(method.getName())
                                    && Modifier.isAbstract(other.getModifiers()));
        }

        private Object writeReplace() {
            throw new InvalidInputException("a part that is written in another language, such as Python, cannot be sent"
                    + " to Spark: leave out `Execution.withSpark`, or write it in Java");
        }
    }
}
