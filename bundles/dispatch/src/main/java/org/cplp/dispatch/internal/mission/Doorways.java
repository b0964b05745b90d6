package org.cplp.dispatch.internal.mission;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;

/** Keeps the robots that queue for a charger or a lift near it, but out of its way. */
final class Doorways {
  /**
   * This many typical moves beyond the lane to a place, a robot leaves room for another to come
   * out.
   */
  private static final double CLEAR = 2;

  /**
   * The first in a queue waits within this many more moves. Each further one may wait further off.
   */
  private static final double NEAR = 2;

  private static final double PER_ROBOT_AHEAD = 3;

  /** How many vertices round a robot are looked at for a place to wait. */
  private static final int MOST_LOOKED_AT = 200;

  private final Traffic traffic;
  private final double moveSeconds;

  /** By place, the seconds from which on a robot is out of its way. */
  private final Map<Integer, Double> clearFrom = new HashMap<>();

  Doorways(Traffic traffic, double moveSeconds) {
    this.traffic = traffic;
    this.moveSeconds = moveSeconds;
  }

  /** Returns the seconds from where the agent's plan ends to the vertex. */
  double secondsTo(int agent, int vertex) {
    return traffic.travelTimes().to(vertex).time(traffic.endVertex(agent));
  }

  /** Returns whether the agent is near enough to wait, if this many are ahead of it. */
  boolean isNear(int agent, int place, int ahead) {
    return secondsTo(agent, place)
            <= clearFrom(place) + (NEAR + PER_ROBOT_AHEAD * ahead) * moveSeconds
        || isInTheWay(traffic.endVertex(agent), place);
  }

  /** Has the agent wait, after it has stepped out of the place's way if there is room. */
  Leg waitClearOf(int agent, int place) {
    Roadmap roadmap = traffic.network().roadmap();
    int origin = traffic.endVertex(agent);
    if (!isInTheWay(origin, place)) {
      return Leg.WAIT;
    }
    TimeField around = traffic.travelTimes().from(origin);
    for (int rank = 1; rank < MOST_LOOKED_AT && around.nearest(rank) >= 0; rank++) {
      int vertex = around.nearest(rank);
      if (!isInTheWay(vertex, place)
          && isPlaceToWait(vertex)
          && roadmap.zone(vertex) == roadmap.zone(origin)
          && roadmap.facilities().floor(vertex) == roadmap.facilities().floor(origin)) {
        return Leg.to(vertex, 0);
      }
    }
    return Leg.WAIT;
  }

  private boolean isInTheWay(int vertex, int place) {
    return traffic.travelTimes().to(place).time(vertex) < clearFrom(place)
        || traffic.network().roadmap().edgeBetween(vertex, place) >= 0;
  }

  private double clearFrom(int place) {
    return clearFrom.computeIfAbsent(
        place, start -> Math.max(moveSeconds, laneSeconds(start)) + CLEAR * moveSeconds);
  }

  /**
   * Returns the time to drive out of the two-way lane that is the place's only way, to its first
   * fork.
   */
  private double laneSeconds(int place) {
    Roadmap roadmap = traffic.network().roadmap();
    double seconds = 0;
    for (int vertex = place, before = -1; ; ) {
      int behind = before;
      int[] onward =
          IntStream.range(roadmap.firstEdge(vertex), roadmap.endEdge(vertex))
              .filter(
                  edge ->
                      roadmap.target(edge) != behind
                          && roadmap.facilities().liftAt(roadmap.target(edge)) < 0)
              .toArray();
      if (onward.length != 1
          || roadmap.reverseOf(onward[0]) < 0
          || roadmap.target(onward[0]) == place) {
        return seconds;
      }
      seconds += traffic.network().duration(onward[0]);
      before = vertex;
      vertex = roadmap.target(onward[0]);
    }
  }

  private boolean isPlaceToWait(int vertex) {
    Roadmap roadmap = traffic.network().roadmap();
    return traffic.motion().mayRestAt(vertex)
        && !roadmap.isBend(vertex)
        && !roadmap.facilities().isCharger(vertex)
        && roadmap.facilities().liftAt(vertex) < 0;
  }
}
