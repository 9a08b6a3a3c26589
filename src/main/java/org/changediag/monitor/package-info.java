/**
 * A policy run on live observations. A monitor raises the alarm, names the cause, and says when the change came.
 */
@NullMarked
package org.changediag.monitor;

import org.jspecify.annotations.NullMarked;
