/**
 * Paths of the posterior, for solvers and studies of your own. A {@link org.changediag.simulation.Source} gives
 * observations with their truth, and a {@link org.changediag.simulation.Simulator} filters them as a monitor would.
 */
@NullMarked
package org.changediag.simulation;

import org.jspecify.annotations.NullMarked;
