/** Learnt evidence, its features and the novelty check. The components of the records are their file format. */
@NullMarked
package org.changediag.evidence.internal;

import org.jspecify.annotations.NullMarked;
