/**
 * Whole jobs, from input files to a finished result folder. Programs start at {@link
 * org.vppsim.api.Vppsim}; the command line uses the same jobs.
 */
@NullMarked
package org.vppsim.api;

import org.jspecify.annotations.NullMarked;
