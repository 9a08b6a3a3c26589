/**
 * Probing a rule along rays, and fitting splines to what is found. Promised to no one.
 */
@NullMarked
package org.changediag.boundary.internal;

import org.jspecify.annotations.NullMarked;
