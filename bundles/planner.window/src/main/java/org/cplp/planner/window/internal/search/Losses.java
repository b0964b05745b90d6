package org.cplp.planner.window.internal.search;

import static org.cplp.planner.window.internal.tuning.Tuning.DISCOUNT;
import static org.cplp.planner.window.internal.tuning.Tuning.EFFORT_WITH_GAPS;
import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;
import static org.cplp.planner.window.internal.tuning.Tuning.FORBIDDEN;
import static org.cplp.planner.window.internal.tuning.Tuning.IDLE_DRIVING;
import static org.cplp.planner.window.internal.tuning.Tuning.KEPT_MOVES;
import static org.cplp.planner.window.internal.tuning.Tuning.SHORT_MOVES;

import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Network;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.field.CostField;
import org.cplp.planner.window.internal.field.GuideGraph;
import org.jspecify.annotations.Nullable;

/**
 * What waits and moves cost an agent, in the span of time that the window covers. Following its
 * guide without a wait costs nothing. Late losses count for less, because later calls may yet avoid
 * them.
 */
public final class Losses {

  final Network network;
  final Roadmap roadmap;
  final MotionModel motion;
  public final GuideGraph graph;
  public final boolean hasTurns;
  final double halfTurn;
  public final double moveSeconds;
  public final double movesPerSecond;
  private final double[] durations;

  /**
   * The edges that no robot can come back from, and those into a cabin or a charger's dead end. No
   * robot is pushed over them.
   */
  private final boolean[] oneWay;

  public double start;

  /** No move begins at or after this time, except from a pass-through vertex. */
  public double end;

  /** Whether a robot must let the one ahead finish its move first. */
  public final boolean needsGaps;

  /** The most robots that may set off at once, each right behind the next. */
  public int longestTrain = Integer.MAX_VALUE;

  private final double lengthSeconds;
  private final double discountPerSecond;

  public Losses(
      Network network,
      GuideGraph graph,
      double moveSeconds,
      double lengthSeconds,
      boolean needsGaps) {
    this.needsGaps = needsGaps;
    this.graph = graph;
    halfTurn = network.fleet().halfTurnSeconds();
    hasTurns = halfTurn > 0;
    this.lengthSeconds = lengthSeconds;
    discountPerSecond = DISCOUNT / lengthSeconds;
    this.network = network;
    this.moveSeconds = moveSeconds;
    roadmap = network.roadmap();
    motion = graph.motion;
    movesPerSecond = 1 / moveSeconds;
    durations = IntStream.range(0, roadmap.edgeCount()).mapToDouble(network::duration).toArray();
    oneWay = new boolean[durations.length];
    for (int edge = 0; edge < oneWay.length; edge++) {
      oneWay[edge] =
          roadmap.zone(roadmap.source(edge)) != roadmap.zone(roadmap.target(edge))
              || isCabin(roadmap.target(edge))
              || isChargingBay(roadmap.target(edge));
    }
  }

  /** Turning doubles the window and multiplies the states, so searches get more steps. */
  public int effort() {
    return Math.max(hasTurns ? 2 : 1, needsGaps ? EFFORT_WITH_GAPS : 1);
  }

  public void begin(double time) {
    start = time;
    end = time + lengthSeconds;
  }

  /**
   * @param field leads to the agent's stop; null if it has none, or has served it
   */
  double ofWait(@Nullable CostField field, int vertex, double from, double until) {
    double last = until < end ? until : end;
    if (last <= from) {
      return 0;
    }
    double rate =
        (field == null ? 0 : field.prices.waitRates[vertex])
            + (roadmap.isBend(vertex) || isCabin(vertex) ? 1 : 0);
    return rate * (last - from) * discount((from + last) / 2);
  }

  /**
   * Is infinite for a move that the agent must not make.
   *
   * @param fromSource the field's cost before the move
   * @param begin when the turn before it begins
   */
  double ofMove(@Nullable CostField field, double fromSource, int edge, double begin, double turn) {
    if (field == null) {
      return oneWay[edge]
          ? Double.POSITIVE_INFINITY
          : IDLE_DRIVING * Math.max(turn + durations[edge], moveSeconds / 10) * discount(begin);
    }
    double gain = fromSource - field.from(graph.stateAfter(edge));
    if (oneWay[edge] && gain <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double detour =
        field.edgeCost(edge)
            - gain
            + (turn > 0 ? turn * field.prices.waitRates[roadmap.source(edge)] : 0);
    return detour > 1e-3 * moveSeconds ? detour * discount(begin + moveSeconds / 2) : 0;
  }

  /** Returns the loss of one of the agent's present moves. */
  double ofMove(@Nullable CostField field, WindowAgent agent, int move) {
    Tail tail = agent.tail;
    double fromSource =
        field == null
            ? 0
            : field.from(move == 0 ? agent.state : graph.stateAfter(tail.edges()[move - 1]));
    return ofMove(field, fromSource, tail.edges()[move], tail.begin(move), tail.turns()[move]);
  }

  /** Returns when the agent can first leave its origin, other than toward this vertex. */
  double firstExit(WindowAgent agent, int avoided) {
    double least = Double.POSITIVE_INFINITY;
    for (int edge = roadmap.firstEdge(agent.origin); edge < roadmap.endEdge(agent.origin); edge++) {
      if (roadmap.target(edge) != avoided) {
        least = Math.min(least, motion.turnSeconds(agent.motion.heading(), edge));
      }
    }
    return agent.ready + least;
  }

  public double duration(int edge) {
    return durations[edge];
  }

  /** Works out anew where the agent's tail serves its stop, and what the tail loses. */
  public Tail evaluate(WindowAgent agent) {
    Tail tail = agent.tail;
    Guide guide = agent.guide;
    int vertex = agent.origin;
    double arrival = agent.ready;
    int servedAfter = -1;
    double loss = 0;
    for (int move = 0; move <= tail.size(); move++) {
      double departure = move < tail.size() ? tail.begin(move) : Double.POSITIVE_INFINITY;
      if (guide != null
          && vertex == guide.stop.vertex()
          && arrival + guide.stop.dwell() <= departure + EPSILON) {
        arrival += guide.stop.dwell();
        servedAfter = move;
        guide = null;
      }
      CostField field = guide == null ? null : guide.field;
      loss += ofWait(field, vertex, arrival, departure);
      if (move < tail.size()) {
        int edge = tail.edges()[move];
        loss += Math.min(FORBIDDEN * moveSeconds, ofMove(field, agent, move));
        vertex = roadmap.target(edge);
        arrival = tail.departures()[move] + network.duration(edge);
      }
    }
    return new Tail(tail.edges(), tail.departures(), tail.turns(), servedAfter, loss);
  }

  /**
   * Returns how low the agent's battery is: 0 with plenty to spare, 1 if it only just reaches a
   * charger.
   */
  public double shortageOf(WindowAgent agent) {
    if (!motion.hasRulesAt(agent.origin)) {
      return 0;
    }
    RobotType type = network.typeAt(agent.origin);
    if (type.battery().isEmpty() || roadmap.facilities().isCharger(agent.origin)) {
      return 0;
    }
    double spare =
        agent.motion.charge() * type.battery().get().range()
            - network.metresToCharger(agent.origin);
    return Math.max(0, Math.min(1, 1 - spare / (SHORT_MOVES * moveSeconds * type.speed())));
  }

  /**
   * Returns whether the move would use up the charge that the robot needs to let another out of a
   * charger. Only a move that leads it nearer to its goal may.
   */
  boolean drainsReserve(MotionState state, @Nullable CostField field, double fromSource, int edge) {
    double used = motion.chargeUsed(edge);
    if (used == 0) {
      return false;
    }
    int target = roadmap.target(edge);
    double kept =
        network.reserveMetres(target) + KEPT_MOVES * moveSeconds * network.typeAt(target).speed();
    return !motion.drives(target, state.charge() - used, kept)
        && motion.mayRestAt(state.vertex())
        && !roadmap.facilities().isCharger(state.vertex())
        && (field == null || field.from(graph.stateAfter(edge)) >= fromSource);
  }

  private boolean isChargingBay(int vertex) {
    return roadmap.facilities().isCharger(vertex)
        && roadmap.endEdge(vertex) - roadmap.firstEdge(vertex) == 1
        && roadmap.reverseOf(roadmap.firstEdge(vertex)) >= 0;
  }

  private boolean isCabin(int vertex) {
    return roadmap.facilities().liftAt(vertex) >= 0;
  }

  private double discount(double time) {
    double share = 1 - discountPerSecond * (time - start);
    return share > DISCOUNT ? share : DISCOUNT;
  }
}
