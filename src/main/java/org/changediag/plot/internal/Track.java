package org.changediag.plot.internal;

import java.util.List;

/** A sample path, as plain data. Its last posterior is that of the alarm. */
public record Track(List<double[]> posteriors, long changeTime, int cause, long alarmTime, int declared) {}
