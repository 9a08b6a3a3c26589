/**
 * Bayesian sequential change diagnosis. This package holds what every layer shares: how work is run, and how bad
 * input is reported.
 */
@NullMarked
package org.changediag;

import org.jspecify.annotations.NullMarked;
