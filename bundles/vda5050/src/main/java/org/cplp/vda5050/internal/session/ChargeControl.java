package org.cplp.vda5050.internal.session;

import java.util.Optional;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.profile.DriverOptions;
import org.cplp.vda5050.internal.profile.RobotProfile;

/**
 * Tells one robot when to start and stop charging. The site plans the charging of a robot whose
 * type has a battery. Any other robot is put on a charger by hand, and is only kept from work while
 * it is low or charging.
 */
final class ChargeControl {
  private static final String START = "startCharging";
  private static final String STOP = "stopCharging";

  /** A robot that stands on a charger with less than this is told to charge. */
  private static final double TOP_UP_BELOW = 0.95;

  /** Seconds after which a robot that goes on charging gets its order all the same. */
  private static final double STOP_PATIENCE = 10;

  /**
   * Seconds without a gain after which a charger has ended, for a robot with no planned charging.
   */
  private static final double GAIN_PATIENCE = 600;

  private final RobotProfile robot;
  private final Roadmap roadmap;
  private final DriverOptions options;
  private final InstantActions actions;
  private double stoppingSince = Double.POSITIVE_INFINITY;

  /** Whether it has driven or worked since it began to charge, as on a lane that charges. */
  private boolean chargesOnItsWay;

  private double bestCharge;
  private double gainedAt = Double.POSITIVE_INFINITY;

  /** Since when a robot that was put on a charger by hand has had all that it will get. */
  private double fullSince = Double.POSITIVE_INFINITY;

  ChargeControl(
      RobotProfile robot, Roadmap roadmap, DriverOptions options, InstantActions actions) {
    this.robot = robot;
    this.roadmap = roadmap;
    this.options = options;
    this.actions = actions;
  }

  void observe(VehicleState state, double now) {
    chargesOnItsWay = state.charging() && (chargesOnItsWay || state.isBusy());
    double charge = state.charge().orElse(0);
    if (!state.charging() || charge > bestCharge || gainedAt > now) {
      bestCharge = charge;
      gainedAt = now;
    }
    boolean isFull =
        state.charging() && (charge >= options.fullCharge() || now >= gainedAt + GAIN_PATIENCE);
    fullSince = isFull ? Math.min(fullSince, now) : Double.POSITIVE_INFINITY;
  }

  /** Returns why the robot gets no work, if that is so. One that carries a job may finish it. */
  Optional<String> standstill(VehicleState state, boolean hasJob, double now) {
    if (robot.type().battery().isPresent()) {
      return Optional.empty();
    }
    if (state.charging() && !chargesOnItsWay && !hasJob && now < fullSince + STOP_PATIENCE) {
      return Optional.of("it is charging");
    }
    boolean low = state.charge().orElse(1) < options.lowCharge() && !state.isBusy() && !hasJob;
    return low
        ? Optional.of(
            "its battery is at "
                + Math.round(100 * state.charge().orElse(1))
                + "%; put it on a charger")
        : Optional.empty();
  }

  /** Ends the charging of a robot that the site does not plan it for, once it has enough. */
  void release(VehicleState state, double now) {
    if (robot.type().battery().isEmpty() && !chargesOnItsWay && now >= fullSince) {
      ask(STOP, now);
    }
  }

  /** Sends what is due, and returns whether an order may go. */
  boolean steer(VehicleState state, Itinerary ahead, double now) {
    Step.Kind next = ahead.base().isEmpty() ? Step.Kind.WAIT : ahead.base().get(0).kind();
    boolean stays = next == Step.Kind.WAIT || next == Step.Kind.CHARGE;
    actions.settle(state.charging() ? START : STOP);
    if (!state.charging() || stays) {
      stoppingSince = Double.POSITIVE_INFINITY;
    }
    // A lane may charge a robot as it drives.
    if (!state.nodes().isEmpty()
        || (chargesOnItsWay && !roadmap.facilities().isCharger(ahead.origin()))) {
      return true;
    }
    if (!stays && state.charging() && robot.factsheet.can(STOP)) {
      stoppingSince = Math.min(stoppingSince, now);
      ask(STOP, now);
      return now >= stoppingSince + STOP_PATIENCE;
    }
    if (stays
        && robot.type().battery().isPresent()
        && !state.charging()
        && !state.isBusy()
        && roadmap.facilities().isCharger(ahead.origin())
        && (next == Step.Kind.CHARGE || state.charge().orElse(1) < TOP_UP_BELOW)) {
      ask(START, now);
    }
    return true;
  }

  private void ask(String action, double now) {
    if (robot.factsheet.can(action)) {
      actions.ask(action, now);
    }
  }
}
