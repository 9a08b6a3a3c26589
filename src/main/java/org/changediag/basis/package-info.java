/**
 * Features of the posterior, on which the cost of going on is regressed. {@link org.changediag.basis.Bases} makes
 * the built-in ones.
 */
@NullMarked
package org.changediag.basis;

import org.jspecify.annotations.NullMarked;
