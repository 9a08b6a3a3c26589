package org.changediag.regression;

import java.util.Map;
import org.changediag.policy.Rule;

/** The rule of a sweep or of the refinement, and what is reported about it. The selection adds to the findings. */
record FittedRule(Rule rule, Map<String, Object> findings) {}
