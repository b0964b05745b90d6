package org.cplp.simulation.internal.inspect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.model.Block;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;

/** Finds the lifts and blocks that have no way round, as far as the budget reaches. */
record OnlyWays(Lanes lanes, Budget budget) {
  void addTo(Findings findings) {
    Roadmap roadmap = lanes.roadmap();
    for (Lift lift : roadmap.facilities().lifts()) {
      if (isOnlyWay(lift.cabins(), edgesAt(lift.cabins()).filter(roadmap::isRide))) {
        add(findings, "Lift \"" + lift.id() + '"', lift.cabins());
      }
    }
    Map<Block, Boolean> judged = new HashMap<>();
    for (Block block : roadmap.facilities().blocks()) {
      List<Integer> marked =
          Stream.concat(
                  block.vertices().stream(),
                  block.lanes().stream().flatMap(lane -> Stream.of(lane.one(), lane.other())))
              .distinct()
              .toList();
      if (judged.computeIfAbsent(
          new Block("", block.vertices(), block.lanes()),
          alike -> isOnlyWay(marked, edgesOf(alike)))) {
        add(findings, "Block \"" + block.id() + '"', marked);
      }
    }
  }

  private static void add(Findings findings, String what, List<Integer> vertices) {
    findings.add(
        "only-way",
        what + " is the only way between two parts of the site, and takes one robot at a time",
        vertices);
  }

  private Stream<Integer> edgesAt(List<Integer> vertices) {
    return vertices.stream().flatMap(vertex -> lanes.edgesAt(vertex).stream());
  }

  private Stream<Integer> edgesOf(Block block) {
    Roadmap roadmap = lanes.roadmap();
    return Stream.concat(
        edgesAt(block.vertices()),
        block.lanes().stream()
            .flatMap(
                lane ->
                    Stream.of(
                        roadmap.edgeBetween(lane.one(), lane.other()),
                        roadmap.edgeBetween(lane.other(), lane.one())))
            .filter(edge -> edge >= 0));
  }

  /**
   * It is the only way if, without its edges, places outside it that were in one zone no longer
   * are.
   */
  private boolean isOnlyWay(List<Integer> vertices, Stream<Integer> edges) {
    Roadmap roadmap = lanes.roadmap();
    if (!budget.spend(roadmap.vertexCount() + roadmap.edgeCount())) {
      return false;
    }
    Set<Integer> closed = edges.collect(Collectors.toSet());
    Roadmap without = roadmap.withClosed(closed);
    BitSet own = new BitSet();
    vertices.forEach(own::set);
    // A zone's label is one of its vertices.
    int[] partOfZone = new int[roadmap.vertexCount()];
    Arrays.fill(partOfZone, -1);
    for (int vertex = own.nextClearBit(0);
        vertex < roadmap.vertexCount();
        vertex = own.nextClearBit(vertex + 1)) {
      int part = partOfZone[roadmap.zone(vertex)];
      if (part >= 0 && part != without.zone(vertex)) {
        return true;
      }
      partOfZone[roadmap.zone(vertex)] = without.zone(vertex);
    }
    return false;
  }
}
