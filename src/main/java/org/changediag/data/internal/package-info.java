/**
 * The one reader of data files and pipes. It takes tables as people save them, and refuses what is ambiguous, naming
 * the setting that settles it.
 */
@NullMarked
package org.changediag.data.internal;

import org.jspecify.annotations.NullMarked;
