package org.cplp.guidance.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;
import org.cplp.fixtures.Sketch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.junit.jupiter.api.Test;

class FlowGuidanceTest {
  private final Sketch sketch = new Sketch().lane(0, 0, 3, 0);
  private final Roadmap roadmap = sketch.build().roadmap();
  private final Network network = new ExactPrecomputation().prepare(roadmap, new Fleet(1, 1), 0);

  @Test
  void withNoTrafficAnEdgeCostsItsDuration() {
    for (double cost : new FlowGuidance().edgeCosts(network, edge -> 0)) {
      assertEquals(3, cost);
    }
  }

  @Test
  void goingAgainstAFlowCostsMoreThanGoingWithIt() {
    double[] costs =
        new FlowGuidance()
            .edgeCosts(network, edge -> roadmap.target(edge) > roadmap.source(edge) ? 0.1 : 0);
    assertTrue(costs[roadmap.edgeBetween(1, 2)] > 3);
    assertTrue(costs[roadmap.edgeBetween(2, 1)] > 2 * costs[roadmap.edgeBetween(1, 2)]);
  }
}
