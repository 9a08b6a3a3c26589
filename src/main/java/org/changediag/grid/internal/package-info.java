/**
 * The grid and its rule, as plain data. Promised to no one.
 */
@NullMarked
package org.changediag.grid.internal;

import org.jspecify.annotations.NullMarked;
