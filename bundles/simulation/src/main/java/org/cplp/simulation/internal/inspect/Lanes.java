package org.cplp.simulation.internal.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/** A roadmap's edges by vertex, whichever way they run, and by where they lie. */
final class Lanes {
  private final Roadmap roadmap;
  private final List<List<Integer>> edgesAt = new ArrayList<>();

  /** By floor; a ramp is on both of its own. */
  private final List<HPRtree> indexes;

  Lanes(Roadmap roadmap) {
    this.roadmap = roadmap;
    indexes = roadmap.facilities().floors().stream().map(floor -> new HPRtree()).toList();
    IntStream.range(0, roadmap.vertexCount()).forEach(vertex -> edgesAt.add(new ArrayList<>()));
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      edgesAt.get(roadmap.source(edge)).add(edge);
      edgesAt.get(roadmap.target(edge)).add(edge);
      if (!roadmap.isRide(edge)) {
        Envelope box = new Envelope(segment(edge).p0, segment(edge).p1);
        int from = roadmap.facilities().floor(roadmap.source(edge));
        int to = roadmap.facilities().floor(roadmap.target(edge));
        indexes.get(from).insert(box, edge);
        if (to != from) {
          indexes.get(to).insert(box, edge);
        }
      }
    }
  }

  Roadmap roadmap() {
    return roadmap;
  }

  List<Integer> edgesAt(int vertex) {
    return edgesAt.get(vertex);
  }

  int otherEnd(int edge, int vertex) {
    return roadmap.source(edge) == vertex ? roadmap.target(edge) : roadmap.source(edge);
  }

  long neighbourCount(int vertex) {
    return edgesAt(vertex).stream().map(edge -> otherEnd(edge, vertex)).distinct().count();
  }

  LineSegment segment(int edge) {
    return between(roadmap.source(edge), roadmap.target(edge));
  }

  LineSegment between(int from, int to) {
    return new LineSegment(roadmap.x(from), roadmap.y(from), roadmap.x(to), roadmap.y(to));
  }

  /**
   * Returns the floor's edges nearer to the segment than the distance, and spends a step on each
   * candidate.
   */
  List<Integer> near(int floor, LineSegment segment, double distance, Budget budget) {
    Envelope box = new Envelope(segment.p0, segment.p1);
    box.expandBy(distance);
    List<?> candidates = indexes.get(floor).query(box);
    budget.spend(candidates.size());
    return candidates.stream()
        .map(Integer.class::cast)
        .filter(edge -> segment(edge).distance(segment) < distance)
        .toList();
  }
}
