/**
 * The built-in laws, and the fast ways to weigh one observation under all regimes at once. Promised to no one.
 */
@NullMarked
package org.changediag.law.internal;

import org.jspecify.annotations.NullMarked;
