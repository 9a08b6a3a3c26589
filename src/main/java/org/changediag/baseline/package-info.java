/**
 * The simple rivals that a solver has to beat. Each is tuned on training paths.
 */
@NullMarked
package org.changediag.baseline;

import org.jspecify.annotations.NullMarked;
