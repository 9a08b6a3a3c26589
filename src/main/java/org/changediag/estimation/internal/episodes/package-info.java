/** Fits a problem with episodes to uncut logs: a chain of phases, evidence that votes on them, and held-out logs. */
@NullMarked
package org.changediag.estimation.internal.episodes;

import org.jspecify.annotations.NullMarked;
