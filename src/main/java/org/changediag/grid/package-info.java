/**
 * Value iteration on a grid over the simplex, for few causes. Its value is a lower bound on the least risk, against
 * which the other solvers are held.
 */
@NullMarked
package org.changediag.grid;

import org.jspecify.annotations.NullMarked;
