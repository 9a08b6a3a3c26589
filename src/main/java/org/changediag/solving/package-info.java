/**
 * Solving as the command line does it. {@link org.changediag.solving.MethodSpec} chooses a solver by name, and {@link
 * org.changediag.solving.Tolerance} adds work until a rule is certified.
 */
@NullMarked
package org.changediag.solving;

import org.jspecify.annotations.NullMarked;
