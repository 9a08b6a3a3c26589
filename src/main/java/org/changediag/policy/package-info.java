/**
 * Rules that decide when to stop and what to declare. A solver turns a problem into a policy, which evaluators and
 * monitors run.
 */
@NullMarked
package org.changediag.policy;

import org.jspecify.annotations.NullMarked;
