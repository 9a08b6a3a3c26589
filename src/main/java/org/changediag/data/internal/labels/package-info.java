/** Reads labelled recordings into memory, and cuts them into runs. */
@NullMarked
package org.changediag.data.internal.labels;

import org.jspecify.annotations.NullMarked;
