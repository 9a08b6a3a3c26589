/**
 * Pictures of rules and of runs, as SVG or PNG. The same input gives the same bytes on one machine; the layout of
 * text follows its fonts.
 */
@NullMarked
package org.changediag.plot;

import org.jspecify.annotations.NullMarked;
