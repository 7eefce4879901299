package org.vppsim.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The traces of one VPP: the colour tells the substation and the dashes the sweep point. Episodes
 * are overlaid if all converged. One that swings would hide the others, so then each has a row.
 */
final class TraceFigures {
  private static final String OTHERS = "range of all substations";
  private static final String OPTIMUM = "optimum of the true costs";
  private static final String EQUILIBRIUM = "equilibrium of the cost model";
  private static final String TOLERANCE = "tolerance σ or Ω";
  private static final Style OPTIMUM_STYLE = Style.rule(Style.INK, Style.Dash.DOTTED);
  private static final Style EQUILIBRIUM_STYLE = Style.rule(0xAAAAAA, Style.Dash.SOLID);

  private final List<Recording> episodes;
  private final List<List<Recording>> rows;
  private final List<String> substations;
  private final boolean someLeftOut;
  private final FaultShading faults;

  private TraceFigures(List<Recording> episodes) {
    this.episodes = episodes;
    rows =
        episodes.stream().allMatch(Recording::converged)
            ? List.of(episodes)
            : episodes.stream().map(List::of).toList();
    List<String> ids =
        episodes.stream().flatMap(e -> e.substations.keySet().stream()).distinct().toList();
    someLeftOut = ids.size() > Style.MOST_COLOURS;
    substations = someLeftOut ? Thinned.evenly(ids, 5) : ids;
    faults = new FaultShading(episodes);
  }

  static void add(Contents contents, List<Study> studies, List<Recording> recordings) {
    Contents.Section section = contents.section("Traces", false);
    Map<String, List<Recording>> byVpp = new LinkedHashMap<>();
    recordings.stream()
        .filter(episode -> !episode.substations.isEmpty())
        .forEach(e -> byVpp.computeIfAbsent(e.vpp, vpp -> new ArrayList<>()).add(e));
    for (List<Recording> episodes : byVpp.values()) {
      TraceFigures traces = new TraceFigures(episodes);
      String suffix = byVpp.size() > 1 ? "-" + episodes.get(0).vpp : "";
      String place = " in " + episodes.get(0).place();
      String caption = traces.caption(studies);
      Map<String, Style> legend = traces.legend();
      List<Panel> both = new ArrayList<>();
      for (List<Recording> row : traces.rows) {
        Collections.addAll(both, traces.power("Power", row), traces.price("Incremental cost", row));
      }
      String title = "Power and incremental cost" + place;
      contents.add(
          section,
          new Figure(Words.slug("power-and-price" + suffix), title, caption, both, 2, legend));
      contents.add(section, traces.errors(Words.slug("mismatch-and-spread" + suffix), place));
      if (section.figures().size() == 2) {
        List<Panel> power = traces.rows.stream().map(row -> traces.power("", row)).toList();
        List<Panel> price = traces.rows.stream().map(row -> traces.price("", row)).toList();
        contents.addFile(
            new Figure(Words.slug("power" + suffix), "Power" + place, caption, power, legend));
        contents.addFile(
            new Figure(
                Words.slug("price" + suffix), "Incremental cost" + place, caption, price, legend));
      }
    }
  }

  private static String key(Recording episode) {
    return Words.join(": ", episode.point.label(), episode.outcome());
  }

  private String caption(List<Study> studies) {
    Recording first = episodes.get(0);
    return Words.join(
        " ",
        first.point.get("runs") > 1 ? "The first replication." : "",
        episodes.stream().anyMatch(Recording::converged)
            ? "An upright line marks the time at which an episode converged."
            : "",
        episodes.stream()
            .filter(TraceFigures::missesOptimum)
            .findFirst()
            .map(TraceFigures::miss)
            .orElse(""),
        faults.caption(),
        Study.shown(episodes.stream().map(episode -> episode.point).toList(), studies),
        Words.shown(substations.size(), first.allSubstations, "substation"),
        episodes.stream().anyMatch(episode -> episode.spread.lostPoints())
            ? "Long lines are thinned to their highs and lows."
            : "");
  }

  private static boolean missesOptimum(Recording episode) {
    return Math.abs(episode.equilibriumPrice - episode.optimalPrice)
        > 1e-6 * Math.abs(episode.equilibriumPrice);
  }

  private static String miss(Recording episode) {
    return "The cost model's curves meet the target at "
        + Words.number(episode.equilibriumPrice)
        + " $/kW, but the true resource costs are least at "
        + Words.number(episode.optimalPrice)
        + " $/kW.";
  }

  private Map<String, Style> legend() {
    Map<String, Style> legend = new LinkedHashMap<>();
    substations.forEach(id -> legend.put(id, Style.line(colour(id), Style.Dash.SOLID)));
    legend.put(OTHERS, Style.area(Style.GREY));
    if (rows.size() == 1) {
      episodes.forEach(e -> legend.put(key(e), Style.line(Style.INK, dash(e, episodes))));
    }
    legend.put(OPTIMUM, OPTIMUM_STYLE);
    legend.put(EQUILIBRIUM, EQUILIBRIUM_STYLE);
    faults.explain(legend);
    return legend;
  }

  private int colour(String substation) {
    return Style.colour(substations.indexOf(substation));
  }

  private static Style.Dash dash(Recording episode, List<Recording> row) {
    return Style.Dash.nth(row.indexOf(episode));
  }

  private Panel power(String title, List<Recording> row) {
    Plot plot = lines(title, "Power (kW)", row, Recording.Lines::power);
    for (String id : substations) {
      Style style = Style.rule(colour(id), Style.Dash.DOTTED);
      levels(row, episode -> episode.optimalPowerKw.getOrDefault(id, Double.NaN))
          .forEach(kw -> plot.add(Series.horizontal(style, kw).keyed(id, OPTIMUM)));
    }
    return plot.panel();
  }

  private Panel price(String title, List<Recording> row) {
    Plot plot = lines(title, "Incremental cost ($/kW)", row, Recording.Lines::price);
    levels(row, episode -> episode.optimalPrice)
        .forEach(price -> plot.add(Series.horizontal(OPTIMUM_STYLE, price).keyed(OPTIMUM)));
    levels(row, episode -> missesOptimum(episode) ? episode.equilibriumPrice : Double.NaN)
        .forEach(price -> plot.add(Series.horizontal(EQUILIBRIUM_STYLE, price).keyed(EQUILIBRIUM)));
    return plot.panel();
  }

  private static DoubleStream levels(List<Recording> row, ToDoubleFunction<Recording> level) {
    return row.stream().mapToDouble(level).filter(Double::isFinite).distinct();
  }

  private Plot lines(
      String title,
      String label,
      List<Recording> row,
      Function<Recording.Lines, Thinned> quantity) {
    String heading = rows.size() > 1 ? key(row.get(0)) : title;
    Plot plot = frame(heading, Scale.of(label, kind(row, quantity)), row, episode -> Style.INK);
    for (Recording episode : row) {
      if (someLeftOut) {
        Curve outline = quantity.apply(episode.lowest).curve();
        Series top = quantity.apply(episode.highest).curve().series(Style.area(Style.GREY));
        for (int i = top.x.length - 1; i >= 0; i--) {
          outline.add(top.x[i], top.y[i]);
        }
        plot.add(outline.series(top.style).guide().keyed(OTHERS, key(episode)));
      }
      for (String id : substations) {
        Recording.Lines lines = episode.substations.get(id);
        if (lines != null) {
          Style style = Style.line(colour(id), dash(episode, row));
          plot.add(quantity.apply(lines).curve().series(style).keyed(id, key(episode)));
        }
      }
    }
    return plot;
  }

  /** Logarithmic where the values dwarf those that the episodes settle on, or started from. */
  private static Scale.Kind kind(List<Recording> row, Function<Recording.Lines, Thinned> quantity) {
    var range =
        row.stream()
            .flatMap(episode -> Stream.of(episode.lowest, episode.highest))
            .flatMapToDouble(bound -> Arrays.stream(quantity.apply(bound).curve().y()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double largest = Math.max(range.getMax(), -range.getMin());
    double usual =
        levels(row, e -> Math.abs(quantity.apply(e.highest).curve().at(e.converged() ? e.endS : 0)))
            .max()
            .orElse(largest);
    if (largest <= 30 * usual) {
      return Scale.Kind.LINEAR;
    } else if (range.getMin() > 0) {
      return Scale.Kind.LOG;
    }
    return largest > 30 ? Scale.Kind.SIGNED_LOG : Scale.Kind.LINEAR;
  }

  private Figure errors(String name, String place) {
    Map<String, Style> legend = new LinkedHashMap<>();
    episodes.forEach(episode -> legend.put(key(episode), Style.nth(episodes.indexOf(episode))));
    legend.put(TOLERANCE, OPTIMUM_STYLE);
    faults.explain(legend);
    return new Figure(
        name,
        "Mismatch and spread" + place,
        "An episode has converged once both stay within their tolerances (Eq. 30). Values far"
            + " below the tolerance leave the frame.",
        List.of(
            error("Mismatch", "|Target − power| (kW)", e -> e.mismatch, "consensus.sigmaKw"),
            error("Spread", "Spread of incremental cost ($/kW)", e -> e.spread, "consensus.omega")),
        legend);
  }

  private Panel error(String title, String label, Function<Recording, Thinned> line, String path) {
    Plot plot =
        frame(
            title,
            Scale.of(label, Scale.Kind.LOG),
            episodes,
            e -> Style.colour(episodes.indexOf(e)));
    for (Recording episode : episodes) {
      Style style = Style.nth(episodes.indexOf(episode));
      plot.add(line.apply(episode).curve().series(style).keyed(key(episode)));
    }
    double[] tolerances = levels(episodes, e -> Words.parse(e.point.setting(path))).toArray();
    for (double tolerance : tolerances) {
      plot.add(Series.horizontal(OPTIMUM_STYLE, tolerance).keyed(TOLERANCE));
    }
    return plot.floor(Arrays.stream(tolerances).min().orElse(0) / 1000).panel();
  }

  /** A plot over time with the faults shaded and the times of convergence marked. */
  private Plot frame(String title, Scale y, List<Recording> row, ToIntFunction<Recording> colour) {
    var ends = row.stream().mapToDouble(episode -> episode.endS).summaryStatistics();
    boolean farApart = ends.getMin() > 0 && ends.getMax() > 12 * ends.getMin();
    Plot plot =
        new Plot(title, Scale.of("Time (s)", farApart ? Scale.Kind.LOG : Scale.Kind.LINEAR), y);
    faults.shade(plot, row, ends.getMax());
    for (Recording episode : row) {
      if (episode.converged()) {
        Style style = Style.rule(colour.applyAsInt(episode), dash(episode, row));
        plot.add(Series.vertical(style, episode.timeS).keyed(key(episode)));
      }
    }
    return plot;
  }
}
