package org.vppsim.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.util.UnionFind;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * A radial distribution feeder: every bus has exactly one path to exactly one slack bus.
 *
 * @param baseKva the power base of the branches' per-unit values
 * @param importKw the limit on the power drawn through all slack buses together
 */
public record Feeder(double baseKva, List<Bus> buses, List<Branch> branches, Range importKw) {
  public Feeder {
    Numbers.requirePositive("the base power", baseKva);
    buses = List.copyOf(buses);
    branches = List.copyOf(branches);
    Names.requireUnique("bus", buses, Bus::id);
    requireRadial(buses, branches);
  }

  /** Each bus number's position in {@link #buses}, built anew in O(buses). */
  public Map<Integer, Integer> positions() {
    Map<Integer, Integer> positions = new HashMap<>();
    for (Bus bus : buses) {
      positions.put(bus.id(), positions.size());
    }
    return positions;
  }

  private static void requireRadial(List<Bus> buses, List<Branch> branches) {
    Graph<Integer, DefaultEdge> forest = new SimpleGraph<>(DefaultEdge.class);
    buses.forEach(bus -> forest.addVertex(bus.id()));
    UnionFind<Integer> joined = new UnionFind<>(forest.vertexSet());
    for (Branch branch : branches) {
      String name = branch.from() + "-" + branch.to();
      for (int end : new int[] {branch.from(), branch.to()}) {
        if (!forest.containsVertex(end)) {
          throw new InputException(
              "branch " + name + " ends at bus " + end + ", which is not listed",
              "Add the bus or correct the branch");
        }
      }
      if (joined.inSameSet(branch.from(), branch.to())) {
        List<String> loop = path(forest, branch.to(), branch.from());
        loop.add(0, name);
        throw new InputException(
            "the feeder is meshed: branches " + Names.list(loop) + " form a loop",
            "Open one of them, since the power flow is radial");
      }
      joined.union(branch.from(), branch.to());
      forest.addEdge(branch.from(), branch.to());
    }
    Map<Integer, Integer> slackOfTree = new HashMap<>();
    for (Bus bus : buses) {
      Integer other =
          bus.kind() == Bus.Kind.SLACK ? slackOfTree.put(joined.find(bus.id()), bus.id()) : null;
      if (other != null) {
        throw new InputException(
            "the feeder is meshed: branches "
                + Names.list(path(forest, other, bus.id()))
                + " form a loop through the slack buses "
                + other
                + " and "
                + bus.id(),
            "Open one of them, since the power flow is radial");
      }
    }
    if (slackOfTree.isEmpty()) {
      throw new InputException(
          "the feeder has no slack bus", "Mark the bus at the feeder head as the slack");
    }
    List<Integer> island =
        buses.stream()
            .map(Bus::id)
            .filter(id -> !slackOfTree.containsKey(joined.find(id)))
            .toList();
    if (!island.isEmpty()) {
      throw new InputException(
          "the feeder has an island: no branches lead from a slack bus to bus "
              + Names.list(island),
          "Close or add a branch, or remove those buses");
    }
  }

  private static List<String> path(Graph<Integer, DefaultEdge> forest, int from, int to) {
    List<String> names = new ArrayList<>();
    for (DefaultEdge edge : BFSShortestPath.findPathBetween(forest, from, to).getEdgeList()) {
      names.add(forest.getEdgeSource(edge) + "-" + forest.getEdgeTarget(edge));
    }
    return names;
  }
}
