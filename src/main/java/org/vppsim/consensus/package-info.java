/**
 * The protocols by which substations agree on an incremental cost, as plain state machines with no
 * kernel and no I/O, and the interfaces through which users add their own.
 */
@NullMarked
package org.vppsim.consensus;

import org.jspecify.annotations.NullMarked;
