package org.cplp.planner.window.internal;

import static org.cplp.planner.window.internal.tuning.Tuning.CUTS;
import static org.cplp.planner.window.internal.tuning.Tuning.HELD_UP_STEPS;
import static org.cplp.planner.window.internal.tuning.Tuning.HELD_UP_STEPS_WHEN_LATE;
import static org.cplp.planner.window.internal.tuning.Tuning.HELD_UP_STEPS_WITH_GAPS;
import static org.cplp.planner.window.internal.tuning.Tuning.MAX_STRIDE;
import static org.cplp.planner.window.internal.tuning.Tuning.MOVES_BEYOND;
import static org.cplp.planner.window.internal.tuning.Tuning.MOVES_BEYOND_WITH_GAPS;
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
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.commit.ClockTimeline;
import org.cplp.planner.window.internal.commit.OrderTimeline;
import org.cplp.planner.window.internal.commit.Timeline;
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
  private final Timeline timeline;

  /** The stops that need a guide at the next step. */
  private final Map<WindowAgent, Stop> newStops = new LinkedHashMap<>();

  private final RegionWindow whole;
  private final List<RegionWindow> halves;
  private final List<FloorCut> cuts;
  private final boolean[] openEdges;
  private int nextCut;

  FleetWindow(Traffic traffic, WindowRequest request) {
    Random random = request.random();
    network = traffic.network();
    headways = traffic.isByPrecedence() ? Headways.forOrder(network) : new Headways(network);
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

    double turning = Math.rint(WINDOW_PER_HALF_TURN * network.fleet().halfTurnSeconds() / move);
    double beyond = headways.needGaps() ? MOVES_BEYOND_WITH_GAPS : MOVES_BEYOND;
    losses =
        new Losses(network, graph, move, (stride + beyond + turning) * move, headways.needGaps());
    timeline =
        traffic.isByPrecedence()
            ? new OrderTimeline(network, agents, table, losses, stepSeconds())
            : new ClockTimeline(network, agents, table, losses, stepSeconds());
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

  Timeline timeline() {
    return timeline;
  }

  private double stepSeconds() {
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

  /** Moves the window on, and takes in what has been committed. */
  void advance(WindowRequest request, Traffic traffic) {
    double time = request.start();
    guides.priceBy(request::edgeCosts);
    losses.begin(time);
    if (traffic.agentCount() > 0) {
      agent(traffic.agentCount() - 1);
    }
    timeline.takeIn(request, traffic);
    boolean[] members = new boolean[agents.size()];
    for (WindowAgent agent : agents) {
      if (agent.inService && losses.graph.motion.hasRulesAt(agent.origin)) {
        agent.motion.set(traffic.state(agent.number));
        if (traffic.isByPrecedence()) {
          agent.motion.setPlace(agent.origin, agent.ready);
        }
      }
      agent.state = losses.graph.stateAt(agent.origin, agent.motion.heading());
      members[agent.number] = agent.inService;
    }
    whole.region.confine(openEdges, members);
    guides.avoidLongStops(agents, time);
    if (traffic.isByPrecedence()) {
      guides.avoidJams(
          agents, time, losses.needsGaps ? HELD_UP_STEPS_WITH_GAPS : HELD_UP_STEPS_WHEN_LATE);
    } else if (stride > 1) {
      // On a small floor, punctual robots get new guides soon enough from new stops.
      guides.avoidJams(agents, time, HELD_UP_STEPS);
    }
    guides.start(newStops, agents.size(), time);
    newStops.clear();
    boolean tailsHold = TailStates.allObeyTheRules(agents, losses);

    for (WindowAgent agent : agents) {
      if (agent.inService) {
        // Tails rely on each other, so if one no longer fits, none can be trusted.
        agent.tail = tailsHold ? agent.tail : Tail.NONE;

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

  /** Drops the guides of goals that are gone, and notes the stops that need a guide. */
  void takeGoals(List<Goal> goals) {
    BitSet kept = new BitSet();
    BitSet wanted = new BitSet();
    double usual = medianHeadStart(goals);
    for (Goal goal : goals) {
      WindowAgent agent = agent(goal.agent());
      agent.urgency = goal.headStart() - usual;
      wanted.set(agent.number);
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
    newStops.keySet().removeIf(agent -> !wanted.get(agent.number));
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

  private List<Window> split() {
    FloorCut cut = cuts.get(nextCut++ % CUTS);
    for (int side = 0; side < halves.size(); side++) {
      cut.confine(halves.get(side).region, side, agents);
    }
    return List.copyOf(halves);
  }
}
