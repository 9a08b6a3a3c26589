/**
 * The one reader of data files and pipes. It takes tables as people save them, and refuses what is ambiguous, naming
 * the flag that settles it.
 */
@NullMarked
package org.changediag.io.internal.data;

import org.jspecify.annotations.NullMarked;
