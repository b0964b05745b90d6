package org.cplp.orchestrator.internal.plans;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;

/** Works out how robots' headings, charges and uses of lifts change along their plans. */
public final class Conditions {
  private final Roadmap roadmap;
  private final Facilities facilities;
  private final List<RobotType> types;
  private final boolean matter;
  private final double opened;

  /**
   * @param opened the time at which the site was opened or resumed
   */
  public Conditions(Roadmap roadmap, Fleet fleet, double opened) {
    this.roadmap = roadmap;
    this.opened = opened;
    facilities = roadmap.facilities();
    types = roadmap.layers().stream().map(fleet::type).toList();
    matter =
        !facilities.lifts().isEmpty()
            || types.stream()
                .anyMatch(type -> type.takesTimeToTurn() || type.battery().isPresent());
  }

  /** Returns whether any robot's condition ever changes. */
  public boolean matter() {
    return matter;
  }

  /** Returns whether listeners need to hear of the condition of a robot at this vertex. */
  public boolean arePublished(int vertex) {
    return matter && (typeAt(vertex).takesTimeToTurn() || typeAt(vertex).battery().isPresent());
  }

  public RobotType typeAt(int vertex) {
    return types.get(roadmap.layerOf(vertex));
  }

  Condition of(Agent agent) {
    return matter
        ? new Condition(agent.heading().orElse(Double.NaN), agent.charge(), agent.joins(), Map.of())
        : Condition.PLAIN;
  }

  public double turnSeconds(PlanEnd end, int edge) {
    return matter && typeAt(end.vertex()).takesTimeToTurn()
        ? typeAt(end.vertex()).turnSeconds(end.condition().heading(), roadmap.direction(edge))
        : 0;
  }

  /** Returns the charge after this many seconds at the plan's end. */
  public double chargeAfter(PlanEnd end, double seconds) {
    Optional<Battery> battery = typeAt(end.vertex()).battery();
    return battery.isPresent() && facilities.isCharger(end.vertex())
        ? battery.get().charged(end.condition().charge(), seconds)
        : end.condition().charge();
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
    int target = roadmap.target(edge);
    if (!matter) {
      return new PlanEnd(target, arrival, arrival, Condition.PLAIN);
    }
    Condition old = before.condition();
    RobotType type = typeAt(target);
    double direction = type.takesTimeToTurn() ? roadmap.direction(edge) : Double.NaN;
    double charge =
        (charges ? chargeAt(before, departure) : old.charge())
            - type.battery().map(battery -> roadmap.length(edge) / battery.range()).orElse(0.0);
    Map<Integer, Condition.LiftExit> exits = old.liftExits();
    if (facilities.entersLift(target, before.vertex())) {
      exits = new TreeMap<>(exits);
      exits.put(
          facilities.liftAt(before.vertex()), new Condition.LiftExit(edge, departure, arrival));
    }
    return new PlanEnd(
        target,
        arrival,
        arrival,
        new Condition(Double.isNaN(direction) ? old.heading() : direction, charge, arrival, exits));
  }

  /**
   * After a restart no one knows where a lift is, so it is given the time to come from either end.
   */
  public double liftReadyAt(PlanEnd end, int cabin) {
    Lift lift = facilities.lifts().get(facilities.liftAt(cabin));
    int stop = facilities.cabinIndex(cabin);
    double ready =
        opened
            + Math.max(
                lift.seconds(0, stop),
                opened > 0 ? lift.seconds(lift.cabins().size() - 1, stop) : 0);
    Condition.LiftExit exit = end.condition().liftExits().get(facilities.liftAt(cabin));
    return exit == null
        ? ready
        : Math.max(ready, exit.end() + facilities.rideSeconds(roadmap.source(exit.edge()), cabin));
  }
}
