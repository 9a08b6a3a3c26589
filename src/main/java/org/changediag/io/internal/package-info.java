/**
 * The readers and writers behind the file formats. Promised to no one.
 */
@NullMarked
package org.changediag.io.internal;

import org.jspecify.annotations.NullMarked;
