package org.vppsim.planning;

import org.hipparchus.util.MathArrays;

/**
 * Moves an infeasible plan to a nearby feasible one, or to the least violation, by Newton steps on
 * the broken limits. No step looks at the cost, so a poor plan stays poor.
 */
final class Repair {
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 20;

  /** A step that lessens the violation by less than this share is the last. */
  private static final double STALLED = 1e-6;

  private Repair() {}

  static Point restore(PlanningProblem problem, Point start) {
    Point point = start.evaluation.solved() ? start : anySolved(problem, start);
    StepFinder finder = new StepFinder();
    for (int i = 0; i < MOST_STEPS && point.isViolating(); i++) {
      double violation = point.evaluation.violation();
      point = descend(problem, point, finder.towardsFeasibility(new Linearisation(problem, point)));
      if (point.evaluation.violation() > violation * (1 - STALLED)) {
        break;
      }
    }
    return point;
  }

  private static Point descend(PlanningProblem problem, Point from, double[] step) {
    double length = 1;
    for (int i = 0; i < MOST_HALVINGS && length * MathArrays.safeNorm(step) > 1e-12; i++) {
      Point next = from.moved(problem, step, length);
      if (next.evaluation.violation() < from.evaluation.violation()) {
        return next;
      }
      length /= 2;
    }
    return from;
  }

  /** Tries the targets nearest to no power at all, and then equal shares of the ranges. */
  private static Point anySolved(PlanningProblem problem, Point unsolved) {
    Point point = Point.at(problem, Shares.of(problem, new double[problem.vpps()]));
    for (int eighths = 0; eighths <= 8 && !point.evaluation.solved(); eighths++) {
      point = Point.at(problem, Shares.all(problem, eighths / 8.0));
    }
    return point.evaluation.solved() ? point : unsolved;
  }
}
