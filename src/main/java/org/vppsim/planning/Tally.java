package org.vppsim.planning;

/** The running least, mean and deviation of some numbers, by Welford's method. */
final class Tally {
  private double least = Double.POSITIVE_INFINITY;
  private double mean;
  private double squares;
  private int count;

  void add(double value) {
    least = Math.min(least, value);
    double surprise = value - mean;
    mean += surprise / ++count;
    squares += surprise * (value - mean);
  }

  /** 0 if there are no numbers. */
  double mean() {
    return mean;
  }

  double deviation() {
    return Math.sqrt(squares / count);
  }

  /** Where a value lies: 0 at the least and 1 at the mean. */
  double excess(double value) {
    return mean > least ? (value - least) / (mean - least) : 0;
  }
}
