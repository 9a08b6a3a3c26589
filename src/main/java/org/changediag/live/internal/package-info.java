/**
 * Feeds rows of data to monitored streams. It saves their state as it goes, and resumes from it.
 */
@NullMarked
package org.changediag.live.internal;

import org.jspecify.annotations.NullMarked;
