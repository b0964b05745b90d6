package org.cplp.simulation.internal.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.TaskState;

/** Checks that every stay leaves time to turn, and that none lingers on a pass-through vertex. */
record StayCheck(Instance instance, Plan plan, boolean late) {
  private static final double TOLERANCE = 4 * GeometricVerifier.TOLERANCE;

  void run(List<List<Stay>> stays) throws Violation {
    List<Timeline<Stay>> dwells = dwellsByAgent();
    Roadmap roadmap = instance.roadmap();
    for (int agent = 0; agent < stays.size(); agent++) {
      Agent robot = instance.agents().get(agent);
      double heading = robot.heading().orElse(Double.NaN);
      List<Stay> own = stays.get(agent);
      for (int i = 0; i < own.size(); i++) {
        Stay stay = own.get(i);
        double direction =
            i + 1 == own.size()
                ? Double.NaN
                : roadmap.direction(roadmap.edgeBetween(stay.vertex(), own.get(i + 1).vertex()));
        double turn = instance.fleet().type(robot.type()).turnSeconds(heading, direction);
        double free = stay.departure() - stay.arrival() - dwelt(stay, dwells.get(agent));
        if (free < turn - TOLERANCE) {
          throw new Violation(
              "turning: "
                  + stay.describe(instance, agent)
                  + " has "
                  + Violation.number(free)
                  + " s to turn, but needs "
                  + Violation.number(turn)
                  + " s");
        }
        // A history may begin in the middle of a drive.
        boolean isExcused =
            i + 1 < own.size()
                ? late || (i == 0 && robot.joins() > 0)
                : plan.presenceOf(agent).until() < Double.POSITIVE_INFINITY;
        if (roadmap.facilities().isPassThrough(stay.vertex())
            && free > turn + TOLERANCE
            && !isExcused) {
          throw new Violation(
              "pass-through: "
                  + stay.describe(instance, agent)
                  + " waits where no plan may"
                  + (i + 1 < own.size()
                      ? " (if this is what late robots drove, give --late)"
                      : ""));
        }
        heading = Double.isNaN(direction) ? heading : direction;
      }
    }
  }

  private static double dwelt(Stay stay, Timeline<Stay> dwells) {
    double seconds = 0;
    for (Stay dwell : dwells.from(stay.arrival())) {
      if (dwell.arrival() >= stay.departure()) {
        break;
      }
      if (dwell.vertex() == stay.vertex()) {
        seconds +=
            Math.max(
                0,
                Math.min(dwell.departure(), stay.departure())
                    - Math.max(dwell.arrival(), stay.arrival()));
      }
    }
    return seconds;
  }

  private List<Timeline<Stay>> dwellsByAgent() {
    List<List<Stay>> dwells = new ArrayList<>();
    plan.paths().forEach(path -> dwells.add(new ArrayList<>()));
    for (int task = 0; task < plan.tasks().size(); task++) {
      TaskState claim = plan.tasks().get(task);
      for (int i = 0; i < claim.stopTimes().size(); i++) {
        Stop stop = instance.tasks().get(task).stops().get(i);
        double begin = claim.stopTimes().get(i);
        if (stop.dwell() > 0) {
          dwells
              .get(claim.agent().orElseThrow())
              .add(new Stay(stop.vertex(), begin, begin + stop.dwell()));
        }
      }
    }
    dwells.forEach(own -> own.sort(Comparator.comparingDouble(Stay::arrival)));
    return dwells.stream().map(own -> new Timeline<>(own, Stay::departure)).toList();
  }
}
