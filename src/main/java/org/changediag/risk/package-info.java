/**
 * What a policy costs, on fresh paths. Evaluation bounds the least risk from above, and the certificate bounds it
 * from below.
 */
@NullMarked
package org.changediag.risk;

import org.jspecify.annotations.NullMarked;
