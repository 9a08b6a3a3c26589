package org.changediag.experiment;

import org.changediag.model.Problem;

/**
 * One model of a study.
 *
 * @param family the family that it belongs to, or empty for a file
 * @param fingerprint changes whenever the problem does
 */
record Model(String name, String family, String fingerprint, Problem problem) {}
