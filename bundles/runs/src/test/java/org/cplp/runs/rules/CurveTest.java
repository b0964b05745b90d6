package org.cplp.runs.rules;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.Verdict;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The inner vertices of a curve only shape it. */
class CurveTest {
  /** A lane from 0,0 to 4,0, with a curve of twenty bends from 2,0 to "end". */
  private final Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0);

  private final int end = addCurve();

  @ParameterizedTest
  @EnumSource(Profile.class)
  void aRobotThatMakesWayGoesOnToTheEndOfTheCurve(Profile profile) {
    Instance instance = sketch.agent(2, 0).send(0, 4, 0).build();
    Run run = Runs.complete(instance, Settings.of(profile));
    assertFalse(instance.roadmap().isBend(Runs.lastVertex(run, 1)));
  }

  @Test
  void theClearingPlannerAloneLeavesNoRobotOnABend() {
    // To pass, one of the two must enter the curve, and come out again or go on to its end.
    Instance instance = sketch.agent(4, 0).send(0, 4, 0).send(1, 0, 0).build();
    try (WiredServices wired = new WiredServices()) {
      wired.plugIn(
          ServiceKind.PRIORITIZED_PLANNER,
          "none",
          (PrioritizedPlanner) (request, draft) -> Verdict.GAVE_UP);
      Run run = wired.run(instance.withTasks(instance.tasks().subList(0, 1)), Runs.DEFAULT);
      Runs.assertAllCompleted(run);
      assertFalse(instance.roadmap().isBend(Runs.lastVertex(run, 1)));
    }
  }

  @Test
  void aLateRobotSetsOffOnceForAWholeCurve() {
    Instance instance = sketch.task(Job.through(0, end)).build();
    List<Waypoint> path = Runs.complete(instance, Runs.DEFAULT.withDelay(1)).plan().paths().get(0);
    for (int i = 1; i < path.size(); i++) {
      assertFalse(
          instance.roadmap().isBend(path.get(i).vertex())
              && path.get(i).vertex() == path.get(i - 1).vertex(),
          path.toString());
    }
  }

  private int addCurve() {
    int last = sketch.at(2, 0);
    for (int i = 1; i <= 21; i++) {
      double x = 6 + 0.005 * i * i;
      int next =
          i == 21
              ? sketch.builder().vertex("end", x, 0.5 * i)
              : sketch.builder().bend("b" + i, x, 0.5 * i);
      sketch.builder().lane(last, next);
      last = next;
    }
    return last;
  }
}
