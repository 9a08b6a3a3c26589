package org.changediag.estimation.internal.learners;

import java.util.function.Function;
import org.changediag.estimation.internal.HeldOutSegment;
import org.changediag.model.Evidence;

/**
 * One kind of evidence, fitted once for each fold and once for use.
 *
 * @param heldOut the fit that never saw a segment
 */
public record Learnt(Function<HeldOutSegment, Evidence> heldOut, Evidence whole) {}
