/** Sweeps, the running of their runs on many threads, and the statistics over replications. */
@NullMarked
package org.vppsim.experiment;

import org.jspecify.annotations.NullMarked;
