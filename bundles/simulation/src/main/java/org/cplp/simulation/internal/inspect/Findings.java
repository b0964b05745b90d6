package org.cplp.simulation.internal.inspect;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.model.Roadmap;
import org.cplp.api.simulation.Finding;

/** Collects findings, and ends each message with where the trouble is. */
final class Findings {
  private static final int MAX_FLOORS_NAMED = 5;

  private final Roadmap roadmap;
  private final List<Finding> findings = new ArrayList<>();

  Findings(Roadmap roadmap) {
    this.roadmap = roadmap;
  }

  /** Adds one that concerns the whole map. */
  void add(String kind, String message) {
    findings.add(new Finding(kind, message, List.of()));
  }

  /** Adds one unless there are no vertices. */
  void add(String kind, String message, List<Integer> vertices) {
    if (!vertices.isEmpty()) {
      String count = vertices.size() + (vertices.size() == 1 ? " vertex" : " vertices");
      findings.add(new Finding(kind, message + ": " + count + floorsOf(vertices) + ".", vertices));
    }
  }

  List<Finding> list() {
    return findings;
  }

  private String floorsOf(List<Integer> vertices) {
    if (roadmap.facilities().floors().size() == 1) {
      return "";
    }
    List<String> floors =
        vertices.stream()
            .map(roadmap.facilities()::floorName)
            .distinct()
            .map(floor -> '"' + floor + '"')
            .toList();
    int more = Math.max(0, floors.size() - MAX_FLOORS_NAMED);
    return (floors.size() == 1 ? " on floor " : " on floors ")
        + String.join(", ", floors.subList(0, floors.size() - more))
        + (more > 0 ? " and " + more + " more" : "");
  }
}
