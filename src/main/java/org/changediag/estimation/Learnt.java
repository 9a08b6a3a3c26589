package org.changediag.estimation;

import java.util.function.Function;
import org.changediag.model.Evidence;

/**
 * One kind of evidence, fitted once for each fold and once for use.
 *
 * @param heldOut the fit that never saw a piece
 */
record Learnt(Function<Piece, Evidence> heldOut, Evidence whole) {}
