package org.cplp.control.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Battery;

/** Says when a robot's wait, or its stay on a charger, is over. */
final class StayTimer {
  /** Many batteries never report that they are quite full. */
  private static final double FULL = 0.97;

  private long step = -1;
  private double ends = Double.POSITIVE_INFINITY;
  private double wantedCharge = Double.POSITIVE_INFINITY;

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
    } else {
      ends = now + first.duration();
    }
  }

  /** Returns how many steps are done in all, once, when the stay is over. */
  OptionalLong takeEnd(OptionalDouble charge, double now) {
    if (now < ends && charge.orElse(0) < wantedCharge) {
      return OptionalLong.empty();
    }
    ends = Double.POSITIVE_INFINITY;
    wantedCharge = Double.POSITIVE_INFINITY;
    return OptionalLong.of(step + 1);
  }

  void clear() {
    step = -1;
    ends = Double.POSITIVE_INFINITY;
    wantedCharge = Double.POSITIVE_INFINITY;
  }
}
