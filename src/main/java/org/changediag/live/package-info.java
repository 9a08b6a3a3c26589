/** Monitors in service: many streams fed from one input, with a state that is saved as it goes and resumed. */
@NullMarked
package org.changediag.live;

import org.jspecify.annotations.NullMarked;
