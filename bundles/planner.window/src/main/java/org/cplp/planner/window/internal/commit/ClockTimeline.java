package org.cplp.planner.window.internal.commit;

import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.WindowRequest;
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.Traffic;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.search.Losses;
import org.cplp.planner.window.internal.table.UnsafeTable;

/** Robots keep their planned times, so the window's times are the site's. */
public final class ClockTimeline implements Timeline {
  private final Network network;
  private final List<WindowAgent> agents;
  private final UnsafeTable table;
  private final Losses losses;
  private final DueMoves dueMoves;
  private final double stepSeconds;

  public ClockTimeline(
      Network network,
      List<WindowAgent> agents,
      UnsafeTable table,
      Losses losses,
      double stepSeconds) {
    this.network = network;
    this.agents = agents;
    this.table = table;
    this.losses = losses;
    this.stepSeconds = stepSeconds;
    dueMoves = new DueMoves(network, losses.graph.motion, agents);
  }

  @Override
  public boolean isDue(WindowRequest request, Traffic traffic) {
    return true;
  }

  @Override
  public double nextCall(double start) {
    return start + stepSeconds;
  }

  @Override
  public void takeIn(WindowRequest request, Traffic traffic) {
    dueMoves.clear();
    table.addLiftTrips(traffic.moves());
    boolean tailsHold = true;
    for (WindowAgent agent : agents) {
      tailsHold &= follow(agent, traffic, losses.start);
      addCommitted(agent, request.committedSteps(agent.number), traffic);
    }
    for (WindowAgent agent : agents) {
      // Tails rely on each other, so if one no longer fits, none can be trusted.
      agent.tail = tailsHold ? agent.tail : Tail.NONE;
      agent.firstDeparture = table.firstDeparture(agent, losses.start);
    }
  }

  @Override
  public void commit(Draft draft) {
    int[] counts = dueMoves.before(losses.start + stepSeconds - EPSILON);
    table.clear(agents);

    for (WindowAgent agent : agents) {
      Tail tail = agent.tail;
      int count = counts[agent.number];
      Guide guide = agent.guide;
      boolean serves = guide != null && tail.servedAfter() >= 0 && tail.servedAfter() <= count;
      if (count > 0 || serves) {
        draft.append(route(agent, count, draft));
        agent.tail = tail.after(count);
      }
      if (guide != null && tail.servedAfter() == count) {
        draft.hold(agent.number, draft.endTime(agent.number) + guide.stop.dwell());
      }
      // By these the next step can tell whether others have changed the plan.
      agent.origin = draft.endVertex(agent.number);
      agent.ready = draft.endTime(agent.number);
    }
  }

  /** Rounding may have put a departure a hair before the arrival. */
  private Route route(WindowAgent agent, int count, Traffic traffic) {
    int[] edges = Arrays.copyOf(agent.tail.edges(), count);
    double[] departures = new double[count];
    double arrival = agent.ready;
    for (int move = 0; move < count; move++) {
      departures[move] =
          Math.max(arrival + agent.tail.turns()[move], agent.tail.departures()[move]);
      arrival = departures[move] + losses.duration(edges[move]);
    }
    return new Route(traffic, agent.number, edges, departures, 0);
  }

  /** Returns whether the agent's committed plan ends as the tails expect. */
  private static boolean follow(WindowAgent agent, Traffic traffic, double time) {
    double ready = Math.max(time, traffic.endTime(agent.number));
    boolean expected =
        agent.origin == traffic.endVertex(agent.number)
            && ready == Math.max(time, agent.ready)
            && (agent.tail.size() == 0 || agent.tail.begin(0) >= ready - 2 * EPSILON);

    agent.origin = traffic.endVertex(agent.number);
    agent.ready = ready;
    agent.inService = ready < Double.POSITIVE_INFINITY;
    agent.tail = agent.inService ? agent.tail : Tail.NONE;
    return expected;
  }

  private void addCommitted(WindowAgent agent, List<Step> steps, Traffic traffic) {
    double arrival = Double.NEGATIVE_INFINITY;
    for (Step step : steps) {
      if (step.isMove()) {
        if (step.end() > losses.start) {
          table.addStay(step.source(), arrival, step.begin(), ~agent.number);
          int edge = step.edgeOn(network.roadmap());
          table.addMove(edge, step.begin(), ~agent.number);
          dueMoves.addCommitted(agent.number, edge, step.begin());
        }
        arrival = step.end();
      }
    }
    table.addStay(
        agent.origin,
        arrival,
        agent.inService ? agent.ready : leaveTime(agent, traffic),
        ~agent.number);
  }

  private static double leaveTime(WindowAgent retired, Traffic traffic) {
    Reservations moves = traffic.moves();
    return IntStream.range(0, moves.count(retired.origin))
        .filter(index -> moves.agent(retired.origin, index) == retired.number)
        .mapToDouble(index -> moves.until(retired.origin, index))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }
}
