/** Reads text in any encoding, gzipped or not, as lines, and lines as rows: delimited tables and JSON Lines. */
@NullMarked
package org.changediag.data.internal.text;

import org.jspecify.annotations.NullMarked;
