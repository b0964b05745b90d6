package org.cplp.api.motion;

import java.util.function.IntToDoubleFunction;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Roadmap;

/**
 * Driving drains the battery, and standing on a charger fills it. After every move, the robot can
 * still reach a charger.
 *
 * <p>More charge does not keep a later state in a search: that would keep nearly all of them. A
 * search must itself see to it that each state has the charge for all its stops.
 */
final class BatteryRule implements MotionRule {
  /** A charge may fall short by this much, so that one that is just enough stays so in any sum. */
  private static final double ROUNDING = 1e-10;

  private final Battery battery;
  private final Roadmap roadmap;
  private final IntToDoubleFunction metresToCharger;

  BatteryRule(Battery battery, Roadmap roadmap, IntToDoubleFunction metresToCharger) {
    this.battery = battery;
    this.roadmap = roadmap;
    this.metresToCharger = metresToCharger;
  }

  boolean drives(double charge, double metres) {
    return metres / battery.range() <= charge + ROUNDING;
  }

  boolean reachesCharger(int vertex, double charge) {
    return drives(charge, metresToCharger.applyAsDouble(vertex));
  }

  double usedBy(int edge) {
    return roadmap.length(edge) / battery.range();
  }

  double secondsToCharge(MotionState state, double level) {
    if (!roadmap.facilities().isCharger(state.vertex())) {
      return level <= state.charge() + ROUNDING ? 0 : Double.POSITIVE_INFINITY;
    }
    return level <= 1 + ROUNDING
        ? Math.max(0, Math.min(1, level) - state.charge()) * battery.chargeSeconds()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public String reason() {
    return "with too little charge to reach a charger afterwards";
  }

  @Override
  public double earliestDeparture(MotionState state, int edge) {
    double afterwards = metresToCharger.applyAsDouble(roadmap.target(edge)) / battery.range();
    return state.time() + secondsToCharge(state, usedBy(edge) + afterwards);
  }

  @Override
  public void stay(MotionState state, double seconds) {
    if (roadmap.facilities().isCharger(state.vertex())) {
      state.setCharge(battery.charged(state.charge(), seconds));
    }
  }

  @Override
  public void drive(MotionState state, int edge, double arrival) {
    state.setCharge(state.charge() - usedBy(edge));
  }
}
