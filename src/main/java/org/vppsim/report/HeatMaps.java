package org.vppsim.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A measure over two axes, with a panel for each choice on the others. Cells are equally large. */
final class HeatMaps {
  private static final int NO_VALUE = 0xE4E4E4;

  private HeatMaps() {}

  static Figure of(Study study, Dimension x, Dimension y, Measure measure) {
    List<Dimension> rest =
        study.dimensions.stream()
            .filter(d -> d.index() != x.index() && d.index() != y.index())
            .toList();
    List<List<Point>> groups =
        Thinned.evenly(SweepFigures.grouped(study.points, rest), SweepFigures.MOST_PANELS);
    List<Point> points = groups.stream().flatMap(List::stream).toList();
    Scale bar = bar(measure, points);
    List<Integer> columns = steps(points, x);
    List<Integer> rows = steps(points, y);
    List<Panel> panels = new ArrayList<>();

    for (List<Point> group : groups) {
      List<Panel.Cell> cells = new ArrayList<>();
      for (Point point : group) {
        cells.add(
            cell(point, columns.indexOf(point.step(x)), rows.indexOf(point.step(y)), measure, bar));
      }
      String title = Words.join(", ", study.label, group.get(0).label(rest));
      panels.add(new Panel(title, scale(x, columns), scale(y, rows), List.of(), cells, bar));
    }
    Map<String, Style> legend = new LinkedHashMap<>();
    SweepFigures.explainMarks(legend);

    return new Figure(
        measure.name() + "-map",
        measure.title()
            + ", by "
            + Words.inSentence(x.title())
            + " and "
            + Words.inSentence(y.title()),
        Words.join(
            " ",
            measure.about().replaceFirst(",? with its 95% interval", ""),
            Study.shown(points, List.of(study))),
        panels,
        legend);
  }

  private static Panel.Cell cell(Point point, int column, int row, Measure measure, Scale bar) {
    double value = measure.of(point);
    Style.Mark mark = Style.Mark.NONE;
    String key = "";
    if (measure.dependsOnConvergence() && !point.allConverged()) {
      mark = point.converged() > 0 ? Style.Mark.CIRCLE : Style.Mark.CROSS;
      key = point.converged() > 0 ? SweepFigures.PARTLY : SweepFigures.NEVER;
    }
    return new Panel.Cell(
        column,
        row,
        Double.isNaN(value) ? NO_VALUE : Viridis.at(bar.share(bar.kind().position(value))),
        Double.isNaN(value) || mark != Style.Mark.NONE ? "" : Words.number(value, 3),
        mark,
        key,
        point.label() + "\n" + SweepFigures.note(measure, point));
  }

  private static Scale bar(Measure measure, List<Point> points) {
    if (measure.equals(Measure.CONVERGED)) {
      return Scale.linear(measure.label()).between(0, 100);
    }
    Scale scale = measure.scale(points);
    var range =
        points.stream()
            .mapToDouble(point -> scale.kind().position(measure.of(point)))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0 || (range.getMin() == 0 && range.getMax() == 0)) {
      return scale.between(0, 1);
    }
    double size = Math.abs(range.getMax());
    double pad = range.getMax() - range.getMin() > 1e-6 * size ? 0 : 0.05 * size;
    return scale.between(range.getMin() - pad, range.getMax() + pad);
  }

  private static List<Integer> steps(List<Point> points, Dimension dimension) {
    return points.stream()
        .map(point -> point.step(dimension))
        .distinct()
        .sorted(Comparator.comparingDouble(s -> dimension.numeric() ? dimension.value(s) : s))
        .toList();
  }

  private static Scale scale(Dimension dimension, List<Integer> steps) {
    return Scale.categories(dimension.title(), steps.stream().map(dimension::tick).toList());
  }
}
