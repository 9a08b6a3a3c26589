/** Evidence that is learnt from recordings, as records whose components are their file format. Promised to no one. */
@NullMarked
package org.changediag.estimation.internal;

import org.jspecify.annotations.NullMarked;
