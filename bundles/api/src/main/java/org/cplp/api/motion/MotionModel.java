package org.cplp.api.motion;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionState.Motion;
import org.jspecify.annotations.Nullable;

/**
 * All {@linkplain MotionRule rules of motion} of one roadmap and fleet. It knows nothing of other
 * robots, nor of closed edges. Immutable, and safe for any thread.
 *
 * <p>A planner follows a route like this:
 *
 * <pre>{@code
 * MotionModel model = draft.motion();
 * MotionState state = draft.state(agent);
 * for (int edge : edges) {
 *   double departure = model.earliestDeparture(state, edge);
 *   draft.move(agent, edge, departure);
 *   model.drive(state, edge, departure, departure + draft.network().duration(edge));
 * }
 * }</pre>
 *
 * <p>An edge must leave the state's vertex. Only a refusal and a move out of a lift allocate.
 */
public final class MotionModel {
  /** Times that differ by less are the same to a search. */
  private static final double SAME_TIME = 5e-7;

  // A check forgives this much, since a plan's times and charges are long sums.
  private static final double FORGIVEN_SECONDS = 2e-6;
  private static final double FORGIVEN_CHARGE = 1e-8;

  private final Roadmap roadmap;
  private final LayerRules[] layers;
  private final LayerRules firstLayer;
  private final int verticesPerLayer;
  private final boolean hasRules;

  /** By vertex; empty if there are no rules. */
  private final boolean[] forbidsStaying;

  private MotionModel(Roadmap roadmap, LayerRules[] layers) {
    this.roadmap = roadmap;
    this.layers = layers;
    firstLayer = layers[0];
    verticesPerLayer = roadmap.vertexCount() / layers.length;
    hasRules = Arrays.stream(layers).anyMatch(layer -> layer.all.length > 0);
    forbidsStaying = new boolean[hasRules ? roadmap.vertexCount() : 0];
    for (int vertex = 0; vertex < forbidsStaying.length; vertex++) {
      forbidsStaying[vertex] = ruleAgainstStaying(vertex) != null;
    }
  }

  /**
   * Returns the built-in rules, each for the types that it applies to. That reads the whole
   * roadmap, so keep the result.
   *
   * @param metresToCharger from a vertex to the nearest charger; asked only for a type with a
   *     battery
   */
  public static MotionModel of(Roadmap roadmap, Fleet fleet, IntToDoubleFunction metresToCharger) {
    List<RobotType> types = roadmap.layers().stream().map(fleet::type).toList();
    double[] directions =
        new double[types.stream().anyMatch(RobotType::takesTimeToTurn) ? roadmap.edgeCount() : 0];
    Arrays.setAll(directions, roadmap::direction);
    LayerRules[] layers = new LayerRules[types.size()];
    for (int layer = 0; layer < layers.length; layer++) {
      RobotType type = types.get(layer);
      List<MotionRule> rules = new ArrayList<>();
      if (type.takesTimeToTurn()) {
        rules.add(new TurningRule(type, directions));
      }
      if (roadmap.facilities().hasPassThrough()) {
        rules.add(new PassThroughRule(roadmap.facilities()));
      }
      if (!roadmap.facilities().lifts().isEmpty()) {
        rules.add(new LiftRule(roadmap));
      }
      if (type.battery().isPresent()) {
        rules.add(new BatteryRule(type.battery().get(), roadmap, metresToCharger));
      }
      layers[layer] = new LayerRules(rules);
    }
    return new MotionModel(roadmap, layers);
  }

  /**
   * Returns this model with one more rule for a type of robot.
   *
   * @param type one of the roadmap's {@linkplain Roadmap#layers layers}; empty for robots without a
   *     type
   * @throws IllegalArgumentException if it is none of them
   */
  public MotionModel with(String type, MotionRule rule) {
    int layer = roadmap.layers().indexOf(type);
    if (layer < 0) {
      throw new IllegalArgumentException(
          "a rule is for the type \"" + type + "\", but the types are " + roadmap.layers());
    }
    List<MotionRule> rules = new ArrayList<>(Arrays.asList(layers[layer].all));
    rules.add(rule);
    LayerRules[] changed = layers.clone();
    changed[layer] = new LayerRules(rules);
    return new MotionModel(roadmap, changed);
  }

  /** Returns whether any rule applies to any robot. */
  public boolean hasRules() {
    return hasRules;
  }

  /** Returns whether any rule applies in the vertex's layer. If not, a search needs no states. */
  public boolean hasRulesAt(int vertex) {
    return hasRules && layerAt(vertex).all.length > 0;
  }

  // What a robot may do.

  /** Returns for how long the robot is busy, as with a turn, just before it departs on the edge. */
  public double preparationSeconds(MotionState state, int edge) {
    double seconds = 0;
    for (MotionRule rule : layerAt(state.vertex()).preparing) {
      seconds += rule.preparationSeconds(state, edge);
    }
    return seconds;
  }

  /**
   * Returns the first time at which the robot can depart on the edge, prepared; infinite if it
   * never can. Where it may not wait, that can be after {@link #latestDeparture}.
   */
  public double earliestDeparture(MotionState state, int edge) {
    double earliest = state.time() + preparationSeconds(state, edge);
    for (MotionRule rule : layerAt(state.vertex()).delaying) {
      double allowed = rule.earliestDeparture(state, edge);
      earliest = allowed > earliest ? allowed : earliest;
    }
    return earliest;
  }

  /** Returns the last time at which the robot can depart on the edge; infinite if it may wait. */
  public double latestDeparture(MotionState state, int edge) {
    return mayWait(state) ? POSITIVE_INFINITY : state.latest() + preparationSeconds(state, edge);
  }

  /** Returns whether a plan may end at the vertex. */
  public boolean mayRestAt(int vertex) {
    return !hasRules || !forbidsStaying[vertex];
  }

  /** Returns whether the robot may stand where it is. One that was left there always may. */
  public boolean mayWait(MotionState state) {
    return mayRestAt(state.vertex()) || state.motion() == Motion.RESTING;
  }

  /**
   * Says why the robot may not depart on the edge at this time, if it may not. An example is
   * "before it has turned". It forgives rounding.
   */
  public Optional<String> refusal(MotionState state, int edge, double departure) {
    if (departure < state.time() - FORGIVEN_SECONDS) {
      return Optional.of("before it is free");
    }
    MotionState generous = state.copy().setCharge(state.charge() + FORGIVEN_CHARGE);
    double prepared = state.time();
    for (MotionRule rule : layerAt(state.vertex()).all) {
      prepared += rule.preparationSeconds(state, edge);
      if (departure
          < Math.max(prepared, rule.earliestDeparture(generous, edge)) - FORGIVEN_SECONDS) {
        return Optional.of(rule.reason());
      }
    }
    return departure > latestDeparture(state, edge) + FORGIVEN_SECONDS
        ? restRefusal(state.vertex()).map(where -> "after a wait " + where)
        : Optional.empty();
  }

  /** Says why no plan may end at the vertex, if none may, such as "on a pass-through vertex". */
  public Optional<String> restRefusal(int vertex) {
    return Optional.ofNullable(ruleAgainstStaying(vertex)).map(MotionRule::reason);
  }

  /**
   * Returns whether a search can drop the second state in favour of the first. Both must be at one
   * vertex, in one safe interval, with the same stops served. The charges are not compared, nor the
   * uses of lifts.
   */
  public boolean dominates(MotionState first, MotionState second) {
    if (first.time() > second.time() + SAME_TIME) {
      return false;
    }
    double headStart = 0;
    for (MotionRule rule : layerAt(first.vertex()).comparing) {
      headStart += rule.headStart(first, second);
    }
    if (mayRestAt(first.vertex())) {
      return first.time() + headStart <= second.time() + SAME_TIME;
    }
    return headStart == 0
        && (mayWait(first)
            || first.latest() >= (mayWait(second) ? POSITIVE_INFINITY : second.latest()));
  }

  // What becomes of a robot. These change the state, and do not ask whether that is allowed.

  /** Has the robot stand until this time, if that is later than the state's. */
  public void stay(MotionState state, double until) {
    if (until > state.time()) {
      for (MotionRule rule : layerAt(state.vertex()).staying) {
        rule.stay(state, until - state.time());
      }
      // Up to its latest arrival, it has only come later.
      if (state.motion() == Motion.ROLLING && until > state.latest() + FORGIVEN_SECONDS) {
        state.setMotion(Motion.STOPPED);
      }
      state.setTimes(until, Math.max(until, state.latest()));
    }
  }

  /** Has the robot serve a stop at its vertex, from the state's time on. */
  public void serve(MotionState state, Stop stop) {
    double latest = state.latest() + stop.dwell();
    stay(state, state.time() + stop.dwell());
    state.setTimes(state.time(), latest);
    state.noteServed(stop);
    if (state.motion() == Motion.ROLLING) {
      state.setMotion(Motion.STOPPED);
    }
  }

  /** Has the robot stand until the departure, and drive the edge. */
  public void drive(MotionState state, int edge, double departure, double arrival) {
    if (state.motion() == Motion.ROLLING
        && state.latest() > state.time()
        && preparationSeconds(state, edge) > 0) {
      state.setMotion(Motion.STOPPED);
    }
    stay(state, departure);
    state.setTimes(departure, departure);
    for (MotionRule rule : layerAt(state.vertex()).driving) {
      rule.drive(state, edge, arrival);
    }
    state.setPlace(roadmap.target(edge), arrival).setMotion(Motion.ROLLING);
    if (mayRestAt(state.vertex())) {
      state.changeLiftExits(POSITIVE_INFINITY, arrival);
    }
  }

  // Parts of single rules, for estimates and for looking ahead.

  /** Returns the seconds to turn from this heading to the edge; 0 if the heading is NaN. */
  public double turnSeconds(double heading, int edge) {
    TurningRule turning = layerAt(roadmap.source(edge)).turning;
    return turning == null ? 0 : turning.turnSeconds(heading, edge);
  }

  /** Returns the heading after the edge. A type that turns in no time keeps the one given. */
  public double headingAfter(double heading, int edge) {
    TurningRule turning = layerAt(roadmap.source(edge)).turning;
    return turning == null ? heading : turning.headingAfter(heading, edge);
  }

  /** Returns the share of a full charge that the edge takes; 0 without a battery. */
  public double chargeUsed(int edge) {
    BatteryRule battery = layerAt(roadmap.source(edge)).battery;
    return battery == null ? 0 : battery.usedBy(edge);
  }

  /** Returns whether this charge takes a robot of the vertex's layer this far. */
  public boolean drives(int vertex, double charge, double metres) {
    BatteryRule battery = layerAt(vertex).battery;
    return battery == null || battery.drives(charge, metres);
  }

  /** Returns whether this charge takes a robot from the vertex to a charger, or it needs none. */
  public boolean reachesCharger(int vertex, double charge) {
    BatteryRule battery = layerAt(vertex).battery;
    return battery == null || battery.reachesCharger(vertex, charge);
  }

  /** Returns for how long the robot must stand to have this charge; infinite if it never has. */
  public double secondsToCharge(MotionState state, double charge) {
    BatteryRule battery = layerAt(state.vertex()).battery;
    return battery == null ? 0 : battery.secondsToCharge(state, charge);
  }

  /** Returns when a lift can be at this cabin, after its start and the robot's own last use. */
  public double liftReadyAt(MotionState state, int cabin) {
    return new LiftRule(roadmap).readyAt(state, cabin);
  }

  private @Nullable MotionRule ruleAgainstStaying(int vertex) {
    for (MotionRule rule : layerAt(vertex).all) {
      if (!rule.allowsStaying(vertex)) {
        return rule;
      }
    }
    return null;
  }

  private LayerRules layerAt(int vertex) {
    return vertex < verticesPerLayer ? firstLayer : layers[vertex / verticesPerLayer];
  }
}
