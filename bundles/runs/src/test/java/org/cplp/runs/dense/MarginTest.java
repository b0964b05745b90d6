package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.DenseSites;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A margin, and the conflict models that keep moves apart in time, for robots that keep time. */
class MarginTest {
  /** Vertices are 3 m apart, and robots are 2 m wide. */
  private static final Instance FULL_FLOOR =
      DenseSites.saturated(DenseSites.floor(new Random(1), 14, false, 0), 32, 6, 1);

  @Test
  void aSmallMarginCostsAFullFloorNothing() {
    assertTrue(serviceTime(Runs.DEFAULT.withMargin(0.001)) <= 1.05 * serviceTime(Runs.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"swept", "following"})
  void windowsBeatWholeTasksUnderEveryConflictModel(String model) {
    Settings settings = Runs.DEFAULT.withService(ServiceKind.PRECOMPUTE, model);

    assertTrue(serviceTime(settings) < serviceTime(wholeTasks(settings)));
  }

  @Test
  void windowsAreUsedUntilTheMarginReachesTheNextVertex() {
    Settings below = Runs.DEFAULT.withMargin(0.99);
    Settings above = Runs.DEFAULT.withMargin(1.01);

    assertTrue(serviceTime(below) < serviceTime(wholeTasks(below)));
    assertEquals(serviceTime(wholeTasks(above)), serviceTime(above));
  }

  @Test
  void theMarginIsKept() {
    Instance crooked = DenseSites.saturated(DenseSites.floor(new Random(2), 12, true, 0), 24, 3, 2);
    Plan plan = Runs.complete(crooked, Runs.DEFAULT.withMargin(0.6)).plan();

    Fleet wider = new Fleet(1.3, 1);
    assertEquals(
        Optional.empty(),
        new GeometricVerifier()
            .violation(
                new Instance(crooked.roadmap(), wider, crooked.agents(), crooked.tasks()),
                new Plan(wider, plan.paths(), plan.tasks(), Map.of())));
  }

  @Test
  void robotsThatStartWithinTheMarginMoveApart() {
    Sketch sketch = new Sketch().lane(0, 0, 5, 0).agent(2, 0).agent(3, 0);

    Runs.complete(sketch.send(0, 0, 0).send(1, 5, 0).build(), Runs.DEFAULT.withMargin(1.5));
  }

  private static Settings wholeTasks(Settings settings) {
    return settings.withService(ServiceKind.DISPATCH, "whole-tasks");
  }

  private static double serviceTime(Settings settings) {
    Run run = Runs.complete(FULL_FLOOR, settings.withLookahead(0));
    return run.summary().serviceMean();
  }
}
