package org.cplp.simulation.internal.inspect;

import java.util.List;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;
import org.cplp.simulation.internal.Distances;

/** What each type of robot cannot reach, and what is out of a battery's range. */
record TypeFindings(Roadmap roadmap, Fleet fleet) {
  void addTo(Findings findings, Budget budget) {
    fleet
        .types()
        .forEach(
            (name, type) -> {
              if (!budget.spend(roadmap.vertexCount() + roadmap.edgeCount())) {
                return;
              }
              Roadmap own = roadmap.layered(List.of(name));
              List<Integer> zone = own.largestZone();
              long floors = zone.stream().map(roadmap.facilities()::floor).distinct().count();
              findings.add(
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
                        findings.add(
                            "out-of-range",
                            "Too far for type \""
                                + name
                                + "\" to drive to from a charger, and on to a charger",
                            zone.stream()
                                .filter(vertex -> out[vertex] + back[vertex] > battery.range())
                                .toList());
                      });
            });
  }
}
