/**
 * Model and policy files. Every format carries a version, and a bad file is refused with its place and the remedy.
 */
@NullMarked
package org.changediag.io;

import org.jspecify.annotations.NullMarked;
