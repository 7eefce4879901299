package org.vppsim.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A line, a set of marks or a filled outline, in the units of its panel. NaN breaks a line. */
final class Series {
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final int MOST_MARKS = 24;

  final Style style;
  final double[] x;
  final double[] y;

  /** The legend entries that it belongs to; switching off any of them hides it. */
  final List<String> keys = new ArrayList<>();

  /** The tooltip of each point, or none if the keys and the value say it all. */
  List<String> notes = List.of();

  /** What the files write beside it, where the page has a tooltip. */
  String label = "";

  /** Whether it only supports other series, and so has no tooltip. */
  boolean guide;

  /** Whether the value axis widens to hold it. */
  boolean fitted = true;

  Series(Style style, double[] x, double[] y) {
    this.style = style;
    this.x = x;
    this.y = y;
  }

  static Series point(Style style, double x, double y) {
    return new Series(style, new double[] {x}, new double[] {y});
  }

  static Series horizontal(Style style, double y) {
    return new Series(style, new double[] {-FAR, FAR}, new double[] {y, y}).guide();
  }

  static Series vertical(Style style, double x) {
    return new Series(style, new double[] {x, x}, new double[] {-FAR, FAR}).guide();
  }

  /** Shades the whole height of the panel between two values of x. */
  static Series span(int colour, double from, double to) {
    return new Series(
            Style.area(colour),
            new double[] {from, to, to, from},
            new double[] {-FAR, -FAR, FAR, FAR})
        .guide();
  }

  /** One outline for each stretch over which both bounds are known. */
  static Series band(int colour, double[] x, double[] low, double[] high) {
    Curve outline = new Curve();
    int start = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end < x.length && !Double.isNaN(low[end]) && !Double.isNaN(high[end])) {
        continue;
      }
      if (end - start > 1) {
        for (int i = start; i < end; i++) {
          outline.add(x[i], low[i]);
        }
        for (int i = end - 1; i >= start; i--) {
          outline.add(x[i], high[i]);
        }
        outline.gap();
      }
      start = end + 1;
    }
    return outline.series(Style.area(colour)).guide();
  }

  Series keyed(String... entries) {
    Arrays.stream(entries).filter(entry -> !entry.isEmpty()).forEach(keys::add);
    return this;
  }

  Series noted(List<String> tooltips) {
    notes = tooltips;
    return this;
  }

  Series labelled(String text) {
    label = text;
    return this;
  }

  /** Marks on every so many points. Lines that coincide take turns, so that each can be seen. */
  Series staggered(Style.Mark mark, int nth, int lines) {
    int stride = Math.max(Math.min(lines, x.length / 4), (x.length + MOST_MARKS - 1) / MOST_MARKS);
    Curve marks = new Curve();
    for (int i = nth % Math.max(1, stride); i < x.length; i += stride) {
      marks.add(x[i], y[i]);
    }
    return marks
        .series(Style.marks(style.colour(), mark))
        .keyed(keys.toArray(String[]::new))
        .guide();
  }

  Series guide() {
    guide = true;
    return this;
  }

  Series fitted(boolean widensAxis) {
    fitted = widensAxis;
    return this;
  }
}
