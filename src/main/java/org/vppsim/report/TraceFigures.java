package org.vppsim.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;

/** The traces of one VPP, overlaid: the colour tells the substation and the dashes the point. */
final class TraceFigures {
  private static final String OTHERS = "range of all substations";
  private static final String OPTIMUM = "exact optimum";
  private static final String EQUILIBRIUM = "equilibrium of the cost model";
  private static final String TOLERANCE = "tolerance";
  private static final String RECOVERED = "recovered";
  private static final Style OPTIMUM_STYLE = Style.rule(Style.INK, Style.Dash.DOTTED);
  private static final Style EQUILIBRIUM_STYLE = Style.rule(0xAAAAAA, Style.Dash.SOLID);
  private static final int[] FAULT_COLOURS = {0xE69F00, 0x555555, 0xCC79A7, 0x56B4E9};

  private final List<Recording> episodes;
  private final List<String> substations;
  private final boolean someLeftOut;
  private final boolean allDiverged;
  private final Scale time;

  private TraceFigures(List<Recording> episodes) {
    this.episodes = episodes;
    List<String> ids =
        episodes.stream().flatMap(e -> e.substations.keySet().stream()).distinct().toList();
    someLeftOut = ids.size() > Style.MOST_COLOURS;
    substations = someLeftOut ? Thinned.evenly(ids, 5) : ids;
    allDiverged = episodes.stream().allMatch(TraceFigures::diverged);
    var ends = episodes.stream().mapToDouble(episode -> episode.endS).summaryStatistics();
    boolean farApart = ends.getMin() > 0 && ends.getMax() > 12 * ends.getMin();
    time = Scale.of("Time (s)", farApart ? Scale.Kind.LOG : Scale.Kind.LINEAR);
  }

  static void add(Contents contents, List<Study> studies, List<Recording> recordings) {
    Contents.Section section = contents.section("Traces", false);
    Map<String, List<Recording>> byVpp = new LinkedHashMap<>();
    recordings.stream()
        .filter(episode -> !episode.substations.isEmpty())
        .forEach(e -> byVpp.computeIfAbsent(e.vpp, vpp -> new ArrayList<>()).add(e));
    for (List<Recording> episodes : byVpp.values()) {
      TraceFigures traces = new TraceFigures(episodes);
      String vpp = byVpp.size() > 1 ? episodes.get(0).vpp : "";
      String place = episodes.get(0).place();
      String shown = traces.caption(studies);
      Map<String, Style> legend = traces.legend();
      List<Panel> both = List.of(traces.power("Power"), traces.price("Incremental cost"));
      String title = "Power and incremental cost in " + place;
      contents.add(section, new Figure(name("power-and-price", vpp), title, shown, both, legend));
      contents.add(section, traces.errors(name("mismatch-and-spread", vpp), place));
      if (section.figures().size() == 2) {
        List<Panel> power = List.of(traces.power(""));
        List<Panel> price = List.of(traces.price(""));
        contents.addFile(new Figure(name("power", vpp), "Power in " + place, shown, power, legend));
        contents.addFile(
            new Figure(name("price", vpp), "Incremental cost in " + place, shown, price, legend));
      }
    }
  }

  private static String name(String stem, String vpp) {
    return Words.slug(stem + "-" + vpp);
  }

  private static boolean diverged(Recording episode) {
    return episode.status.equals("diverged");
  }

  private static String key(Recording episode) {
    return Words.join(": ", episode.point.label(), episode.outcome());
  }

  private Style.Dash dash(Recording episode) {
    return Style.Dash.nth(episodes.indexOf(episode));
  }

  private String caption(List<Study> studies) {
    Recording first = episodes.get(0);
    return Words.join(
        " ",
        first.point.get("runs") > 1 ? "The first replication." : "",
        episodes.stream().anyMatch(Recording::converged)
            ? "An upright line marks the time at which an episode converged."
            : "",
        !allDiverged && episodes.stream().anyMatch(TraceFigures::diverged)
            ? "Lines that diverge leave the frame."
            : "",
        Study.shown(episodes.stream().map(episode -> episode.point).toList(), studies),
        Words.shown(substations.size(), first.allSubstations, "substation"),
        episodes.stream().anyMatch(episode -> episode.spread.lostPoints())
            ? "Long lines are thinned to their highs and lows."
            : "");
  }

  private Map<String, Style> legend() {
    Map<String, Style> legend = new LinkedHashMap<>();
    substations.forEach(
        id -> legend.put(id, Style.line(Style.colour(substations.indexOf(id)), Style.Dash.SOLID)));
    legend.put(OTHERS, Style.area(Style.GREY));
    episodes.forEach(episode -> legend.put(key(episode), Style.line(Style.INK, dash(episode))));
    legend.put(OPTIMUM, OPTIMUM_STYLE);
    legend.put(EQUILIBRIUM, EQUILIBRIUM_STYLE);
    explainFaults(legend);
    return legend;
  }

  private Panel power(String title) {
    Plot plot = lines(title, "Power (kW)", Recording.Lines::power);
    for (String id : substations) {
      Style style = Style.rule(Style.colour(substations.indexOf(id)), Style.Dash.DOTTED);
      levels(episode -> episode.optimalPowerKw.getOrDefault(id, Double.NaN))
          .forEach(kw -> plot.add(Series.horizontal(style, kw).keyed(id, OPTIMUM)));
    }
    return plot.panel();
  }

  private Panel price(String title) {
    Plot plot = lines(title, "Incremental cost ($/kW)", Recording.Lines::price);
    levels(episode -> episode.optimalPrice)
        .forEach(price -> plot.add(Series.horizontal(OPTIMUM_STYLE, price).keyed(OPTIMUM)));
    levels(e -> differ(e.equilibriumPrice, e.optimalPrice) ? e.equilibriumPrice : Double.NaN)
        .forEach(price -> plot.add(Series.horizontal(EQUILIBRIUM_STYLE, price).keyed(EQUILIBRIUM)));
    return plot.panel();
  }

  private static boolean differ(double one, double other) {
    return Math.abs(one - other) > 1e-6 * Math.abs(one);
  }

  private DoubleStream levels(ToDoubleFunction<Recording> level) {
    return episodes.stream().mapToDouble(level).filter(Double::isFinite).distinct();
  }

  private Plot lines(String title, String label, Function<Recording.Lines, Thinned> quantity) {
    Plot plot = frame(title, Scale.of(label, kind(quantity)), e -> Style.INK);
    for (Recording episode : episodes) {
      boolean fitted = allDiverged || !diverged(episode);
      if (someLeftOut) {
        Curve outline = quantity.apply(episode.lowest).curve();
        Series top = quantity.apply(episode.highest).curve().series(Style.area(Style.GREY));
        for (int i = top.x.length - 1; i >= 0; i--) {
          outline.add(top.x[i], top.y[i]);
        }
        plot.add(outline.series(top.style).guide().keyed(OTHERS, key(episode)).fitted(fitted));
      }
      for (String id : substations) {
        Recording.Lines lines = episode.substations.get(id);
        if (lines != null) {
          Style style = Style.line(Style.colour(substations.indexOf(id)), dash(episode));
          plot.add(
              quantity.apply(lines).curve().series(style).keyed(id, key(episode)).fitted(fitted));
        }
      }
    }
    return plot;
  }

  /** Logarithmic where the values dwarf those that the episodes settle on, or started from. */
  private Scale.Kind kind(Function<Recording.Lines, Thinned> quantity) {
    double lowest = Double.POSITIVE_INFINITY;
    double largest = 0;
    double usual = 0;
    for (Recording episode : episodes) {
      if (allDiverged || !diverged(episode)) {
        Curve high = quantity.apply(episode.highest).curve();
        double[] low = quantity.apply(episode.lowest).curve().y();
        for (double value :
            DoubleStream.concat(Arrays.stream(low), Arrays.stream(high.y())).toArray()) {
          lowest = value < lowest ? value : lowest;
          largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        usual = Math.max(usual, Math.abs(high.at(episode.converged() ? episode.endS : 0)));
      }
    }
    if (!(largest > 30 * usual)) {
      return Scale.Kind.LINEAR;
    }
    return lowest > 0 ? Scale.Kind.LOG : largest > 30 ? Scale.Kind.SIGNED_LOG : Scale.Kind.LINEAR;
  }

  private Figure errors(String name, String place) {
    Map<String, Style> legend = new LinkedHashMap<>();
    episodes.forEach(episode -> legend.put(key(episode), Style.nth(episodes.indexOf(episode))));
    legend.put(TOLERANCE + " σ or Ω", OPTIMUM_STYLE);
    explainFaults(legend);
    return new Figure(
        name,
        "Mismatch and spread in " + place,
        "An episode has converged once both stay within their tolerances (Eq. 30). Values far"
            + " below the tolerance leave the frame.",
        List.of(
            error("Mismatch", "|Target − power| (kW)", e -> e.mismatch, "consensus.sigmaKw"),
            error("Spread", "Spread of incremental cost ($/kW)", e -> e.spread, "consensus.omega")),
        legend);
  }

  private Panel error(String title, String label, Function<Recording, Thinned> line, String path) {
    Plot plot =
        frame(title, Scale.of(label, Scale.Kind.LOG), e -> Style.colour(episodes.indexOf(e)));
    for (Recording episode : episodes) {
      Style style = Style.nth(episodes.indexOf(episode));
      plot.add(line.apply(episode).curve().series(style).keyed(key(episode)));
    }
    double[] tolerances = levels(episode -> Words.parse(episode.point.setting(path))).toArray();
    for (double tolerance : tolerances) {
      plot.add(Series.horizontal(OPTIMUM_STYLE, tolerance).keyed(TOLERANCE + " σ or Ω"));
    }
    return plot.floor(Arrays.stream(tolerances).min().orElse(0) / 1000).panel();
  }

  /** A plot with the faults shaded, and the times of convergence and recovery marked. */
  private Plot frame(String title, Scale y, ToIntFunction<Recording> colour) {
    Plot plot = new Plot(title, time, y);
    List<String> shaded = new ArrayList<>();
    for (Recording episode : episodes) {
      if (episode.converged()) {
        Style style =
            new Style(colour.applyAsInt(episode), dash(episode), 0.9, Style.Mark.NONE, false, 0);
        plot.add(Series.vertical(style, episode.timeS).keyed(key(episode)));
      }
      for (Recording.Fault fault : episode.faults) {
        double end = Double.isFinite(fault.endS()) ? fault.endS() : Double.POSITIVE_INFINITY;
        String where = fault.label() + fault.startS() + " " + end;
        if (fault.startS() <= episode.endS && !shaded.contains(where)) {
          shaded.add(where);
          plot.add(
              Series.span(faultColour(fault), fault.startS(), Math.min(end, lastTime()))
                  .keyed(faultKey(fault)));
        }
      }
    }
    return plot;
  }

  private double lastTime() {
    return episodes.stream().mapToDouble(episode -> episode.endS).max().orElseThrow();
  }

  private List<Recording.Fault> faults() {
    return episodes.stream().flatMap(episode -> episode.faults.stream()).toList();
  }

  private int faultColour(Recording.Fault fault) {
    List<String> keys = faults().stream().map(this::faultKey).distinct().toList();
    return FAULT_COLOURS[keys.indexOf(faultKey(fault)) % FAULT_COLOURS.length];
  }

  /** A fault, with the time that each episode took to recover from it. */
  private String faultKey(Recording.Fault fault) {
    StringJoiner times = new StringJoiner(", ");
    for (Recording episode : episodes) {
      for (Recording.Fault same : episode.faults) {
        if (same.label().equals(fault.label()) && same.startS() == fault.startS()) {
          String label = episode.point.label();
          times.add(
              (Double.isNaN(same.recoveryS())
                      ? "never"
                      : "in " + Words.number(same.recoveryS(), 3) + " s")
                  + (episodes.size() > 1 ? " (" + label + ")" : ""));
        }
      }
    }
    return fault.label() + ": " + RECOVERED + " " + times;
  }

  private void explainFaults(Map<String, Style> legend) {
    faults().forEach(fault -> legend.put(faultKey(fault), Style.area(faultColour(fault))));
  }
}
