package org.vppsim.report;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A communication graph, or of a large one the part around its first substation. */
record Neighbourhood(Set<String> nodes, List<Recording.Link> links, boolean whole) {
  static final int MOST_NODES = 40;

  static Neighbourhood of(List<Recording.Link> links) {
    Set<String> nodes = new LinkedHashSet<>();
    links.stream().limit(1).forEach(link -> nodes.add(link.from()));
    int before = 0;
    while (nodes.size() > before && nodes.size() < MOST_NODES) {
      before = nodes.size();
      Set<String> inner = Set.copyOf(nodes);
      for (Recording.Link link : links) {
        if (nodes.size() < MOST_NODES
            && (inner.contains(link.from()) || inner.contains(link.to()))) {
          Collections.addAll(nodes, link.from(), link.to());
        }
      }
    }
    List<Recording.Link> inside =
        links.stream().filter(l -> nodes.contains(l.from()) && nodes.contains(l.to())).toList();
    return new Neighbourhood(nodes, inside, inside.size() == links.size());
  }

  /** Whether a substation is shown. Where no links are known, the first that are asked for are. */
  boolean admits(String substation) {
    if (links.isEmpty() && nodes.size() < MOST_NODES) {
      nodes.add(substation);
    }
    return nodes.contains(substation);
  }
}
