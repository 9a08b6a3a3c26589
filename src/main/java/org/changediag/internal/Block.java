package org.changediag.internal;

import java.io.Serializable;

/**
 * A piece of work whose result depends on its index alone. It may run on another machine, so it and all that it
 * captures are serialisable, and so is its result.
 */
@FunctionalInterface
public interface Block<R> extends Serializable {
    R run(int index);
}
