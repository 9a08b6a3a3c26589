/** Runs blocks on Spark. It is compiled only in the Maven profile {@code spark}. */
@NullMarked
package org.changediag.internal.spark;

import org.jspecify.annotations.NullMarked;
