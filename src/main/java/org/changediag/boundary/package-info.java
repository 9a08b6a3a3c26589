/**
 * The boundaries of a rule's stopping regions in local polar coordinates. Splines through them store the rule in a
 * few kilobytes.
 */
@NullMarked
package org.changediag.boundary;

import org.jspecify.annotations.NullMarked;
