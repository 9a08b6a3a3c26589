/** The cursor over the rows of any kind of data file, with its checks of their order. */
@NullMarked
package org.changediag.data.internal.rows;

import org.jspecify.annotations.NullMarked;
