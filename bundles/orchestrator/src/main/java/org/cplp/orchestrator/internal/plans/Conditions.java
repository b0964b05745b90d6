package org.cplp.orchestrator.internal.plans;

import java.util.List;
import java.util.function.Supplier;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;

/** Works out, by the motion model, how robots' conditions change along their plans. */
public final class Conditions {
  private final Supplier<MotionModel> motion;
  private final Roadmap roadmap;
  private final List<RobotType> types;
  private final double opened;

  /**
   * @param motion gives the model of the present network, which a swap may change
   * @param opened the time at which the site was opened or resumed
   */
  public Conditions(Supplier<MotionModel> motion, Roadmap roadmap, Fleet fleet, double opened) {
    this.motion = motion;
    this.roadmap = roadmap;
    this.opened = opened;
    types = roadmap.layers().stream().map(fleet::type).toList();
  }

  public MotionModel motion() {
    return motion.get();
  }

  /** Returns whether any rule of motion applies. If not, no robot's condition ever changes. */
  public boolean matter() {
    return motion().hasRules();
  }

  /** Returns whether listeners need to hear of the condition of a robot at this vertex. */
  public boolean arePublished(int vertex) {
    return typeAt(vertex).takesTimeToTurn() || typeAt(vertex).battery().isPresent();
  }

  public RobotType typeAt(int vertex) {
    return types.get(roadmap.layerOf(vertex));
  }

  Condition of(Agent agent) {
    return matter()
        ? new Condition(
            new MotionState(agent.start(), agent.joins())
                .setHeading(agent.heading().orElse(Double.NaN))
                .setCharge(agent.charge())
                .setLiftsKnownSince(opened))
        : Condition.PLAIN;
  }

  /** Returns a state of the caller's own, for a robot that stays at the plan's end until then. */
  public MotionState stateAt(PlanEnd end, double time) {
    MotionState state = end.condition().at(end.vertex(), end.condition().chargeTime());
    motion().stay(state, time);
    return state.setPlace(end.vertex(), time);
  }

  /** Returns for how long the robot is busy, as with a turn, just before it takes the edge. */
  public double turnSeconds(PlanEnd end, int edge) {
    return motion().hasRulesAt(end.vertex())
        ? motion().preparationSeconds(stateAt(end, end.free()), edge)
        : 0;
  }

  /** Returns the charge after this many seconds at the plan's end. */
  public double chargeAfter(PlanEnd end, double seconds) {
    if (!motion().hasRulesAt(end.vertex())) {
      return end.condition().charge();
    }
    MotionState state = end.condition().at(end.vertex(), 0);
    motion().stay(state, seconds);
    return state.charge();
  }

  /** Returns the charge if the robot stays at the plan's end until this time. */
  public double chargeAt(PlanEnd end, double time) {
    return chargeAfter(end, time - end.condition().chargeTime());
  }

  /**
   * Returns the end after driving the edge.
   *
   * @param charges whether the stay before it counts for the battery
   */
  PlanEnd afterMove(PlanEnd before, int edge, double departure, double arrival, boolean charges) {
    if (!matter()) {
      return new PlanEnd(roadmap.target(edge), arrival, arrival, Condition.PLAIN);
    }
    Condition old = before.condition();
    MotionState state = old.at(before.vertex(), charges ? old.chargeTime() : departure);
    motion().drive(state, edge, departure, arrival);
    return PlanEnd.of(state);
  }
}
