package org.cplp.planner.window.internal.commit;

import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;
import static org.cplp.planner.window.internal.tuning.Tuning.HOLDING_LAG;
import static org.cplp.planner.window.internal.tuning.Tuning.LAGGING_SHARE;
import static org.cplp.planner.window.internal.tuning.Tuning.LEADING_SHARE;
import static org.cplp.planner.window.internal.tuning.Tuning.LOOKS_PER_STEP;
import static org.cplp.planner.window.internal.tuning.Tuning.MOST_LAG;
import static org.cplp.planner.window.internal.tuning.Tuning.MOST_PATIENCE;
import static org.cplp.planner.window.internal.tuning.Tuning.PACE_WEIGHT;
import static org.cplp.planner.window.internal.tuning.Tuning.SHORTEST_TRAIN;
import static org.cplp.planner.window.internal.tuning.Tuning.TRAIN_PER_PUNCTUALITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cplp.api.dispatch.WindowRequest;
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.search.Losses;
import org.cplp.planner.window.internal.table.UnsafeTable;

/**
 * Robots run by precedence, so the window's times only give the order of the moves. The window
 * moves on as the robots do, and its times are shifted to the present at each step.
 */
public final class OrderTimeline implements Timeline {
  private final Network network;
  private final List<WindowAgent> agents;
  private final UnsafeTable table;
  private final Losses losses;
  private final DueMoves dueMoves;
  private final double stepSeconds;
  private final Backlogs backlogs = new Backlogs();
  private final Standstills standstills;

  /** By agent, when it is free by the windows' own moves and stops. */
  private double[] ownReady = {};

  /** The agents that the last step has moved. */
  private final BitSet movedLast = new BitSet();

  private double lastStep = Double.NEGATIVE_INFINITY;

  /** The share by which steps have lately taken longer than planned. */
  private double lateness;

  public OrderTimeline(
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
    standstills = new Standstills(stepSeconds);
    dueMoves = new DueMoves(network, losses.graph.motion, agents);
  }

  /** Punctual robots are done just after the planned time, so looks are most frequent then. */
  @Override
  public double nextCall(double start) {
    double planned = lastStep + stepSeconds;
    double usual = stepSeconds / LOOKS_PER_STEP;
    double shortest = usual / LOOKS_PER_STEP;
    if (start < planned) {
      return Math.min(planned + shortest, Math.max(start + usual, lastStep + stepSeconds / 2));
    }
    return start + Math.min(usual, Math.max(shortest, start - planned));
  }

  @Override
  public boolean isDue(WindowRequest request, Traffic traffic) {
    double waited = request.start() - lastStep;
    // A real robot would brake if it ran out of moves, so it gets the next during its last.
    int inHand = request.secondsLeft().isPresent() ? 1 : 0;
    int lagging = 0;
    int leading = 0;
    for (int agent = 0; agent < traffic.agentCount(); agent++) {
      List<Step> steps = request.committedSteps(agent);
      standstills.note(agent, steps, request.start());
      backlogs.keepLast(agent, moveCount(steps));
      double lag = (lastStep + stepSeconds - backlogs.firstBegin(agent)) / stepSeconds;
      lagging += lag > MOST_LAG + inHand && lag <= HOLDING_LAG ? 1 : 0;
      leading += movedLast.get(agent) && backlogs.size(agent) <= inHand ? 1 : 0;
    }
    boolean isWanted =
        movedLast.isEmpty()
            ? waited >= stepSeconds
            : leading > LEADING_SHARE * movedLast.cardinality();
    return (isWanted && lagging <= LAGGING_SHARE * traffic.agentCount())
        || waited >= MOST_PATIENCE * standstills.usualSeconds();
  }

  @Override
  public void takeIn(WindowRequest request, Traffic traffic) {
    double shift =
        lastStep == Double.NEGATIVE_INFINITY ? 0 : losses.start - (lastStep + stepSeconds);
    lastStep = losses.start;
    lateness += PACE_WEIGHT * (Math.min(MOST_PATIENCE, shift / stepSeconds) - lateness);
    losses.longestTrain =
        losses.needsGaps
            ? Integer.MAX_VALUE
            : (int) (SHORTEST_TRAIN + TRAIN_PER_PUNCTUALITY / Math.max(0, lateness));
    backlogs.shift(shift);
    ownReady = Arrays.copyOf(ownReady, agents.size());
    List<WindowAgent> displaced = new ArrayList<>();
    for (WindowAgent agent : agents) {
      ownReady[agent.number] += shift;
      agent.tail = agent.tail.later(shift);
      if (agent.origin != traffic.endVertex(agent.number)
          || traffic.endTime(agent.number) == Double.POSITIVE_INFINITY) {
        backlogs.keepLast(agent.number, 0);
        ownReady[agent.number] = losses.start;
        agent.tail = Tail.NONE;
        displaced.add(agent);
      }
      agent.origin = traffic.endVertex(agent.number);
      agent.inService = traffic.endTime(agent.number) < Double.POSITIVE_INFINITY;
      addCommitted(agent, request.committedSteps(agent.number), traffic);
      if (agent.inService && standstills.takeNews(agent.number, losses.start)) {
        request.withdraw(agent.number);
      }
    }
    agents.forEach(agent -> agent.firstDeparture = table.firstDeparture(agent, losses.start));
    new TailRepair(network, agents, table).dropUnfit(displaced);
  }

  @Override
  public void commit(Draft draft) {
    dueMoves.clear();
    int[] counts = dueMoves.before(losses.start + stepSeconds - EPSILON);
    table.clear(agents);
    int[] appended = new OrderedAppend(agents, losses.graph.motion, draft).append(counts);
    movedLast.clear();
    for (WindowAgent agent : agents) {
      Tail tail = agent.tail;
      int count = appended[agent.number];
      for (int move = 0; move < count; move++) {
        int edge = tail.edges()[move];
        ownReady[agent.number] = tail.departures()[move] + losses.duration(edge);
        backlogs.add(
            agent.number,
            Step.move(
                network.roadmap().source(edge),
                network.roadmap().target(edge),
                tail.departures()[move],
                ownReady[agent.number]));
        movedLast.set(agent.number);
      }
      Guide guide = agent.guide;
      if (guide != null && tail.servedAfter() == count) {
        draft.hold(agent.number, draft.endTime(agent.number) + guide.stop.dwell());
        ownReady[agent.number] =
            Math.max(ownReady[agent.number], losses.start) + guide.stop.dwell();
      }
      agent.tail = tail.after(count);
      // An origin that does not match has the tail dropped at the next step.
      agent.origin = count == counts[agent.number] ? draft.endVertex(agent.number) : -1;
    }
  }

  /**
   * New moves come after all committed ones, so those close their places from the window's start
   * on.
   */
  private void addCommitted(WindowAgent agent, List<Step> steps, Traffic traffic) {
    int number = agent.number;
    int moves = moveCount(steps);
    backlogs.keepLast(number, moves);
    double lag = losses.start - backlogs.firstBegin(number);
    // A robot that is held up is taken to stay so for as long again. Other planners' steps go by
    // the site's estimates.
    double held =
        Math.max(
            lag > HOLDING_LAG * stepSeconds ? lag : 0,
            standstills.standingFor(number, losses.start));
    double heldUntil =
        held > 0
            ? Math.max(losses.end, losses.start + stepSeconds * Math.ceil(held / stepSeconds))
            : Double.NEGATIVE_INFINITY;
    int foreign = moves - backlogs.size(number);
    for (Step step : steps) {
      if (step.isMove()) {
        double until = foreign-- > 0 ? Math.max(heldUntil, inWindowTime(step.begin())) : heldUntil;
        if (until > losses.start) {
          table.addStay(step.source(), Double.NEGATIVE_INFINITY, until, ~number);
        }
      }
    }
    backlogs.forEach(
        number,
        move -> {
          if (move.end() > losses.start + EPSILON) {
            table.addStay(move.source(), Double.NEGATIVE_INFINITY, move.begin(), ~number);
            table.addMove(move.edgeOn(network.roadmap()), move.begin(), ~number);
          }
        });
    if (steps.isEmpty()) {
      ownReady[number] = losses.start;
    }
    agent.ready = Math.max(Math.max(losses.start, heldUntil), ownReady[number]);
    if (!agent.inService) {
      agent.ready = Double.POSITIVE_INFINITY;
      return;
    }
    if (backlogs.size(number) == 0) {
      agent.ready = Math.max(agent.ready, inWindowTime(traffic.endTime(number)));
    }
    table.addStay(agent.origin, Double.NEGATIVE_INFINITY, agent.ready, ~number);
  }

  /** The window is ahead of the robots. Whole steps keep its moves in step with each other. */
  private double inWindowTime(double siteTime) {
    return losses.start
        + stepSeconds * Math.ceil((siteTime - losses.start) / stepSeconds - MOST_LAG);
  }

  private static int moveCount(List<Step> steps) {
    int count = 0;
    for (Step step : steps) {
      count += step.isMove() ? 1 : 0;
    }
    return count;
  }
}
