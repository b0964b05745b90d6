package org.cplp.orchestrator.internal;

import java.util.Collection;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cplp.api.model.Stop;

/** Says why a task is blocked, in words that an operator can act on. */
final class Reasons {
  private static final int MAX_NAMED = 6;

  private Reasons() {}

  static String halted(String robot, String cause) {
    return "robot " + robot + " has stopped: " + cause;
  }

  static String noRoute(Workspace workspace, TaskEntry entry) {
    return workspace
        .schedule()
        .haltOf(entry.boundAgent())
        .map(cause -> halted(workspace.agentName(entry.boundAgent()), cause))
        .orElseGet(() -> missingRoute(workspace, entry) + obstructors(workspace));
  }

  private static String obstructors(Workspace workspace) {
    return workspace.obstructors().isEmpty()
        ? ""
        : "; these robots have stopped: " + list(workspace.obstructors(), cause -> cause);
  }

  private static String missingRoute(Workspace workspace, TaskEntry entry) {
    int leg = workspace.brokenLeg(entry);
    if (leg >= 0) {
      return "proved: the roadmap has no route from stop "
          + workspace.vertexName(entry.stops.get(leg).vertex())
          + " to stop "
          + workspace.vertexName(entry.stops.get(leg + 1).vertex());
    }
    String stop = workspace.vertexName(entry.nextVertex());
    int agent = entry.boundAgent();
    if (agent < 0) {
      return "proved: no route to " + stop + " from any robot that can take a task";
    }
    if (workspace.schedule().isOutOfService(agent)) {
      return "proved: it is pinned to robot " + workspace.agentName(agent) + ", which is retired";
    }
    TaskEntry carried = workspace.ledger().carriedBy(agent);
    if (carried != null && carried.number != entry.number) {
      return "robot " + workspace.agentName(agent) + " has not finished task " + carried.number;
    }
    return "proved: no route to " + stop + " from robot " + at(workspace, agent);
  }

  static String inTheWay(Workspace workspace, TaskEntry entry, Setback setback) {
    String tried = list(setback.tried(), workspace::agentName);
    String stops =
        list(entry.stopsLeft().stream().map(Stop::vertex).toList(), workspace::vertexName);
    String blockers =
        setback.blockers().isEmpty()
            ? ""
            : "; these robots cannot get out of the way: "
                + list(setback.blockers(), agent -> at(workspace, agent));
    blockers += obstructors(workspace);
    return setback.isProved()
        ? "proved, for robots that move one at a time: "
            + tried
            + " cannot get through to "
            + stops
            + blockers
        : "the search gave up, so a way may exist: none was found for "
            + tried
            + " to "
            + stops
            + blockers;
  }

  private static String at(Workspace workspace, int agent) {
    return workspace.agentName(agent)
        + " at "
        + workspace.vertexName(workspace.schedule().endVertex(agent));
  }

  private static <T> String list(Collection<T> items, Function<T, String> name) {
    String named = items.stream().limit(MAX_NAMED).map(name).collect(Collectors.joining(", "));
    return items.size() > MAX_NAMED
        ? named + " and " + (items.size() - MAX_NAMED) + " more"
        : named;
  }
}
