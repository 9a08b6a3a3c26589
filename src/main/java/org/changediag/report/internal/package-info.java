/**
 * The one model of a report: values, sentences, tables and warnings. A value is stated once, with its key for programs
 * and its words for readers, and each form of output is rendered from that.
 */
@NullMarked
package org.changediag.report.internal;

import org.jspecify.annotations.NullMarked;
