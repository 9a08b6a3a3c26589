/**
 * Costs from limits on the error probabilities. The costs are the limits' Lagrange multipliers, so their rule has
 * the least delay that the limits allow.
 */
@NullMarked
package org.changediag.calibration;

import org.jspecify.annotations.NullMarked;
