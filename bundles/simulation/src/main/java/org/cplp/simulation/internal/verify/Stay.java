package org.cplp.simulation.internal.verify;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Waypoint;

/** A robot is at a vertex from its arrival to its departure. The last stay of a path never ends. */
record Stay(int vertex, double arrival, double departure) {
  static List<Stay> along(List<Waypoint> path) {
    List<Stay> stays = new ArrayList<>();
    for (int first = 0, last = 0; first < path.size(); first = ++last) {
      while (last + 1 < path.size() && path.get(last + 1).vertex() == path.get(first).vertex()) {
        last++;
      }
      stays.add(
          new Stay(
              path.get(first).vertex(),
              path.get(first).time(),
              last + 1 == path.size() ? Double.POSITIVE_INFINITY : path.get(last).time()));
    }
    return stays;
  }

  /** Names the robot, the place and the time, for the beginning of a message. */
  String describe(Instance instance, int agent) {
    return "agent \""
        + instance.agents().get(agent).name()
        + "\" at \""
        + instance.roadmap().name(vertex)
        + "\" from time "
        + Violation.number(arrival);
  }
}
