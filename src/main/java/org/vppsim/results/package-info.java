/**
 * Writes result folders so that they survive any interruption, and reads, merges and checks them.
 */
@NullMarked
package org.vppsim.results;

import org.jspecify.annotations.NullMarked;
