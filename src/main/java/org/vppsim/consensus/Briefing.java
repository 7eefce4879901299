package org.vppsim.consensus;

import java.util.List;
import org.vppsim.model.Offered;
import org.vppsim.model.SupplyCurve;

/**
 * The few figures that a VPP sends to all its substations with the target, from which they set
 * their gains. They come from the ends of the supply curves, not from the costs in between.
 */
@Offered
public final class Briefing {
  private final int substations;
  private final double meanDegree;
  private final PriceScale scale;
  private final double meanRangeKw;
  private final double meanLevelRange;

  /** The mean price range counts as at least {@code leastShare} of the whole VPP's. */
  Briefing(List<SupplyCurve> curves, double meanDegree, PriceScale scale, double leastShare) {
    this.substations = curves.size();
    this.meanDegree = meanDegree;
    this.scale = scale;
    double rangeKw = 0;
    double levels = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (SupplyCurve curve : curves) {
      double from = scale.level(curve.cornerPrice(0));
      double to = scale.level(curve.cornerPrice(curve.corners() - 1));
      rangeKw += curve.maxKw() - curve.minKw();
      levels += to - from;
      lowest = Math.min(lowest, from);
      highest = Math.max(highest, to);
    }
    meanRangeKw = rangeKw > 0 ? rangeKw / substations : 1;
    double range = Math.max(levels / substations, leastShare * (highest - lowest));
    meanLevelRange = range > 0 ? range : highest != 0 ? Math.abs(highest) : 1;
  }

  public int substations() {
    return substations;
  }

  public double meanDegree() {
    return meanDegree;
  }

  /** The scale on which the experiment wants prices compared. */
  public PriceScale scale() {
    return scale;
  }

  /** The mean of the substations' power ranges; always above 0. */
  public double meanRangeKw() {
    return meanRangeKw;
  }

  /** The mean of the substations' price ranges, on the {@link #scale}; always above 0. */
  public double meanLevelRange() {
    return meanLevelRange;
  }
}
