package org.vppsim.planning;

/** Targets, as shares of the VPPs' ranges, with their evaluation. */
final class Point {
  final double[] shares;
  final Evaluation evaluation;

  Point(double[] shares, Evaluation evaluation) {
    this.shares = shares;
    this.evaluation = evaluation;
  }

  static Point at(PlanningProblem problem, double[] shares) {
    return new Point(shares, Shares.evaluate(problem, shares));
  }

  /** Whether it has a power flow that breaks a limit. */
  boolean isViolating() {
    return evaluation.solved() && !evaluation.feasible();
  }

  /** The point that lies {@code length} times a step away, cut to the ranges. */
  Point moved(PlanningProblem problem, double[] step, double length) {
    double[] moved = new double[shares.length];
    for (int vpp = 0; vpp < moved.length; vpp++) {
      moved[vpp] = Shares.clamp(shares[vpp] + length * step[vpp]);
    }
    return at(problem, moved);
  }
}
