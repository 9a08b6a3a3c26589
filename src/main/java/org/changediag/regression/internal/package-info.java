/**
 * The built-in regressors, and the fits and rules that policy files hold. Promised to no one.
 */
@NullMarked
package org.changediag.regression.internal;

import org.jspecify.annotations.NullMarked;
