package org.cplp.testkit;

import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/** Distances for the exhaustive searches, by code that the planner does not use. */
final class Geometry {
  private Geometry() {}

  static Coordinate point(Roadmap roadmap, int vertex) {
    return new Coordinate(roadmap.x(vertex), roadmap.y(vertex));
  }

  static boolean sweeps(Instance instance, int edge, int vertex) {
    Roadmap roadmap = instance.roadmap();
    return Distance.pointToSegment(
            point(roadmap, vertex),
            point(roadmap, roadmap.source(edge)),
            point(roadmap, roadmap.target(edge)))
        < instance.fleet().overlapDistance();
  }

  static Coordinate position(Roadmap roadmap, List<Waypoint> path, double time) {
    for (int i = 1; i < path.size(); i++) {
      Waypoint from = path.get(i - 1);
      Waypoint to = path.get(i);
      if (time < to.time()) {
        return between(
            roadmap, from.vertex(), to.vertex(), (time - from.time()) / (to.time() - from.time()));
      }
    }
    return point(roadmap, path.get(path.size() - 1).vertex());
  }

  static Coordinate between(Roadmap roadmap, int from, int to, double share) {
    return new Coordinate(
        roadmap.x(from) + share * (roadmap.x(to) - roadmap.x(from)),
        roadmap.y(from) + share * (roadmap.y(to) - roadmap.y(from)));
  }
}
