package org.cplp.api.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Checks that robots may stand where they start. */
final class StartPositions {
  private StartPositions() {}

  static void checkOne(Roadmap roadmap, Fleet fleet, Agent agent, boolean isNew) {
    Quantities.index("vertex", agent.start(), roadmap.vertexCount());
    Facilities facilities = roadmap.facilities();
    String who = "agent \"" + agent.name() + "\"";
    try {
      fleet.type(agent.type());
    } catch (InvalidInputException e) {
      throw e.at(who);
    }
    // A history may begin anywhere.
    if (agent.joins() > 0 && !isNew) {
      return;
    }
    if (facilities.isPassThrough(agent.start())) {
      throw new InvalidInputException(
          who
              + " starts on \""
              + roadmap.name(agent.start())
              + "\", which is pass-through, so no robot may wait there");
    }
    if (facilities.liftAt(agent.start()) >= 0
        && (facilities.cabinIndex(agent.start()) > 0 || agent.joins() > 0)) {
      throw new InvalidInputException(
          who
              + " starts in the cabin \""
              + roadmap.name(agent.start())
              + "\", but the lift is not there; start it outside the lift");
    }
  }

  /** Checks the robots that are there at time 0. */
  static void checkTogether(Roadmap roadmap, Fleet fleet, List<Agent> agents) {
    List<Agent> byX = new ArrayList<>(agents);
    byX.removeIf(agent -> agent.joins() > 0);
    Facilities facilities = roadmap.facilities();
    byX.sort(
        Comparator.<Agent>comparingInt(agent -> facilities.floor(agent.start()))
            .thenComparingDouble(agent -> roadmap.x(agent.start())));
    double width = 2 * fleet.largestRadius();
    for (int i = 0; i < byX.size(); i++) {
      for (int j = i + 1;
          j < byX.size()
              && facilities.floor(byX.get(j).start()) == facilities.floor(byX.get(i).start())
              && roadmap.x(byX.get(j).start()) <= roadmap.x(byX.get(i).start()) + width;
          j++) {
        checkApart(roadmap, fleet, byX.get(i), byX.get(j));
      }
    }
    Map<Integer, String> startsAt = new HashMap<>();
    byX.forEach(agent -> startsAt.put(agent.start(), agent.name()));
    for (Block block : facilities.blocks()) {
      List<String> inside =
          block.vertices().stream()
              .filter(startsAt::containsKey)
              .map(startsAt::get)
              .distinct()
              .limit(2)
              .toList();
      if (inside.size() > 1) {
        throw new InvalidInputException(
            "agents \""
                + inside.get(0)
                + "\" and \""
                + inside.get(1)
                + "\" both start in block \""
                + block.id()
                + "\", which holds one robot at a time");
      }
    }
  }

  private static void checkApart(Roadmap roadmap, Fleet fleet, Agent one, Agent other) {
    double distance = roadmap.distance(one.start(), other.start());
    double first = fleet.type(one.type()).radius();
    double second = fleet.type(other.type()).radius();
    if (distance < Fleet.overlapDistance(first, second)) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "agents \"%s\" (at \"%s\") and \"%s\" (at \"%s\") start overlapping: they are %.6g apart, and %s %s",
              one.name(),
              roadmap.name(one.start()),
              other.name(),
              roadmap.name(other.start()),
              distance,
              first == second
                  ? "radius " + first + " needs"
                  : "radii " + first + " and " + second + " need",
              first + second));
    }
  }
}
