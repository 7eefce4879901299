package org.vppsim.experiment;

import java.util.Map;
import java.util.TreeMap;

/**
 * Exact percentiles from a count of each distinct value. Times are multiples of the period, so
 * their memory does not grow with the number of runs.
 */
public final class Percentiles {
  private final TreeMap<Double, long[]> counts = new TreeMap<>();
  private long size;

  /** NaN is no value. */
  public void add(double value) {
    if (!Double.isNaN(value)) {
      counts.computeIfAbsent(value, key -> new long[1])[0]++;
      size++;
    }
  }

  /** The value below which this share lies, interpolated linearly; NaN without values. */
  public double at(double share) {
    if (size == 0) {
      return Double.NaN;
    }
    double position = share * (size - 1);
    double below = ranked((long) position);
    double fraction = position - Math.floor(position);
    return fraction == 0 ? below : below + fraction * (ranked((long) position + 1) - below);
  }

  private double ranked(long rank) {
    long seen = 0;
    for (Map.Entry<Double, long[]> entry : counts.entrySet()) {
      seen += entry.getValue()[0];
      if (seen > rank) {
        return entry.getKey();
      }
    }
    return counts.lastKey();
  }
}
