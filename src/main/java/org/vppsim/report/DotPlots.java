package org.vppsim.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A measure at points that lie on no numeric axis: one row each, beside the paired difference. */
final class DotPlots {
  private static final int MOST_ROWS = 30;
  private static final Style OPTIMUM = Style.marks(Style.INK, Style.Mark.DIAMOND).hollowed();

  private DotPlots() {}

  static Figure of(List<Study> studies, Measure measure) {
    List<Point> points = Thinned.evenly(SweepFigures.points(studies), MOST_ROWS);
    List<Panel> panels = new ArrayList<>();
    String caption = measure.about();
    Optional<Measure> paired = measure.difference(points);
    panels.add(panel(paired.isPresent() ? measure.title() : "", points, measure));
    if (paired.isPresent()) {
      panels.add(panel("Paired difference", points, paired.get()));
      caption += " " + SweepFigures.about(paired.get(), points);
    }
    Map<String, Style> legend = new LinkedHashMap<>(Map.of(SweepFigures.OPTIMUM, OPTIMUM));
    SweepFigures.explainMarks(legend);
    return new Figure(
        measure.name(),
        measure.title(),
        Words.join(" ", caption, Study.shown(points, studies)),
        panels,
        legend);
  }

  private static Panel panel(String title, List<Point> points, Measure measure) {
    List<String> labels = new ArrayList<>(points.stream().map(Point::label).toList());
    Collections.reverse(labels);
    Scale scale = measure.scale(points);
    Plot plot = new Plot(title, scale, Scale.categories("", labels));
    ToDoubleFunction<Point> row = point -> points.size() - 1 - points.indexOf(point);
    if (measure.isDifference()) {
      plot.add(Series.vertical(Style.rule(Style.GREY, Style.Dash.SOLID), 0));
    } else if (scale.kind() == Scale.Kind.LINEAR
        && !measure.equals(Measure.UPPER_COST)
        && !measure.equals(Measure.LOSS)) {
      plot.include(0, Double.NaN);
    }
    PointMarks marks = new PointMarks(plot, measure, true, row);
    for (Point point : points) {
      int colour = Style.colour(points.size() <= Style.MOST_COLOURS ? points.indexOf(point) : 0);
      double y = row.applyAsDouble(point);
      if (measure.high(point) > measure.low(point)) {
        Curve whisker = new Curve().add(measure.low(point), y).add(measure.high(point), y);
        plot.add(whisker.series(Style.line(colour, Style.Dash.SOLID)).guide());
      }
      double optimum = measure.optimum(point);
      if (!Double.isNaN(optimum)) {
        plot.add(
            Series.point(OPTIMUM, optimum, y)
                .keyed(SweepFigures.OPTIMUM)
                .noted(List.of(Words.number(optimum))));
      }
      marks.whole(List.of(point), Style.marks(colour, Style.Mark.CIRCLE), "");
      marks.flawed(List.of(point), Style.marks(colour, Style.Mark.CIRCLE), "");
    }
    return plot.panel();
  }
}
