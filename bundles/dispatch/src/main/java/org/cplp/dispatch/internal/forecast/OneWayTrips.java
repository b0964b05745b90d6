package org.cplp.dispatch.internal.forecast;

import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Assignment;

/**
 * Finds the tasks that would leave their agent where it can no longer do others that only it can
 * do.
 */
public final class OneWayTrips {
  /**
   * A task waits only for those released up to this many seconds after it, so that it cannot
   * starve.
   */
  private static final double LATER_TASKS = 120;

  private OneWayTrips() {}

  public static boolean shouldComeLater(Round round, Assignment pair) {
    Traffic traffic = round.traffic();
    Roadmap roadmap = traffic.network().roadmap();
    WaitingTask task = pair.task();
    if (roadmap.zone(traffic.vertexFor(pair.agent(), lastVertex(task)))
            == roadmap.zone(traffic.endVertex(pair.agent()))
        || task.isCarried()) {
      return false;
    }
    return round.waitingTasks().stream()
        .filter(
            other ->
                !other.equals(task)
                    && !other.isBlocked()
                    && other.released() <= task.released() + LATER_TASKS)
        .filter(other -> round.hasRoute(other) && round.canServe(pair.agent(), other))
        .filter(
            other ->
                !leadsTo(traffic, pair.agent(), task, other)
                    && leadsTo(traffic, pair.agent(), other, task))
        .anyMatch(other -> isOnlyAgent(round, pair.agent(), other));
  }

  private static boolean leadsTo(
      Traffic traffic, int agent, WaitingTask first, WaitingTask second) {
    int from = traffic.vertexFor(agent, lastVertex(first));
    int to = traffic.vertexFor(agent, second.stopsLeft().get(0).vertex());
    Roadmap roadmap = traffic.network().roadmap();
    return roadmap.zone(from) == roadmap.zone(to)
        || traffic.travelTimes().from(from).time(to) < Double.POSITIVE_INFINITY;
  }

  private static boolean isOnlyAgent(Round round, int agent, WaitingTask task) {
    Arrivals arrivals = round.arrivals(task);
    return arrivals.next(Double.POSITIVE_INFINITY) == agent
        && arrivals.next(Double.POSITIVE_INFINITY) < 0;
  }

  private static int lastVertex(WaitingTask task) {
    return task.stopsLeft().get(task.stopsLeft().size() - 1).vertex();
  }
}
