package org.vppsim.report;

import java.util.List;
import java.util.stream.Collectors;

/** A sweep point with its row of the summary. */
final class Point {
  final Study study;
  final long index;
  final long firstRun;

  /** The first value of the axis that it is paired along, or nothing. */
  final String baseline;

  private final int[] steps;
  private final double[] summary;

  Point(Study study, long index, long firstRun, int[] steps, double[] summary, String baseline) {
    this.study = study;
    this.index = index;
    this.firstRun = firstRun;
    this.steps = steps;
    this.summary = summary;
    this.baseline = baseline;
  }

  /** A column of the summary; NaN where it is empty. */
  double get(String column) {
    int place = study.columns.indexOf(column);
    return place < 0 ? Double.NaN : summary[place];
  }

  int step(Dimension dimension) {
    return steps[dimension.index()];
  }

  /** The value of a setting here, or nothing. */
  String setting(String path) {
    for (Dimension dimension : study.dimensions) {
      int place = dimension.axis().paths().indexOf(path);
      if (place >= 0) {
        return dimension.axis().cells().get(step(dimension)).get(place);
      }
    }
    return study.settings.getOrDefault(path, "");
  }

  /** What sets it apart from all other points of the report; nothing if there are none. */
  String label() {
    return Words.join(", ", study.label, label(study.dimensions));
  }

  String label(List<Dimension> dimensions) {
    return dimensions.stream().map(d -> d.label(step(d))).collect(Collectors.joining(", "));
  }

  /** Its label, or a word for the only point. */
  String labelOr(String word) {
    return label().isEmpty() ? word : label();
  }

  /** The share of its episodes that converged; 0 if it has none, since its runs failed. */
  double converged() {
    double share = get("share_converged");
    return Double.isNaN(share) ? 0 : share;
  }

  boolean allConverged() {
    return converged() == 1 && !(get("failed_runs") > 0);
  }

  /** What became of its episodes, if not all converged. */
  String outcome() {
    double failed = get("failed_runs");
    return allConverged()
        ? ""
        : Words.join(
            ", ",
            Words.percent(converged()) + " converged",
            share("share_diverged", " diverged"),
            share("share_timed_out", " timed out"),
            failed > 0 ? Words.count((long) failed, "run") + " failed" : "");
  }

  private String share(String column, String fate) {
    return get(column) > 0 ? Words.percent(get(column)) + fate : "";
  }
}
