/**
 * Problems fitted to recordings. A fitter chooses the laws, and corrects for autocorrelation and for the error of
 * its own estimates, from the recordings alone.
 */
@NullMarked
package org.changediag.estimation;

import org.jspecify.annotations.NullMarked;
