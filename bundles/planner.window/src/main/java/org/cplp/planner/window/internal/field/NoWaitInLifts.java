package org.cplp.planner.window.internal.field;

import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionRule;
import org.cplp.api.planning.Network;

/**
 * A robot that waited in a cabin would keep the lift from all others. So a tail enters, rides and
 * leaves in one run.
 */
record NoWaitInLifts(Facilities facilities) implements MotionRule {
  /** Returns the network's rules with this one. */
  static MotionModel addTo(Network network) {
    MotionModel motion = network.motion();
    Roadmap roadmap = network.roadmap();
    if (!roadmap.facilities().lifts().isEmpty()) {
      for (String type : roadmap.layers()) {
        motion = motion.with(type, new NoWaitInLifts(roadmap.facilities()));
      }
    }
    return motion;
  }

  @Override
  public String reason() {
    return "in a lift";
  }

  @Override
  public boolean allowsStaying(int vertex) {
    return facilities.liftAt(vertex) < 0;
  }
}
