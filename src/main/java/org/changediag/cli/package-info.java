/**
 * The command line: arguments, reports and exit codes. Its contract is the flags and JSON keys, not these classes.
 */
@NullMarked
package org.changediag.cli;

import org.jspecify.annotations.NullMarked;
