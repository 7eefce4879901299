package org.vppsim.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vppsim.experiment.Axis;
import org.vppsim.experiment.Sweep;
import org.vppsim.model.Names;
import org.vppsim.model.Numbers;

/** An experiment's sweep: its axes, and the document at each of its points. */
final class SweepReader {
  /** These describe the experiment as a whole. */
  private static final Set<String> FIXED =
      Set.of(
          "format",
          "$schema",
          "name",
          "description",
          "replications",
          "report",
          "sweep",
          "lockstep");

  private static final Shape OWN_KEYS =
      Shape.fields(ExperimentShape.REPLICATIONS, ExperimentShape.SWEEP, ExperimentShape.LOCKSTEP);

  private final Node document;
  private final Shape shape;
  private final Sweep sweep;
  private final int replications;
  private final List<Swept> swept = new ArrayList<>();

  /** One swept path, with its value at each step of its axis. */
  private record Swept(String path, int axis, List<Node> values) {}

  SweepReader(Node document, Shape shape) {
    this.document = document;
    this.shape = shape;
    Map<String, Node> own = document.entries();
    own.keySet().retainAll(Set.of("replications", "sweep", "lockstep"));
    Value root = Value.checked(Node.of(own).placedAt(document), OWN_KEYS);
    replications = root.integer("replications");
    Value section = root.get("sweep");
    List<Axis> axes = new ArrayList<>();
    double points = 1;
    for (List<String> paths : groups(section, root.items("lockstep"))) {
      axes.add(axis(section, paths, axes.size()));
      points *= axes.get(axes.size() - 1).steps();
      if (points > Limits.SWEEP_POINTS) {
        throw section.error(
            "the sweep has more than the limit of " + Limits.SWEEP_POINTS + " points",
            "Use fewer values or fewer axes");
      }
    }
    if (points * replications > Limits.RUNS) {
      throw root.get("replications")
          .error(
              Numbers.show(points * replications, 15)
                  + " runs are more than the limit of "
                  + Limits.RUNS,
              "Use fewer replications or sweep points");
    }
    sweep = new Sweep(axes);
  }

  /** The document with one {@code --set} applied: on a swept path it replaces the axis. */
  static Node override(Node document, Shape shape, String path, Node value) {
    Node section = document.get("sweep");
    List<String> steps = SettingPaths.split(path);
    for (String key : section == null ? List.<String>of() : section.keys()) {
      List<String> sweptSteps = SettingPaths.split(key);
      // A path inside a swept object would be overwritten at each point, so it becomes an axis too.
      if (steps.size() >= sweptSteps.size()
          && steps.subList(0, sweptSteps.size()).equals(sweptSteps)) {
        String axis = steps.equals(sweptSteps) ? key : path;
        boolean isAxis =
            (value.kind() == Node.Kind.ARRAY
                    && value.items().stream().allMatch(item -> item.kind() != Node.Kind.OBJECT)
                    && !value.items().isEmpty())
                || (value.get("from") != null && value.get("to") != null);
        Node values = isAxis ? value : Node.array(List.of(value), value.origin(), 0);
        Node replaced = document.with("sweep", requireNonNull(section).with(axis, values));
        return isAxis ? replaced : outOfLockstep(replaced, axis);
      }
    }
    return SettingPaths.set(document, shape, path, value);
  }

  Sweep sweep() {
    return sweep;
  }

  int replications() {
    return replications;
  }

  /** The settings at a point, without the sweep. */
  Node at(int point) {
    Node settings = document.with("sweep", null).with("lockstep", null);
    // An object is set before anything inside it.
    for (Swept path :
        swept.stream()
            .sorted(Comparator.comparingInt(path -> SettingPaths.split(path.path()).size()))
            .toList()) {
      settings =
          SettingPaths.set(
              settings, shape, path.path(), path.values().get(sweep.step(point, path.axis())));
    }
    return settings;
  }

  /** The experiment with each axis cut down to its value at a point; the columns stay. */
  Node pinnedTo(int point) {
    Map<String, Object> axes = new LinkedHashMap<>();
    swept.forEach(
        path -> axes.put(path.path(), List.of(path.values().get(sweep.step(point, path.axis())))));
    return document.with("sweep", Node.of(axes).placedAt(document)).with("lockstep", null);
  }

  private static Node outOfLockstep(Node document, String path) {
    Node lockstep = document.get("lockstep");
    if (lockstep == null || lockstep.kind() != Node.Kind.ARRAY) {
      return document;
    }
    List<Node> groups = new ArrayList<>();
    for (Node group : lockstep.items()) {
      List<Node> rest = group.items().stream().filter(item -> !item.text().equals(path)).toList();
      if (rest.size() == group.items().size()) {
        groups.add(group);
      } else if (!rest.isEmpty()) {
        groups.add(Node.of(rest).placedAt(group));
      }
    }
    return document.with("lockstep", Node.of(groups).placedAt(lockstep));
  }

  /** The paths of each axis, in the order in which the sweep first names them. */
  private static Collection<List<String>> groups(Value section, List<Value> lockstep) {
    List<String> paths = section.node().keys().stream().filter(section::has).toList();
    Map<String, Integer> groupOf = new HashMap<>();
    for (int group = 0; group < lockstep.size(); group++) {
      for (Value path : lockstep.get(group).items()) {
        if (!paths.contains(path.text())) {
          throw path.error(
              "\"" + path.text() + "\" is not swept",
              paths.isEmpty() ? "Add it to \"sweep\"" : Names.suggest(path.text(), paths));
        }
        if (groupOf.put(path.text(), group) != null) {
          throw path.error(
              "\"" + path.text() + "\" is in lockstep twice", "Name it in one group only");
        }
      }
    }
    Map<Object, List<String>> groups = new LinkedHashMap<>();
    for (String path : paths) {
      if (FIXED.contains(SettingPaths.split(path).get(0))) {
        throw section
            .get(path)
            .error("\"" + path + "\" cannot be swept", "Set it once, outside \"sweep\"");
      }
      groups
          .computeIfAbsent(
              groupOf.containsKey(path) ? groupOf.get(path) : path, key -> new ArrayList<>())
          .add(path);
    }
    return groups.values();
  }

  private Axis axis(Value section, List<String> paths, int number) {
    List<List<Node>> columns =
        paths.stream().map(path -> SweepValues.of(section.get(path))).toList();
    int steps = columns.get(0).size();
    for (int i = 1; i < paths.size(); i++) {
      if (columns.get(i).size() != steps) {
        throw section
            .get(paths.get(i))
            .error(
                "it has "
                    + columns.get(i).size()
                    + " values, but is in lockstep with "
                    + paths.get(0)
                    + ", which has "
                    + steps,
                "Give both the same number");
      }
    }
    // A step that repeats an earlier one would repeat its results too.
    Map<List<String>, Integer> distinct = new LinkedHashMap<>();
    for (int step = 0; step < steps; step++) {
      int at = step;
      distinct.putIfAbsent(columns.stream().map(column -> column.get(at).cell()).toList(), step);
    }
    for (int i = 0; i < paths.size(); i++) {
      swept.add(
          new Swept(
              paths.get(i), number, distinct.values().stream().map(columns.get(i)::get).toList()));
    }
    return new Axis(paths, List.copyOf(distinct.keySet()));
  }
}
