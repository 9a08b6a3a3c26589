/**
 * Feeds rows of data to monitored streams. It saves their state as it goes, and resumes from it.
 */
@NullMarked
package org.changediag.io.internal.live;

import org.jspecify.annotations.NullMarked;
