package org.cplp.api.motion;

import org.cplp.api.model.Facilities;

/** No plan waits or ends on a pass-through vertex. */
final class PassThroughRule implements MotionRule {
  private final Facilities facilities;

  PassThroughRule(Facilities facilities) {
    this.facilities = facilities;
  }

  @Override
  public String reason() {
    return "on a pass-through vertex";
  }

  @Override
  public boolean allowsStaying(int vertex) {
    return !facilities.isPassThrough(vertex);
  }
}
