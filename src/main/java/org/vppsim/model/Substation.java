package org.vppsim.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group of resources behind one agent.
 *
 * @param bus the number of the feeder bus that it feeds; needed only with a feeder
 */
public record Substation(String id, @Nullable Integer bus, List<Resource> resources) {
  public Substation {
    Names.requireId(id);
    resources = List.copyOf(resources);
    if (resources.isEmpty()) {
      throw new InputException(
          "substation \"" + id + "\" has no resources", "Give it at least one");
    }
    Names.requireUnique("resource", resources, Resource::id);
  }

  /** The sum of its resources' nameplate limits (Eq. 13). */
  public Range rangeKw() {
    double min = 0;
    double max = 0;
    for (Resource resource : resources) {
      min += resource.offer().minKw();
      max += resource.offer().maxKw();
    }
    return new Range(min, max);
  }
}
