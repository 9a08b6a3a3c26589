/** Chooses and fits a law for each regime, with a correction for dependence and for the error of the fit. */
@NullMarked
package org.changediag.estimation.internal.laws;

import org.jspecify.annotations.NullMarked;
