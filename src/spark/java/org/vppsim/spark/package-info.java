/**
 * Sweeps on Apache Spark. The driver cuts the runs into tasks and writes the result folder; the
 * executors get the inputs by broadcast and send back rows. Only byte arrays pass through Spark's
 * data serializer, so it does not matter which one the cluster uses.
 */
@NullMarked
package org.vppsim.spark;

import org.jspecify.annotations.NullMarked;
