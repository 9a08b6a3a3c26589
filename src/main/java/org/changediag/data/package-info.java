/**
 * Tables and labelled runs, read from users' files. {@link org.changediag.data.DataFiles} reads them as the command
 * line does, and {@link org.changediag.data.Runs} can also be built from arrays.
 */
@NullMarked
package org.changediag.data;

import org.jspecify.annotations.NullMarked;
