/** Learns evidence from labelled rows, once for each fold and once for use. */
@NullMarked
package org.changediag.estimation.internal.learners;

import org.jspecify.annotations.NullMarked;
