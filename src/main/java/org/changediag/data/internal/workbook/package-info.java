/** Reads a sheet of an .xlsx workbook as lines of text. */
@NullMarked
package org.changediag.data.internal.workbook;

import org.jspecify.annotations.NullMarked;
