/**
 * What all kinds of data file share: cells, numbers, times, names and columns. The packages below read each kind as
 * people save it, and refuse what is ambiguous, naming the setting that settles it.
 */
@NullMarked
package org.changediag.data.internal;

import org.jspecify.annotations.NullMarked;
