package org.vppsim.consensus;

import java.util.random.RandomGenerator;
import org.vppsim.model.Offered;
import org.vppsim.model.SupplyCurve;

/** All that a substation knows besides its messages. */
@Offered
public interface Station {
  /** Its position in the VPP, from 0. */
  int index();

  /** The number of its neighbours, at least 1. */
  int degree();

  int neighbourDegree(int neighbour);

  /** Its own supply curve. While it is tripped this is a curve of no power. */
  SupplyCurve curve();

  /**
   * Its share of the VPP's target, by headroom. The shares add up to the target, and the VPP deals
   * them anew when a substation trips or returns.
   */
  double shareKw();

  /** The time between its ticks, by its own clock. */
  double periodS();

  /** What the VPP sent with the target. */
  Briefing briefing();

  /** Its own seeded random stream. */
  RandomGenerator random();
}
