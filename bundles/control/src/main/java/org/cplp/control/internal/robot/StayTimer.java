package org.cplp.control.internal.robot;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Battery;

/** Says when a robot's wait, or its stay on a charger, is over. */
final class StayTimer {
  /** Many batteries never report that they are quite full. */
  private static final double FULL = 0.97;

  /** Seconds without a gain after which a charger has ended. A robot may report only every 30. */
  private static final double LEAST_PATIENCE = 45;

  /** Many robots report whole percents, so the time for this gain must pass too. */
  private static final double SURE_GAIN = 0.03;

  private long step = -1;
  private double ends = Double.POSITIVE_INFINITY;
  private double wantedCharge = Double.POSITIVE_INFINITY;
  private double bestCharge;
  private double gainedAt;
  private double patience = Double.POSITIVE_INFINITY;

  /**
   * Begins the itinerary's first step if that is a stay. A robot that reports its charge stays
   * until it has gained what was planned.
   */
  void follow(Itinerary own, Optional<Battery> battery, OptionalDouble charge, double now) {
    Step first = own.base().isEmpty() ? null : own.base().get(0);
    if (first == null
        || step == own.done()
        || !(first.kind() == Step.Kind.WAIT || first.kind() == Step.Kind.CHARGE)) {
      return;
    }
    clear();
    step = own.done();
    if (first.kind() == Step.Kind.CHARGE && battery.isPresent() && charge.isPresent()) {
      wantedCharge = Math.min(FULL, battery.get().charged(charge.getAsDouble(), first.duration()));
      bestCharge = charge.getAsDouble();
      gainedAt = now;
      patience =
          Math.max(
              LEAST_PATIENCE,
              Math.min(SURE_GAIN * battery.get().chargeSeconds(), 2 * first.duration()));
    } else {
      ends = now + first.duration();
    }
  }

  /** Returns whether the robot has stayed as long, or gained as much, as was planned. */
  boolean isOver(OptionalDouble charge, double now) {
    return now >= ends || charge.orElse(0) >= wantedCharge;
  }

  /** Returns whether the charger has ceased to add anything. */
  boolean hasStalled(OptionalDouble charge, double now) {
    if (charge.orElse(0) > bestCharge) {
      bestCharge = charge.orElse(0);
      gainedAt = now;
    }
    return now >= gainedAt + patience;
  }

  /** Ends the stay, and returns how many steps are then done in all. */
  long end() {
    ends = Double.POSITIVE_INFINITY;
    wantedCharge = Double.POSITIVE_INFINITY;
    patience = Double.POSITIVE_INFINITY;
    return step + 1;
  }

  void clear() {
    end();
    step = -1;
  }
}
