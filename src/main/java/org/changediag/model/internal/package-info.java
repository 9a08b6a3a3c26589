/**
 * The problem as primitive arrays, and the mutable posterior that hot loops use. Promised to no one.
 */
@NullMarked
package org.changediag.model.internal;

import org.jspecify.annotations.NullMarked;
