/**
 * Studies: models crossed with parameters, methods and seeds, from one small file to tables, figures and a report. A
 * study that is stopped goes on where it left off.
 */
@NullMarked
package org.changediag.experiment;

import org.jspecify.annotations.NullMarked;
