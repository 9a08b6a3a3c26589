package org.changediag.plot.internal;

import java.util.List;

/** A sample path, as plain data. Its last posterior is that of the alarm. A cause of 0 is no change, or no alarm. */
public record Track(List<double[]> posteriors, long changeTime, int cause, long alarmTime, int declared) {}
