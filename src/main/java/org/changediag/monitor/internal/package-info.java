/**
 * The state of monitored streams, in bounded memory and as plain data. Promised to no one.
 */
@NullMarked
package org.changediag.monitor.internal;

import org.jspecify.annotations.NullMarked;
