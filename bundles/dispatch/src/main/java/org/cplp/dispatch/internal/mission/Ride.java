package org.cplp.dispatch.internal.mission;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;

/**
 * One use of a lift, in a robot's layer.
 *
 * @param door the last vertex before the lift where a robot may rest
 * @param cabin where it enters
 * @param exit the first vertex after the lift where a robot may rest
 * @param seconds from where the robot is to its target, by this ride and with no waits
 */
record Ride(int door, int cabin, int exit, double seconds) {
  /** A way that is longer by less is as quick. */
  private static final double ROUNDING = 1e-6;

  /**
   * Lists, for each lift that the agent can drive to without another, its best ride toward the
   * target. A ride that ends no nearer to the target than the agent is now is left out.
   */
  static List<Ride> toward(Traffic traffic, int agent, int target) {
    Network network = traffic.network();
    Facilities facilities = network.roadmap().facilities();
    int origin = traffic.endVertex(agent);
    List<Ride> rides = new ArrayList<>();
    for (Lift lift : facilities.lifts()) {
      List<Integer> cabins =
          lift.cabins().stream().map(cabin -> traffic.vertexFor(agent, cabin)).toList();
      cabins.stream()
          .filter(cabin -> facilities.floor(cabin) == facilities.floor(origin))
          .findFirst()
          .flatMap(cabin -> from(traffic, origin, cabin, target))
          .ifPresent(rides::add);
    }
    return rides;
  }

  private static Optional<Ride> from(Traffic traffic, int origin, int cabin, int target) {
    Network network = traffic.network();
    Facilities facilities = network.roadmap().facilities();
    TimeField toCabin = traffic.travelTimes().to(cabin);
    TimeField toTarget = traffic.travelTimes().to(target);
    double approach = toCabin.time(origin);
    if (approach + toTarget.time(cabin) == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    int door = origin;
    for (int at = origin; at != cabin; at = next(network, toCabin, at)) {
      if (at < 0 || facilities.liftAt(at) >= 0) {
        return Optional.empty();
      }
      door = traffic.motion().mayRestAt(at) ? at : door;
    }
    int exit = cabin;
    while (exit >= 0 && (facilities.liftAt(exit) >= 0 || !traffic.motion().mayRestAt(exit))) {
      exit = next(network, toTarget, exit);
    }
    return exit < 0
            || facilities.floor(exit) == facilities.floor(origin)
            || toTarget.time(exit) > toTarget.time(origin) - ROUNDING
            || !traffic.motion().mayRestAt(door)
        ? Optional.empty()
        : Optional.of(new Ride(door, cabin, exit, approach + toTarget.time(cabin)));
  }

  /** Returns the next vertex on a quick way down the field, or -1 at its end. */
  private static int next(Network network, TimeField field, int vertex) {
    Roadmap roadmap = network.roadmap();
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      double beyond = field.time(roadmap.target(edge));
      if (!roadmap.isClosed(edge)
          && beyond < field.time(vertex)
          && beyond + network.duration(edge) < least) {
        best = roadmap.target(edge);
        least = beyond + network.duration(edge);
      }
    }
    return best;
  }
}
