/**
 * The rival rules as they are saved. Promised to no one.
 */
@NullMarked
package org.changediag.baseline.internal;

import org.jspecify.annotations.NullMarked;
