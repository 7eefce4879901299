package org.vppsim.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Collects the series of a panel, and fits the axes to them. */
final class Plot {
  /** How many axis lengths beyond the frame a value is drawn at most. */
  private static final double BEYOND = 20;

  private static final double LANE = 0.05;

  private final String title;
  private final Scale x;
  private final Scale y;
  private final List<Series> series = new ArrayList<>();
  private final List<Series> pinned = new ArrayList<>();
  private final Curve included = new Curve();
  private double floor = Double.NEGATIVE_INFINITY;

  Plot(String title, Scale x, Scale y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  Plot add(Series one) {
    if (one.x.length > 0) {
      series.add(one);
    }
    return this;
  }

  /** Adds marks that have no value. They go in a lane of their own beyond all values. */
  Plot pin(Series marks) {
    if (marks.x.length > 0) {
      pinned.add(marks);
    }
    return this;
  }

  /** Widens the axes to hold a point; either coordinate may be NaN. */
  Plot include(double atX, double atY) {
    included.add(atX, atY);
    return this;
  }

  /** Keeps the y axis from following values below this one. */
  Plot floor(double value) {
    floor = y.kind().position(value);
    return this;
  }

  Panel panel() {
    return panel(List.of(this));
  }

  /** Panels with the same axes, so that they can be compared by eye. */
  static List<Panel> alike(List<Plot> plots) {
    return plots.stream().map(plot -> plot.panel(plots)).toList();
  }

  private Panel panel(List<Plot> group) {
    boolean sideways = y.kind() == Scale.Kind.CATEGORY;
    int lanes = group.stream().mapToInt(plot -> plot.pinned.size()).max().orElse(0);
    Scale fittedX = fit(x, true, group, sideways ? 0.08 : marginOfX(group));
    Scale fittedY = fit(y, false, group, 0.05);
    if (lanes > 0 && sideways) {
      fittedX = widen(fittedX, 2 * LANE);
    } else if (lanes > 0) {
      fittedY = widen(fittedY, LANE * (lanes + 0.5) / (1 - LANE * Math.min(lanes + 0.5, 12)));
    }
    List<Series> placed = new ArrayList<>();
    for (Series one : series) {
      placed.add(moved(one, place(one.x, fittedX, one.guide), place(one.y, fittedY, one.guide)));
    }
    for (int lane = 0; lane < pinned.size(); lane++) {
      Series one = pinned.get(lane);
      double[] atX = place(one.x, fittedX, false);
      double[] atY = place(one.y, fittedY, false);
      Scale along = sideways ? fittedX : fittedY;
      double inset = LANE * (sideways ? 0.8 : lane + 0.8) * (along.max() - along.min());
      Arrays.fill(sideways ? atX : atY, along.max() - inset);
      placed.add(moved(one, atX, atY));
    }
    placed.sort(
        Comparator.comparingInt(
            one -> one.style.fill() > 0 ? 0 : one.style.dash() == Style.Dash.NONE ? 2 : 1));
    return new Panel(title, fittedX, fittedY, placed, List.of(), null);
  }

  /** Lines may run from edge to edge, but a mark on the edge would be cut in half. */
  private static double marginOfX(List<Plot> group) {
    return group.stream()
            .flatMap(plot -> Stream.concat(plot.series.stream(), plot.pinned.stream()))
            .anyMatch(one -> one.style.mark() != Style.Mark.NONE && !one.guide)
        ? 0.03
        : 0;
  }

  private static Scale widen(Scale scale, double share) {
    return scale.between(scale.min(), scale.max() + share * (scale.max() - scale.min()));
  }

  private Scale fit(Scale scale, boolean isX, List<Plot> group, double margin) {
    if (!Double.isNaN(scale.min())) {
      return scale;
    }
    List<double[]> values = new ArrayList<>();
    for (Plot plot : group) {
      values.add(isX ? plot.included.x() : plot.included.y());
      plot.pinned.forEach(one -> values.add(isX ? one.x : one.y));
      plot.series.stream()
          .filter(one -> isX || one.fitted)
          .forEach(one -> values.add(isX ? one.x : one.y));
    }
    var range =
        values.stream()
            .flatMapToDouble(Arrays::stream)
            .map(scale.kind()::position)
            .filter(Double::isFinite)
            .map(position -> isX ? position : Math.max(position, floor))
            .summaryStatistics();
    if (range.getCount() == 0) {
      return scale.between(0, 1);
    }
    double span = range.getMax() - range.getMin();
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    // Rounding noise must not be blown up to look like a trend.
    double pad = span > 1e-6 * size && span > 1e-300 ? margin * span : size > 0 ? 0.05 * size : 1;
    return scale.between(range.getMin() - pad, range.getMax() + pad);
  }

  private static double[] place(double[] values, Scale scale, boolean guide) {
    double reach = BEYOND * (scale.max() - scale.min());
    double[] positions = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double position = scale.kind().position(values[i]);
      double beyond = guide && Double.isInfinite(position) ? 0 : reach;
      positions[i] = Math.max(scale.min() - beyond, Math.min(scale.max() + beyond, position));
    }
    return positions;
  }

  private static Series moved(Series one, double[] x, double[] y) {
    Series moved = new Series(one.style, x, y).noted(one.notes);
    moved.keys.addAll(one.keys);
    moved.guide = one.guide;
    return moved;
  }
}
