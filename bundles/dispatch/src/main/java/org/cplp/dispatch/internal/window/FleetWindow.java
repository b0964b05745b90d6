package org.cplp.dispatch.internal.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.dispatch.Window;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * Plans the next few moves of the whole fleet, and keeps them from call to call. Each step moves
 * the window on, and hands over the moves that are due.
 */
public final class FleetWindow {
  /** The moves to commit, and the agents that serve their stops by them. */
  public record Commitment(List<Route> routes, List<Integer> serving) {}

  private static final int CUTS = 6;

  /** How many typical moves the window reaches beyond those that a step commits. */
  private static final int MOVES_BEYOND = 2;

  private static final double WINDOW_PER_HALF_TURN = 1.5;

  private static final int MAX_STRIDE = 3;
  private static final int VERTICES_FOR_STRIDE = 4000;

  // What adds to the weight of an agent's loss: its number, each move without headway, and a near
  // stop.
  private static final double TIE_WEIGHT = 0.1;
  private static final double STALL_WEIGHT = 0.03;
  private static final double NEAR_MOVES = 10;

  // How many doublings chance spreads the weight of stalls over, and for how many typical moves a
  // draw holds.
  private static final double LUCK_DOUBLINGS = 8;
  private static final double LUCK_MOVES = 12;

  /** How many typical moves one step commits. */
  private final int stride;

  private final Network network;
  private final List<WindowAgent> agents = new ArrayList<>();
  private final Map<WindowAgent, Stop> newStops = new LinkedHashMap<>();
  private final Headways headways;
  private final UnsafeTable table;
  private final Losses losses;
  private final Guides guides;
  private final RegionWindow whole;
  private final List<RegionWindow> halves;
  private final List<FloorCut> cuts;
  private final boolean[] openEdges;
  private int nextCut;

  public FleetWindow(Network network, Function<Flows, double[]> prices, Random random) {
    this.network = network;
    headways = new Headways(network);
    table = new UnsafeTable(network, headways);
    double move = typicalMove(network);
    // On a large floor trips are long, so a robot loses little by waiting a few moves for its next
    // stop.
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
    // A robot must be able to turn round and make way within the window.
    double turning = Math.rint(WINDOW_PER_HALF_TURN * network.fleet().halfTurnSeconds() / move);
    losses = new Losses(network, graph, move, (stride + MOVES_BEYOND + turning) * move);
    guides = new Guides(network, graph, losses.moveSeconds, prices);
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

  public Network network() {
    return network;
  }

  public double moveSeconds() {
    return losses.moveSeconds;
  }

  public double stepSeconds() {
    return stride * losses.moveSeconds;
  }

  public boolean hasTurns() {
    return losses.hasTurns;
  }

  public Window window() {
    return whole;
  }

  /** Sends the agent to a stop from the next step on; null leaves it with none. */
  public void setStop(int number, @Nullable Stop stop) {
    WindowAgent agent = agent(number);
    agent.guide = null;
    if (stop == null) {
      newStops.remove(agent);
    } else {
      newStops.put(agent, stop);
    }
  }

  /** Returns for how many seconds the agent has come no nearer to its stop. */
  public double stalledFor(int number) {
    Guide guide = agent(number).guide;
    return guide == null ? 0 : guide.stalledFor(losses.start);
  }

  /** Moves the window to begin at this time, and takes in what has been committed. */
  public void advance(double time, Traffic traffic, IntFunction<List<Step>> committed) {
    losses.begin(time);

    boolean tailsHold = traffic.agentCount() == agents.size();
    boolean[] members = new boolean[traffic.agentCount()];
    for (int number = 0; number < traffic.agentCount(); number++) {
      WindowAgent agent = agent(number);
      tailsHold &= follow(agent, traffic, time);
      agent.heading = traffic.heading(number);
      agent.state = losses.graph.stateAt(agent.origin, agent.heading);
      addCommitted(agent, committed.apply(number), traffic);
      members[number] = agent.inService;
    }
    whole.region.confine(openEdges, members);
    guides.avoidLongStops(agents, time);
    if (stride > 1) {
      // On a small floor, guides are renewed soon enough by new stops.
      guides.avoidJams(agents, time);
    }
    guides.start(newStops, agents.size(), time);
    newStops.clear();
    for (WindowAgent agent : agents) {
      if (agent.inService) {
        // Tails rely on each other, so if one no longer fits, none can be trusted.
        agent.tail = tailsHold ? agent.tail : Tail.NONE;
        agent.firstDeparture = firstDeparture(agent);
        weigh(agent);
        agent.tail = losses.evaluate(agent);
        table.addTail(agent);
      }
    }
  }

  /**
   * Extends the tails to the window's new end by priority inheritance, the weightiest agent first.
   */
  public void extend() {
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

  /** Takes the moves out of the window that must be committed before the next step. */
  public Commitment takeDue(Traffic traffic) {
    int[] counts =
        CommitFront.before(
            losses.start + stepSeconds() - UnsafeTable.EPSILON, agents, table, network);
    table.clear(agents);
    Commitment due = new Commitment(new ArrayList<>(), new ArrayList<>());
    for (WindowAgent agent : agents) {
      Tail tail = agent.tail;
      int count = counts[agent.number];
      boolean serves =
          agent.guide != null && tail.servedAfter() >= 0 && tail.servedAfter() <= count;
      if (count > 0 || serves) {
        due.routes().add(route(agent, count, traffic));
        agent.tail = tail.after(count);
      }
      if (serves) {
        due.serving().add(agent.number);
      }
    }
    return due;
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

  /**
   * Notes where the committed plans end, so that the next step can tell whether others have changed
   * them.
   */
  public void noteEnds(Traffic traffic) {
    for (WindowAgent agent : agents) {
      agent.origin = traffic.endVertex(agent.number);
      agent.ready = traffic.endTime(agent.number);
    }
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
            && (agent.tail.size() == 0 || agent.tail.begin(0) >= ready - 2 * UnsafeTable.EPSILON);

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
          table.addMove(
              network.roadmap().edgeBetween(step.source(), step.target()),
              step.begin(),
              ~agent.number);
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

  private void weigh(WindowAgent agent) {
    Guide guide = agent.guide;
    agent.weight = 1;
    if (guide != null) {
      guide.noteProgress(agent.state, agent.ready);
      // A fixed small difference decides which of two equal agents backs out of a lane.
      agent.weight +=
          TIE_WEIGHT * (agent.number * 0.618_033_988_75 % 1)
              + STALL_WEIGHT * guide.stalledFor(losses.start) / losses.moveSeconds * luck(agent)
              + 1 / (1 + guide.field.from(agent.state) / (NEAR_MOVES * losses.moveSeconds));
    }
  }

  /**
   * Backing out of a dead end is so dear for a robot that must turn, that it does so only for a far
   * weightier one. Two that block each other stall equally long, so chance sets them apart.
   */
  private double luck(WindowAgent agent) {
    if (!losses.hasTurns) {
      return 1;
    }
    long period = (long) (losses.start * losses.movesPerSecond / LUCK_MOVES);
    double draw = new SplittableRandom((period << 32) | agent.number).nextDouble();
    return StrictMath.pow(2, LUCK_DOUBLINGS * (draw - 0.5));
  }

  private List<Window> split() {
    FloorCut cut = cuts.get(nextCut++ % CUTS);
    for (int side = 0; side < halves.size(); side++) {
      cut.confine(halves.get(side).region, side, agents);
    }
    return List.copyOf(halves);
  }

  /**
   * Returns the median duration of an edge, but at least the time to drive one robot's width, or to
   * turn a corner.
   */
  private static double typicalMove(Network network) {
    int edges = network.roadmap().edgeCount();
    return Math.max(
        Math.max(
            2 * network.fleet().radius() / network.fleet().speed(),
            network.fleet().halfTurnSeconds() / 2),
        IntStream.range(0, edges)
            .mapToDouble(network::duration)
            .sorted()
            .skip(edges / 2)
            .findFirst()
            .orElse(0));
  }
}
