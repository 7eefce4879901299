/** The commands: each reads its options, calls one job and prints the outcome. */
@NullMarked
package org.vppsim.cli;

import org.jspecify.annotations.NullMarked;
