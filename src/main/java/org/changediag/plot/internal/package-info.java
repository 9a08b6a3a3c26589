/**
 * Charts, geometry and rendering behind the pictures. Promised to no one.
 */
@NullMarked
package org.changediag.plot.internal;

import org.jspecify.annotations.NullMarked;
