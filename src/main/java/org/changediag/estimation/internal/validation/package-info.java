/** Scores each kind of evidence on held-out rows, and chooses the kind and its weight. */
@NullMarked
package org.changediag.estimation.internal.validation;

import org.jspecify.annotations.NullMarked;
