package org.vppsim.simulation;

import org.jspecify.annotations.Nullable;
import umontreal.ssj.simevents.Event;

/** An event of ours. Events run by time, then by rank, then in the order they were scheduled. */
abstract class SimEvent extends Event {
  /** Who goes first at one instant. */
  enum Rank {
    /** The observer closes an iteration before anything of the next one happens. */
    OBSERVATION(0),
    CONTROL(1),
    /** A message that arrives at the very time of a tick is seen by that tick. */
    DELIVERY(2),
    TICK(3);

    final int priority;

    Rank(int priority) {
      this.priority = priority;
    }
  }

  /** The rank in the top bits and the order of scheduling below them; {@link CalendarQueue}'s. */
  long order;

  /** The next event in the same bucket; {@link CalendarQueue}'s. */
  @Nullable SimEvent next;

  SimEvent(Kernel kernel, Rank rank) {
    super(kernel.simulator());
    priority = rank.priority;
  }

  final boolean isBefore(SimEvent other) {
    return eventTime < other.eventTime || (eventTime == other.eventTime && order < other.order);
  }
}
