/**
 * Simulated paths of the posterior, and the short cut for rare changes. Promised to no one.
 */
@NullMarked
package org.changediag.simulation.internal;

import org.jspecify.annotations.NullMarked;
