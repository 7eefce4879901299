/**
 * The upper layer: problem P1 (Eq. 19) and the planners that solve it.
 *
 * <p>A {@link org.vppsim.planning.Planner} only proposes targets. {@link
 * org.vppsim.planning.UpperLayer} counts its power flows, ranks what it proposed and hands down the
 * best, so that all planners treat the budget and the constraints alike.
 */
@NullMarked
package org.vppsim.planning;

import org.jspecify.annotations.NullMarked;
