/**
 * Regression Monte Carlo: solvers that learn the cost of going on from simulated paths. A basis, a regressor and a
 * target combine freely.
 */
@NullMarked
package org.changediag.regression;

import org.jspecify.annotations.NullMarked;
