/** The model of normal running, its evidence for each column's faults, and how it is learnt. Promised to no one. */
@NullMarked
package org.changediag.unknown.internal;

import org.jspecify.annotations.NullMarked;
