/**
 * Methods chosen by name, for studies and the command line. Promised to no one.
 */
@NullMarked
package org.changediag.experiment.internal;

import org.jspecify.annotations.NullMarked;
