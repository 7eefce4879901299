package org.vppsim.channel;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vppsim.model.InputException;

/**
 * Something that goes wrong in one VPP for a while.
 *
 * @param number its position in the experiment's list
 * @param slot the only slot in which it happens, or null for all
 * @param groups for each substation that it names, by position, its group from 1; only a partition
 *     has more than one group
 * @param subject the substations in words
 * @param endS infinite if it lasts to the end of the episode
 */
public record Fault(
    int number,
    Type type,
    int vpp,
    @Nullable Integer slot,
    Map<Integer, Integer> groups,
    String subject,
    double startS,
    double endS) {
  public Fault {
    groups = Collections.unmodifiableMap(new TreeMap<>(groups));
    if (!(endS > startS)) {
      throw new InputException(
          "the fault ends no later than it starts", "Give an endS above startS");
    }
  }

  /** The kinds of fault. */
  public enum Type {
    /** The link between two substations carries nothing. */
    LINK_DOWN,
    /** No link between groups carries anything. Substations in no group form one more. */
    PARTITION,
    /** Substations stop computing, sending and receiving, and hold their output. */
    SILENT,
    /** Substations produce nothing, while their agents go on relaying. */
    TRIP
  }

  public boolean happensIn(int vppIndex, int slotIndex) {
    return vpp == vppIndex && (slot == null || slot == slotIndex);
  }

  public double startUs() {
    return Math.rint(startS * 1e6);
  }

  public double endUs() {
    return Math.rint(endS * 1e6);
  }

  /** Whether it holds for a substation at a time. */
  public boolean strikes(int substation, double timeUs) {
    return timeUs >= startUs() && timeUs < endUs() && groups.containsKey(substation);
  }

  /** Whether it costs a message that would be on its way between two times. */
  boolean blocks(int sender, int receiver, double sentUs, double arrivalUs) {
    if (sentUs >= endUs() || arrivalUs < startUs()) {
      return false;
    }
    return switch (type) {
      case LINK_DOWN -> groups.containsKey(sender) && groups.containsKey(receiver);
      case PARTITION -> !groups.getOrDefault(sender, 0).equals(groups.getOrDefault(receiver, 0));
      case SILENT -> strikes(receiver, arrivalUs);
      case TRIP -> false;
    };
  }
}
