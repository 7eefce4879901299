package org.vppsim.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.vppsim.results.Table;
import org.vppsim.results.TableReader;

/** Reads the recorded episodes that a report shows: a few VPPs of a few points, in one slot. */
final class Recordings {
  private static final int MOST_VPPS = 4;
  private static final int MOST_FAULTS = 20;
  private static final int MOST_LINKS = 400_000;
  private static final int MOST_MESSAGES = 40_000;

  /** In a huge VPP few messages touch the part that is shown, and the search must still end. */
  private static final long MOST_MESSAGES_READ = 2_000_000;

  private final Map<Point, Map<String, Recording>> byPoint = new LinkedHashMap<>();
  private long messagesRead;

  private Recordings() {}

  static List<Recording> of(List<Study> studies) {
    List<Study> recorded =
        studies.stream()
            .filter(study -> study.folder.has(Table.TRACE) || study.folder.has(Table.MESSAGES))
            .toList();
    Recordings recordings = new Recordings();
    List<Point> points = Study.compared(recorded, Style.MOST_DASHES);
    if (!points.isEmpty()) {
      recordings.read(points);
    }
    return recordings.all().stream()
        .filter(episode -> !episode.substations.isEmpty() || !episode.messages.isEmpty())
        .toList();
  }

  private List<Recording> all() {
    return byPoint.values().stream().flatMap(vpps -> vpps.values().stream()).toList();
  }

  private void read(List<Point> points) {
    Map<Study, Integer> slots = new HashMap<>();
    Rows.ofFirstRun(
        points,
        Table.EPISODES,
        (point, row) -> {
          var vpps = byPoint.computeIfAbsent(point, p -> new LinkedHashMap<>());
          if (row.integer("slot") == slots.computeIfAbsent(point.study, Rows::featuredSlot)
              && vpps.size() < MOST_VPPS) {
            vpps.put(row.text("vpp"), new Recording(point, row));
          }
        });
    readLinks(points);
    each(
        points,
        Table.TRACE,
        (episode, row) ->
            episode.trace(
                row.number("time_s"),
                row.text("substation"),
                row.number("price"),
                row.number("power_kw")));
    all().forEach(Recording::endIteration);
    each(points, Table.DISPATCH, Recordings::addOptimum);
    each(points, Table.FAULTS, Recordings::addFault);
    int allowance = MOST_MESSAGES / Math.max(1, all().size());
    Rows.scan(points, Table.MESSAGES, true, (point, row) -> addMessage(point, row, allowance));
  }

  private @Nullable Recording episode(Point point, TableReader row) {
    return byPoint.getOrDefault(point, Map.of()).get(row.text("vpp"));
  }

  private void each(List<Point> points, Table table, BiConsumer<Recording, TableReader> action) {
    Rows.scan(
        points,
        table,
        true,
        (point, row) -> {
          Recording episode = episode(point, row);
          if (episode != null && row.integer("slot") == episode.slot) {
            action.accept(episode, row);
          }
          return episode == null || !isPast(episode, row);
        });
  }

  /** Whether the row comes after the last episode that is shown of its folder. */
  private boolean isPast(Recording episode, TableReader row) {
    return row.integer("slot") > episode.slot
        && byPoint.keySet().stream()
            .noneMatch(p -> p.study == episode.point.study && p.index > episode.point.index);
  }

  private void readLinks(List<Point> points) {
    Map<Recording, List<Recording.Link>> links = new LinkedHashMap<>();
    Rows.ofFirstRun(
        points,
        Table.LINKS,
        (point, row) -> {
          Recording episode = episode(point, row);
          if (episode != null) {
            var known = links.computeIfAbsent(episode, e -> new ArrayList<>());
            if (known.size() < MOST_LINKS) {
              known.add(new Recording.Link(row.text("from"), row.text("to")));
            }
          }
        });
    links.forEach((episode, known) -> episode.graph = Neighbourhood.of(known));
  }

  private static void addOptimum(Recording episode, TableReader row) {
    String substation = row.text("substation");
    if (episode.substations.containsKey(substation)) {
      episode.optimalPowerKw.merge(substation, row.number("optimal_power_kw"), Double::sum);
    }
  }

  private static void addFault(Recording episode, TableReader row) {
    if (episode.faults.size() < MOST_FAULTS) {
      episode.faults.add(
          new Recording.Fault(
              Words.join(" ", row.text("type"), row.text("subject")),
              row.number("start_s"),
              row.number("end_s"),
              row.number("recovery_s")));
    }
  }

  private boolean addMessage(Point point, TableReader row, int allowance) {
    Recording episode = episode(point, row);
    if (episode == null || row.integer("slot") != episode.slot) {
      return episode == null || !isPast(episode, row);
    }
    double sent = row.number("sent_s");
    if (++messagesRead > MOST_MESSAGES_READ || episode.messages.size() == allowance) {
      episode.messagesEndS = Math.min(episode.messagesEndS, sent);
      return all().stream()
          .anyMatch(
              other -> other.point.study == point.study && other.messagesEndS > Double.MAX_VALUE);
    }
    String from = row.text("from");
    String to = row.text("to");
    if (episode.graph.admits(from) && episode.graph.admits(to)) {
      episode.messages.add(
          new Recording.Message(from, to, sent, row.number("delay_ms") / 1000, row.text("status")));
    }
    return true;
  }
}
