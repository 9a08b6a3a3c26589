/**
 * The built-in bases, as records whose components are their file format. Promised to no one.
 */
@NullMarked
package org.changediag.basis.internal;

import org.jspecify.annotations.NullMarked;
