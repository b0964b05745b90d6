package org.cplp.planner.window.internal;

import static org.cplp.planner.window.internal.tuning.Tuning.CUTS;
import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;
import static org.cplp.planner.window.internal.tuning.Tuning.MAX_STRIDE;
import static org.cplp.planner.window.internal.tuning.Tuning.MOVES_BEYOND;
import static org.cplp.planner.window.internal.tuning.Tuning.VERTICES_FOR_STRIDE;
import static org.cplp.planner.window.internal.tuning.Tuning.WINDOW_PER_HALF_TURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.dispatch.Goal;
import org.cplp.api.dispatch.Window;
import org.cplp.api.dispatch.WindowRequest;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.Traffic;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.field.Bias;
import org.cplp.planner.window.internal.field.GuideGraph;
import org.cplp.planner.window.internal.guide.Guides;
import org.cplp.planner.window.internal.region.FloorCut;
import org.cplp.planner.window.internal.region.RegionWindow;
import org.cplp.planner.window.internal.search.Losses;
import org.cplp.planner.window.internal.search.TailStates;
import org.cplp.planner.window.internal.table.Headways;
import org.cplp.planner.window.internal.table.UnsafeTable;

/**
 * Plans the next few moves of the whole fleet, and keeps them from call to call. Each step moves
 * the window on, and hands over the moves that are due.
 */
final class FleetWindow {

  /** How many typical moves one step commits. */
  private final int stride;

  private final Network network;
  private final List<WindowAgent> agents = new ArrayList<>();

  private final Headways headways;
  private final UnsafeTable table;
  private final Losses losses;
  private final Weights weights;
  private final Guides guides;
  private final DueMoves dueMoves;
  private final RegionWindow whole;
  private final List<RegionWindow> halves;
  private final List<FloorCut> cuts;
  private final boolean[] openEdges;
  private int nextCut;

  FleetWindow(Network network, WindowRequest request) {
    Random random = request.random();
    this.network = network;
    headways = new Headways(network);
    table = new UnsafeTable(network, headways);

    double move = request.moveSeconds();

    stride =
        Math.max(
            1,
            Math.min(
                MAX_STRIDE,
                (int)
                    Math.sqrt(
                        network.roadmap().vertexCount()
                            / (double) (VERTICES_FOR_STRIDE * network.roadmap().layers().size()))));
    GuideGraph graph = new GuideGraph(network);
    dueMoves = new DueMoves(network, graph.motion, agents);

    double turning = Math.rint(WINDOW_PER_HALF_TURN * network.fleet().halfTurnSeconds() / move);
    losses = new Losses(network, graph, move, (stride + MOVES_BEYOND + turning) * move);
    weights = new Weights(losses);
    guides = new Guides(network, graph, losses.moveSeconds, request::edgeCosts);
    whole = new RegionWindow(agents, table, losses, random.nextLong(), this::split);
    halves =
        Stream.generate(() -> new RegionWindow(agents, table, losses, random.nextLong(), List::of))
            .limit(2)
            .toList();
    cuts =
        IntStream.range(0, CUTS)
            .mapToObj(
                cut ->
                    new FloorCut(
                        network,
                        headways,
                        cut % 2 * Math.PI / 2 + Math.floorDiv(cut, 2) * Math.PI / 6,
                        0.45 + 0.05 * (cut % 3)))
            .toList();
    openEdges = new boolean[network.roadmap().edgeCount()];
    for (int edge = 0; edge < openEdges.length; edge++) {
      openEdges[edge] = !network.roadmap().isClosed(edge);
    }
  }

  /**
   * Takes over the flows, goals and stall clocks of a window from before lanes were closed or
   * opened.
   */
  void continueFrom(FleetWindow earlier, WindowRequest request) {
    earlier.takeGoals(request.goals());
    for (WindowAgent old : earlier.agents) {
      WindowAgent agent = agent(old.number);
      agent.guide = old.guide;
      agent.bias = old.bias;
      agent.state = old.state;
    }
    guides.continueFrom(earlier.guides, agents);
  }

  Network network() {
    return network;
  }

  double stepSeconds() {
    return stride * losses.moveSeconds;
  }

  boolean hasTurns() {
    return losses.hasTurns;
  }

  Window window() {
    return whole;
  }

  /** Tells the site for how long each agent has come no nearer to its stop. */
  void reportStalls(WindowRequest request) {
    for (Goal goal : request.goals()) {
      Guide guide = agent(goal.agent()).guide;
      request.setStalled(goal.agent(), guide == null ? 0 : guide.stalledFor(losses.start));
    }
  }

  /** Moves the window on, and takes in the goals and what has been committed. */
  void advance(WindowRequest request, Traffic traffic) {
    double time = request.start();
    guides.priceBy(request::edgeCosts);
    losses.begin(time);
    dueMoves.clear();

    boolean tailsHold = traffic.agentCount() == agents.size();
    Map<WindowAgent, Stop> newStops = takeGoals(request.goals());
    boolean[] members = new boolean[traffic.agentCount()];
    for (int number = 0; number < traffic.agentCount(); number++) {
      WindowAgent agent = agent(number);
      tailsHold &= follow(agent, traffic, time);
      if (losses.graph.motion.hasRulesAt(agent.origin)) {
        agent.motion.set(traffic.state(number));
      }
      agent.state = losses.graph.stateAt(agent.origin, agent.motion.heading());
      addCommitted(agent, request.committedSteps(number), traffic);
      members[number] = agent.inService;
    }
    whole.region.confine(openEdges, members);
    guides.avoidLongStops(agents, time);
    if (stride > 1) {
      // On a small floor, guides are renewed soon enough by new stops.
      guides.avoidJams(agents, time);
    }
    guides.start(newStops, agents.size(), time);
    tailsHold = tailsHold && TailStates.allObeyTheRules(agents, losses);

    for (WindowAgent agent : agents) {
      if (agent.inService) {
        // Tails rely on each other, so if one no longer fits, none can be trusted.
        agent.tail = tailsHold ? agent.tail : Tail.NONE;
        agent.firstDeparture = firstDeparture(agent);
        agent.weight = weights.of(agent);
        agent.tail = losses.evaluate(agent);
        table.addTail(agent);
      }
    }
  }

  /**
   * Extends the tails to the window's new end by priority inheritance, the weightiest agent first.
   */
  void extend() {
    double since = losses.end - stepSeconds();
    List<WindowAgent> order =
        agents.stream()
            .filter(agent -> agent.inService && agent.tail.loss() > 0)
            .sorted(Comparator.comparingDouble(agent -> -agent.weight))
            .toList();
    for (WindowAgent agent : order) {
      // One that has made way for another has been extended by that.
      if (!agent.tail.departsSince(since)) {
        whole.extend(agent, since, stride);
      }
    }
  }

  /** Moves what must be committed before the next step from the window to the draft. */
  void commitDue(Draft draft) {
    int[] counts = dueMoves.before(losses.start + stepSeconds() - EPSILON);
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

  /** Drops the guides of goals that are gone, and returns the stops that need a guide. */
  private Map<WindowAgent, Stop> takeGoals(List<Goal> goals) {
    Map<WindowAgent, Stop> newStops = new LinkedHashMap<>();
    BitSet kept = new BitSet();
    double usual = medianHeadStart(goals);
    for (Goal goal : goals) {
      WindowAgent agent = agent(goal.agent());
      agent.urgency = goal.headStart() - usual;
      if (goal.isNew() || agent.guide == null) {
        agent.bias =
            goal.way().isEmpty() && agent.urgency <= 0
                ? Bias.NONE
                : new Bias(goal.way(), Math.min(1, 1 / Weights.byUrgency(agent.urgency)));
        newStops.put(agent, goal.stop());
      } else {
        kept.set(agent.number);
      }
    }
    agents.forEach(agent -> agent.guide = kept.get(agent.number) ? agent.guide : null);
    return newStops;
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

  private static double medianHeadStart(List<Goal> goals) {
    double[] headStarts = new double[goals.size()];
    Arrays.setAll(headStarts, index -> goals.get(index).headStart());
    Arrays.sort(headStarts);
    return headStarts.length == 0 ? 0 : headStarts[(headStarts.length - 1) / 2];
  }

  private WindowAgent agent(int number) {
    while (agents.size() <= number) {
      agents.add(new WindowAgent(agents.size()));
    }
    return agents.get(number);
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

  /** The table may hold tails by now, but those keep clear of the agent anyway. */
  private double firstDeparture(WindowAgent agent) {
    double[] row = table.row(agent.origin);
    // The table does not hold the moves that are over.
    double departure = Math.max(agent.ready, losses.start + headways.startDelay(agent.origin));
    for (int at = 1; at < row[0]; at += UnsafeTable.WIDTH) {
      if (row[at + 2] < 0 && row[at + 2] != ~agent.number) {
        departure = Math.max(departure, row[at + 1]);
      }
    }
    return departure;
  }

  private List<Window> split() {
    FloorCut cut = cuts.get(nextCut++ % CUTS);
    for (int side = 0; side < halves.size(); side++) {
      cut.confine(halves.get(side).region, side, agents);
    }
    return List.copyOf(halves);
  }
}
