/**
 * Observation laws. {@link org.changediag.law.Laws} makes the built-in ones, and a law of your own implements {@link
 * org.changediag.law.Law}.
 */
@NullMarked
package org.changediag.law;

import org.jspecify.annotations.NullMarked;
