/**
 * The immutable description of a system: resources, supply curves, substations, VPPs, the feeder
 * and the gas and heat networks, with the exact dispatch that judges every protocol.
 */
@NullMarked
package org.vppsim.model;

import org.jspecify.annotations.NullMarked;
