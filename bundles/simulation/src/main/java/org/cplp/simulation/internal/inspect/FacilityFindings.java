package org.cplp.simulation.internal.inspect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Block;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;
import org.cplp.api.simulation.Finding;
import org.cplp.simulation.internal.Distances;

/**
 * What each type of robot cannot reach, what is out of a battery's range, and the lifts and blocks
 * that have no way round.
 */
record FacilityFindings(Roadmap roadmap, Fleet fleet) {
  void addTo(List<Finding> findings) {
    fleet
        .types()
        .forEach(
            (name, type) -> {
              Roadmap own = roadmap.layered(List.of(name));
              List<Integer> zone = own.largestZone();
              long floors = zone.stream().map(roadmap.facilities()::floor).distinct().count();
              RoadmapInspector.add(
                  findings,
                  "type-reach",
                  "Type \""
                      + name
                      + "\" drives between "
                      + zone.size()
                      + " of the "
                      + roadmap.vertexCount()
                      + " vertices, on "
                      + floors
                      + (floors == 1 ? " floor" : " floors")
                      + ". Beyond its reach",
                  RoadmapInspector.where(
                      roadmap, vertex -> own.zone(vertex) != own.zone(zone.get(0))));
              type.battery()
                  .ifPresent(
                      battery -> {
                        double[] out =
                            Distances.from(roadmap, name, roadmap.facilities().chargers());
                        double[] back =
                            Distances.to(roadmap, name, roadmap.facilities().chargers());
                        RoadmapInspector.add(
                            findings,
                            "out-of-range",
                            "Too far for type \""
                                + name
                                + "\" to drive to from a charger, and on to a charger",
                            zone.stream()
                                .filter(vertex -> out[vertex] + back[vertex] > battery.range())
                                .toList());
                      });
            });
    for (Lift lift : roadmap.facilities().lifts()) {
      addIfOnlyWay(
          findings,
          "Lift \"" + lift.id() + '"',
          lift.cabins(),
          edge -> roadmap.isRide(edge) && lift.cabins().contains(roadmap.source(edge)));
    }
    for (Block block : roadmap.facilities().blocks()) {
      Set<Integer> vertices = Set.copyOf(block.vertices());
      Set<VertexPair> lanes = Set.copyOf(block.lanes());
      List<Integer> marked =
          Stream.concat(
                  block.vertices().stream(),
                  block.lanes().stream().flatMap(lane -> Stream.of(lane.one(), lane.other())))
              .distinct()
              .toList();
      addIfOnlyWay(
          findings,
          "Block \"" + block.id() + '"',
          marked,
          edge ->
              vertices.contains(roadmap.source(edge))
                  || vertices.contains(roadmap.target(edge))
                  || lanes.contains(new VertexPair(roadmap.source(edge), roadmap.target(edge)))
                  || lanes.contains(new VertexPair(roadmap.target(edge), roadmap.source(edge))));
    }
  }

  /**
   * It is the only way if, without its edges, places outside it that were in one zone no longer
   * are.
   */
  private void addIfOnlyWay(
      List<Finding> findings, String what, List<Integer> own, IntPredicate isInside) {
    Roadmap without =
        roadmap.withClosed(
            IntStream.range(0, roadmap.edgeCount())
                .filter(isInside)
                .boxed()
                .collect(Collectors.toSet()));
    Map<Integer, Set<Integer>> parts =
        IntStream.range(0, roadmap.vertexCount())
            .filter(vertex -> !own.contains(vertex))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    roadmap::zone, Collectors.mapping(without::zone, Collectors.toSet())));
    if (parts.values().stream().anyMatch(zones -> zones.size() > 1)) {
      RoadmapInspector.add(
          findings,
          "only-way",
          what + " is the only way between two parts of the site, and takes one robot at a time",
          own);
    }
  }
}
