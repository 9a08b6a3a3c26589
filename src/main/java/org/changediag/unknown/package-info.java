/**
 * Faults that were never recorded. {@link org.changediag.unknown.Watch} makes a policy that learns normal running from
 * each stream, and names each column's rise, fall, noise and sticking.
 */
@NullMarked
package org.changediag.unknown;

import org.jspecify.annotations.NullMarked;
