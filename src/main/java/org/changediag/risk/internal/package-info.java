/**
 * The search for the best threshold, which solvers share. Promised to no one.
 */
@NullMarked
package org.changediag.risk.internal;

import org.jspecify.annotations.NullMarked;
