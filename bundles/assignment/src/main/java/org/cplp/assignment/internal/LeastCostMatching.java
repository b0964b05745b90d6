package org.cplp.assignment.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Offer;
import org.cplp.api.planning.TaskAssignment;
import org.cplp.api.planning.Traffic;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Matches the offered tasks with nearby agents at least total cost. The cost is the time to the
 * first stop. Where tasks outnumber agents, short jobs, head starts and age decide which go first.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("matching")
@ServiceRanking(-10)
public final class LeastCostMatching implements TaskAssignment {
  /** Free agents considered for a task, besides the busy ones that would arrive before them. */
  private static final int FREE_CANDIDATES = 3;

  private static final int BUSY_CANDIDATES = 4;

  /**
   * Driving empty also keeps an agent from other tasks, so it counts this much more than waiting.
   */
  private static final double DRIVING_WEIGHT = 0.15;

  /** A free agent is nearby within twice the nearest one's distance and this many radii. */
  private static final int NEARBY = 10;

  /** Seconds of driving that a second of a job's own length counts for. */
  private static final double LENGTH_WEIGHT = 0.3;

  /** Seconds of driving that a second of waiting makes up for. */
  private static final double AGE_WEIGHT = 0.02;

  /** The share of the fleet's size by which waiting tasks exceed the free agents in an overload. */
  private static final double OVERLOAD = 0.5;

  /**
   * The most seconds that past use adds to an agent's cost. It decides only between equal agents.
   */
  private static final double USE_COST = 1e-4;

  private static final int MAX_EQUALS = 16;

  @Override
  public int[] assign(Offer offer) {
    // Under overload a busy agent will find work next to it, so no task should wait for one.
    boolean overloaded =
        offer.waitingCount() > offer.freeCount() + OVERLOAD * offer.traffic().agentCount() + 1;
    Matching matching = new Matching(offer.size());
    for (int task = 0; task < offer.size(); task++) {
      double ownCost = ownCost(offer, task);
      double latest = allowFreeAgents(offer, task, ownCost, matching);
      if (!overloaded) {
        allowBusyAgents(offer, task, ownCost, latest, matching);
      }
    }
    return matching.solve();
  }

  /** Returns when the last of them would arrive; infinite if there is none. */
  private static double allowFreeAgents(Offer offer, int task, double ownCost, Matching matching) {
    Fleet fleet = offer.traffic().network().fleet();
    Arrivals arrivals = offer.freeArrivals(task);
    double limit = POSITIVE_INFINITY;
    double last = POSITIVE_INFINITY;
    int wanted = Math.min(offer.size(), FREE_CANDIDATES);
    for (int count = 0; count < MAX_EQUALS; count++) {
      int agent = arrivals.next(count < wanted ? limit : last + Conflicts.TOLERANCE);
      if (agent < 0) {
        break;
      }
      last = arrivals.time();
      wanted += offer.slowness(agent) > 1 ? 1 : 0;
      double approach = last - offer.traffic().start();
      limit = Math.min(limit, last + approach + NEARBY * fleet.radius() / fleet.speed());
      matching.allow(task, agent, cost(offer, task, agent, last) + ownCost);
    }
    return last;
  }

  private static void allowBusyAgents(
      Offer offer, int task, double ownCost, double latest, Matching matching) {
    Arrivals arrivals = offer.arrivals(task);
    for (int count = 0; count < BUSY_CANDIDATES + FREE_CANDIDATES; count++) {
      int agent = arrivals.next(latest + DRIVING_WEIGHT * (latest - offer.traffic().start()));
      if (agent < 0) {
        return;
      }
      if (!offer.isFree(agent)) {
        matching.allow(task, agent, cost(offer, task, agent, arrivals.time()) + ownCost);
      }
    }
  }

  private static double cost(Offer offer, int task, int agent, double arrival) {
    Traffic traffic = offer.traffic();
    double slower = offer.slowness(agent) - 1;
    double lost =
        slower == 0
            ? 0
            : slower
                * (arrival - traffic.endTime(agent) + length(offer.task(task), traffic.network()));
    double used = (double) offer.completedBy(agent);
    return (arrival - traffic.start() + DRIVING_WEIGHT * (arrival - traffic.endTime(agent)))
            / (1 + DRIVING_WEIGHT)
        + lost
        + USE_COST * used / (used + 100);
  }

  /** Returns the part of the cost that is the same for every agent. */
  private static double ownCost(Offer offer, int index) {
    Task task = offer.task(index);
    double waited = offer.traffic().start() - task.release();
    return LENGTH_WEIGHT * length(task, offer.traffic().network())
        - AGE_WEIGHT * waited
        - offer.headStart(index);
  }

  /** Estimates a task's own duration by straight lines, which needs no search. */
  private static double length(Task task, Network network) {
    List<Stop> stops = task.stops();
    double seconds = stops.get(0).dwell();
    for (int i = 1; i < stops.size(); i++) {
      double leg = network.roadmap().distance(stops.get(i - 1).vertex(), stops.get(i).vertex());
      seconds += leg / network.fleet().speed() + stops.get(i).dwell();
    }
    return seconds;
  }
}
