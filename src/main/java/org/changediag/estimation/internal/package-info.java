/** What the parts of fitting share: the rows by regime, an autoregression, and the tuned settings. */
@NullMarked
package org.changediag.estimation.internal;

import org.jspecify.annotations.NullMarked;
