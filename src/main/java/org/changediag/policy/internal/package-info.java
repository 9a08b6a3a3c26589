/**
 * The built-in rules that more than one solver uses. Promised to no one.
 */
@NullMarked
package org.changediag.policy.internal;

import org.jspecify.annotations.NullMarked;
