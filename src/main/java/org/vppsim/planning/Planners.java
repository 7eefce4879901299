package org.vppsim.planning;

import java.util.List;

/** The planners that come with vppsim. */
public final class Planners {
  private static final List<Planner> BUILT_IN =
      List.of(
          AntColonyPlanner.IMPROVED,
          AntColonyPlanner.TRADITIONAL,
          new SwarmPlanner(),
          new DdpgPlanner(),
          new ExactPlanner());

  private Planners() {}

  /** All of them, the default first. */
  public static List<Planner> builtIn() {
    return BUILT_IN;
  }
}
