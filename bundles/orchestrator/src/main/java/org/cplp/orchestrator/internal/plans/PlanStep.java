package org.cplp.orchestrator.internal.plans;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;

/**
 * A step of a committed plan.
 *
 * @param edge the edge of a move; -1 for a stop
 * @param before where the plan would end without this step and those after it
 */
public record PlanStep(Step step, int edge, PlanEnd before) {
  public boolean isMove() {
    return edge >= 0;
  }

  public double begin() {
    return step.begin();
  }

  /**
   * Returns the waypoints that the moves among these steps add to a path on the site's own roadmap.
   */
  public static List<Waypoint> waypoints(Roadmap roadmap, List<PlanStep> steps) {
    List<Waypoint> waypoints = new ArrayList<>(steps.size() + 1);
    for (PlanStep planned : steps) {
      if (planned.isMove()) {
        if (planned.begin() > planned.before.arrival()) {
          waypoints.add(new Waypoint(roadmap.siteVertex(planned.before.vertex()), planned.begin()));
        }
        waypoints.add(new Waypoint(roadmap.siteVertex(planned.step.target()), planned.step.end()));
      }
    }
    return Collections.unmodifiableList(waypoints);
  }
}
