/**
 * Kernels, random streams, tallies, least squares and running blocks. Like every package named internal, it is
 * promised to no one.
 */
@NullMarked
package org.changediag.internal;

import org.jspecify.annotations.NullMarked;
