package org.vppsim.model;

import java.util.List;

/** What protocols and planners have in common: a name and sweepable parameters. */
@Offered
public interface Algorithm {
  /** The name by which an experiment asks for it. */
  String name();

  /** Its own settings. */
  default List<Parameter> parameters() {
    return List.of();
  }
}
