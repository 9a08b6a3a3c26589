/** Makes rows of long tables, in which each line holds one reading. */
@NullMarked
package org.changediag.data.internal.longtable;

import org.jspecify.annotations.NullMarked;
