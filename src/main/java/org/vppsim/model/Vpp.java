package org.vppsim.model;

import java.util.ArrayList;
import java.util.List;

/**
 * A virtual power plant: substations on a connected communication graph.
 *
 * @param pricePerKwh what the coordinator pays it in each slot (α in Eq. 19); may be empty in a
 *     topology that is never planned
 */
public record Vpp(String id, List<Substation> substations, Links links, List<Double> pricePerKwh) {
  public Vpp {
    Names.requireId(id);
    substations = List.copyOf(substations);
    pricePerKwh = List.copyOf(pricePerKwh);
    if (substations.isEmpty()) {
      throw new InputException("VPP \"" + id + "\" has no substations", "Give it at least one");
    }
    if (links.substations() != substations.size()) {
      throw new IllegalArgumentException("the links are not over this VPP's substations");
    }
    Names.requireUnique("substation", substations, Substation::id);
    int[] hops = links.hopsFrom(0);
    List<String> cutOff = new ArrayList<>();
    for (int i = 0; i < hops.length; i++) {
      if (hops[i] < 0) {
        cutOff.add(substations.get(i).id());
      }
    }
    if (!cutOff.isEmpty()) {
      throw new InputException(
          "VPP \""
              + id
              + "\" is disconnected: no links lead from "
              + substations.get(0).id()
              + " to "
              + Names.list(cutOff),
          "Add a link that joins them");
    }
  }

  /** The sum of its resources' nameplate limits. */
  public Range rangeKw() {
    return HeadroomSplit.total(substations.stream().map(Substation::rangeKw).toList());
  }
}
