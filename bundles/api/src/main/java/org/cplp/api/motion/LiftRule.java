package org.cplp.api.motion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.motion.MotionState.LiftExit;

/**
 * A robot enters a lift only once that can be there: from its start, and from where this robot last
 * left it. Other robots' uses of it are conflicts.
 */
final class LiftRule implements MotionRule {
  private final Roadmap roadmap;
  private final Facilities facilities;

  LiftRule(Roadmap roadmap) {
    this.roadmap = roadmap;
    facilities = roadmap.facilities();
  }

  double readyAt(MotionState state, int cabin) {
    int number = facilities.liftAt(cabin);
    Lift lift = facilities.lifts().get(number);
    int stop = facilities.cabinIndex(cabin);
    double since = state.liftsKnownSince();
    double fromTop = since > 0 ? lift.seconds(lift.cabins().size() - 1, stop) : 0;
    double ready = since + Math.max(lift.seconds(0, stop), fromTop);
    for (int i = 0; i < state.liftExits().size(); i++) {
      LiftExit exit = state.liftExits().get(i);
      if (exit.lift() == number) {
        double trip = facilities.rideSeconds(roadmap.source(exit.edge()), cabin);
        // With no trip to make, it is there however late the robot has left it.
        ready = Math.max(ready, trip == 0 ? Math.min(exit.end(), state.time()) : exit.end() + trip);
      }
    }
    return ready;
  }

  @Override
  public String reason() {
    return "before the lift can be there";
  }

  @Override
  public double earliestDeparture(MotionState state, int edge) {
    int target = roadmap.target(edge);
    return facilities.entersLift(state.vertex(), target) ? readyAt(state, target) : state.time();
  }

  @Override
  public void drive(MotionState state, int edge, double arrival) {
    if (facilities.entersLift(roadmap.target(edge), state.vertex())) {
      int lift = facilities.liftAt(state.vertex());
      List<LiftExit> exits = new ArrayList<>(state.liftExits());
      exits.removeIf(exit -> exit.lift() == lift);
      exits.add(new LiftExit(lift, edge, state.time(), arrival));
      exits.sort(Comparator.comparingInt(LiftExit::lift));
      state.setLiftExits(List.copyOf(exits));
    }
  }
}
