/**
 * The figures and the HTML page, drawn from result folders alone. The classes named *Figures choose
 * charts from the shape of an experiment and build them as {@code Figure}s, which the page's script
 * and {@code Layout} both draw.
 */
@NullMarked
package org.vppsim.report;

import org.jspecify.annotations.NullMarked;
