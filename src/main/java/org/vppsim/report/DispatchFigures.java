package org.vppsim.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.vppsim.results.Table;
import org.vppsim.results.TableReader;

/** Single substations, stores, nodes and buses in the first run of one or two points. */
final class DispatchFigures {
  private static final int MOST_ROWS = 24;

  /** The lines of a panel: for each id and point, the values by slot. */
  private static final class Lines {
    final Map<String, Map<Point, TreeMap<Integer, Double>>> byId = new LinkedHashMap<>();
    boolean someLeftOut;

    void add(String id, Point point, int slot, double value) {
      if (byId.containsKey(id) || byId.size() < Style.MOST_COLOURS) {
        byId.computeIfAbsent(id, i -> new LinkedHashMap<>())
            .computeIfAbsent(point, p -> new TreeMap<>())
            .merge(slot, value, Double::sum);
      } else {
        someLeftOut = true;
      }
    }
  }

  private final List<Point> points;
  private final String about;

  private DispatchFigures(List<Study> studies) {
    points =
        Study.compared(
            studies,
            SweepFigures.points(studies).size() == 2
                ? 2
                : Math.min(studies.size(), Style.MOST_DASHES));
    boolean unnamed = points.size() == 1 && !points.get(0).label().isEmpty();
    about =
        Words.join(
            " ",
            points.stream().anyMatch(point -> point.get("runs") > 1)
                ? "The first replication."
                : "",
            unnamed
                ? "Only " + points.get(0).label() + " is shown."
                : Study.shown(points, studies));
  }

  /** The figures of a day. */
  static void add(Contents contents, Contents.Section section, List<Study> studies) {
    DispatchFigures figures = new DispatchFigures(studies);
    Stream.of(figures.substations(), figures.vpps(), figures.networks(), figures.voltages())
        .flatMap(Optional::stream)
        .forEach(figure -> contents.add(section, figure));
  }

  private Optional<Figure> substations() {
    Map<String, Lines> vpps = new LinkedHashMap<>();
    Rows.ofFirstRun(
        points,
        Table.DISPATCH,
        (point, row) -> {
          if (vpps.size() < SweepFigures.MOST_PANELS || vpps.containsKey(row.text("vpp"))) {
            vpps.computeIfAbsent(row.text("vpp"), vpp -> new Lines())
                .add(row.text("substation"), point, row.integer("slot"), row.number("power_kw"));
          }
        });
    String shown = Words.shown(vpps.size(), (long) points.get(0).study.fact("vpps"), "VPP");
    return figure("substation-power", "Power of each substation", shown, vpps, vpp -> "Power (kW)");
  }

  private Optional<Figure> vpps() {
    Lines power = new Lines();
    Rows.ofFirstRun(
        points,
        Table.EPISODES,
        (point, row) ->
            power.add(
                row.text("vpp"),
                point,
                row.integer("slot"),
                row.number("target_kw") - row.number("mismatch_kw")));
    return figure("vpp-power", "Power of each VPP", "", Map.of("", power), title -> "Power (kW)");
  }

  private Optional<Figure> networks() {
    Map<String, Lines> panels = new LinkedHashMap<>();
    panels.put(
        "Storage",
        lines(
            Table.STORAGE,
            row -> row.text("substation") + " " + row.text("resource"),
            "stored_kwh"));
    panels.put("Gas", lines(Table.GAS, row -> row.text("id"), "pressure_bar"));
    panels.put("Heat", lines(Table.HEAT, row -> row.text("node"), "supply_c"));
    return figure(
        "storage-gas-heat",
        "Storage, gas and heat",
        "",
        panels,
        title ->
            switch (title) {
              case "Storage" -> "Stored at the slot's end (kWh)";
              case "Gas" -> "Pressure (bar)";
              default -> "Supply temperature (°C)";
            });
  }

  private Lines lines(Table table, Function<TableReader, String> id, String column) {
    Lines lines = new Lines();
    Rows.ofFirstRun(
        points,
        table,
        (point, row) -> {
          if (!Double.isNaN(row.number(column))) {
            lines.add(id.apply(row), point, row.integer("slot"), row.number(column));
          }
        });
    return lines;
  }

  private Optional<Figure> figure(
      String name,
      String title,
      String caption,
      Map<String, Lines> panels,
      UnaryOperator<String> label) {
    List<Plot> plots = new ArrayList<>();
    Map<String, Style> legend = new LinkedHashMap<>();
    boolean manyIds =
        panels.values().stream().mapToInt(lines -> lines.byId.size()).sum() > Style.MOST_COLOURS;
    for (Map.Entry<String, Lines> panel : panels.entrySet()) {
      Plot plot =
          new Plot(panel.getKey(), DayFigures.hours(), Scale.linear(label.apply(panel.getKey())));
      // With more lines than colours, each panel has a mark of its own.
      String prefix = manyIds ? "(" + (char) ('a' + plots.size()) + ") " : "";
      for (var line : panel.getValue().byId.entrySet()) {
        int nth = legend.size();
        String key = prefix + line.getKey();
        Style style =
            legend.computeIfAbsent(
                key,
                k -> Style.line(Style.colour(nth), Style.Dash.SOLID).with(Style.Mark.nth(nth)));
        line.getValue()
            .forEach(
                (point, values) ->
                    plot.add(series(point, values, style).keyed(key, pointKey(point))));
      }
      if (!panel.getValue().byId.isEmpty()) {
        plots.add(plot);
      }
    }
    points.forEach(point -> legend.put(pointKey(point), Style.line(Style.INK, dash(point))));
    String cut =
        panels.values().stream().anyMatch(lines -> lines.someLeftOut)
            ? "A panel shows at most the first " + Style.MOST_COLOURS + " lines."
            : "";
    boolean sameUnit = panels.keySet().stream().map(label).distinct().count() == 1;
    List<Panel> drawn = sameUnit ? Plot.alike(plots) : plots.stream().map(Plot::panel).toList();
    return plots.isEmpty()
        ? Optional.empty()
        : Optional.of(new Figure(name, title, Words.join(" ", caption, cut, about), drawn, legend));
  }

  private String pointKey(Point point) {
    return points.size() > 1 ? point.label() : "";
  }

  private Style.Dash dash(Point point) {
    return Style.Dash.nth(points.indexOf(point));
  }

  private Series series(Point point, Map<Integer, Double> values, Style style) {
    Thinned line = new Thinned();
    values.forEach((slot, value) -> line.add(slot * point.study.fact("slotHours"), value));
    Style dashed = Style.line(style.colour(), dash(point));
    return line.curve()
        .series(
            dashed.with(
                values.size() <= MOST_ROWS && points.indexOf(point) == 0
                    ? style.mark()
                    : Style.Mark.NONE));
  }

  private Optional<Figure> voltages() {
    Study first = points.get(0).study;
    int slot = Rows.featuredSlot(first);
    Map<String, Integer> buses = new LinkedHashMap<>();
    Map<Point, Curve> profiles = new LinkedHashMap<>();
    Rows.ofFirstRun(
        points,
        Table.VOLTAGES,
        (point, row) -> {
          if (row.integer("slot") == slot) {
            buses.putIfAbsent(row.text("bus"), buses.size());
            profiles
                .computeIfAbsent(point, p -> new Curve())
                .add(requireNonNull(buses.get(row.text("bus"))), row.number("voltage_pu"));
          }
        });
    if (buses.isEmpty()) {
      return Optional.empty();
    }
    Plot plot =
        new Plot(
            "", Scale.categories("Bus", List.copyOf(buses.keySet())), Scale.linear("Voltage (pu)"));
    Map<String, Style> legend = new LinkedHashMap<>();
    profiles.forEach(
        (point, profile) -> {
          int nth = points.indexOf(point);
          // Buses that are neighbours in the file need not be in the feeder, so no line joins them.
          Style style = Style.marks(Style.colour(nth), Style.Mark.nth(nth));
          legend.put(pointKey(point), nth == 0 ? style : style.hollowed());
          plot.add(profile.series(nth == 0 ? style : style.hollowed()).keyed(pointKey(point)));
        });
    Style limit = Style.rule(Style.GREY, Style.Dash.DASHED);
    legend.put("limit", limit);
    DoubleStream.of(first.fact("minVoltagePu"), first.fact("maxVoltagePu"))
        .filter(Double::isFinite)
        .forEach(pu -> plot.add(Series.horizontal(limit, pu).keyed("limit")));
    return Optional.of(
        new Figure(
            "voltage-profile",
            "Voltage of each bus at " + Rows.clock(first, slot),
            about,
            List.of(plot.panel()),
            legend));
  }
}
