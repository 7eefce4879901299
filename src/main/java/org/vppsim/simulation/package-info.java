/** The coordinator, the VPPs, their substations and the observer, on one event kernel and clock. */
@NullMarked
package org.vppsim.simulation;

import org.jspecify.annotations.NullMarked;
