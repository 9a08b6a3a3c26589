/**
 * The problem, its posterior and its special cases. Regime 0 is the law before the change, and regimes 1 to M are
 * the causes.
 */
@NullMarked
package org.changediag.model;

import org.jspecify.annotations.NullMarked;
