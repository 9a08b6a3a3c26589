/** Measures the figures of docs/benchmarks.md. Each speed is a ratio to a peer in the same run. */
@NullMarked
package org.changediag.benchmark;

import org.jspecify.annotations.NullMarked;
