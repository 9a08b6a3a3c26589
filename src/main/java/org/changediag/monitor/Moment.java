package org.changediag.monitor;

import org.jspecify.annotations.Nullable;

/**
 * One observation of a stream.
 *
 * @param n its number from 1, or 0 before the first
 * @param time its label as the user typed it, if it has one
 */
public record Moment(long n, @Nullable String time) {}
