package org.cplp.importers.internal.lif;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.io.Node;

/** The heights of a LIF file's stations. Stations that share a node may be levels of a rack. */
final class LifHeights {
  private final Map<String, List<Node>> stationsByNode = new HashMap<>();

  LifHeights(Node layout) {
    for (Node station : layout.get("stations").listOrEmpty()) {
      station.get("interactionNodeIds").listOrEmpty().stream()
          .map(Node::text)
          .distinct()
          .forEach(
              node -> stationsByNode.computeIfAbsent(node, key -> new ArrayList<>()).add(station));
    }
  }

  /**
   * Returns the height for a stop that names the node. It is absent where its stations differ,
   * unless one of them has the node's own id.
   */
  Node ofNode(String node) {
    List<Node> stations = stationsByNode.getOrDefault(node, List.of());
    return stations.stream()
        .filter(station -> !differAt(node) || station.get("stationId").text().equals(node))
        .map(LifHeights::of)
        .findFirst()
        .orElse(Node.root(null));
  }

  /** Returns whether the station needs a height of its own, since its node does not give it. */
  boolean isApart(Node station) {
    return of(station).isPresent()
        && station.get("interactionNodeIds").listOrEmpty().stream()
            .map(Node::text)
            .anyMatch(this::differAt);
  }

  static Node of(Node station) {
    return station.get("stationHeight");
  }

  private boolean differAt(String node) {
    return stationsByNode.getOrDefault(node, List.of()).stream()
            .map(LifHeights::of)
            .map(height -> height.isPresent() ? Optional.of(height.copy()) : Optional.empty())
            .distinct()
            .count()
        > 1;
  }
}
