package org.cplp.dispatch.internal.idle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;

class DemandTest {
  private final Roadmap roadmap = new Sketch().room(0, 0, 9, 9).build().roadmap();

  @Test
  void tasksThatNeverRepeatAPlaceLeaveTheFloorEven() {
    for (double weight : Demand.weights(roadmap, IntStream.range(0, 20).toArray())) {
      assertEquals(0.01, weight, 1e-12);
    }
  }

  @Test
  void tasksThatKeepComingToTwoPlacesPutTheWeightThere() {
    double[] weights =
        Demand.weights(
            roadmap, IntStream.range(0, 60).map(task -> task % 3 == 0 ? 7 : 8).toArray());
    assertEquals(1 / 3.0, weights[7], 0.02);
    assertEquals(2 / 3.0, weights[8], 0.03);
    assertEquals(1, Arrays.stream(weights).sum(), 1e-9);
  }
}
