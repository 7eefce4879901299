package org.vppsim.experiment;

import java.util.List;

/**
 * One dimension of a sweep.
 *
 * @param paths the settings that it moves; more than one if they move in lockstep
 * @param cells for each step, each path's value as the tables show it
 */
public record Axis(List<String> paths, List<List<String>> cells) {
  public Axis {
    paths = List.copyOf(paths);
    cells = List.copyOf(cells);
  }

  public int steps() {
    return cells.size();
  }
}
