package org.cplp.dispatch.internal.station;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.fixtures.Sketch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.junit.jupiter.api.Test;

class DoorwayTest {
  private static final double ROUND_A_CORNER = 0.6 * Math.sqrt(2);
  private final Sketch sketch = new Sketch().cell(1).fleet(0.3, 1).room(0, 0, 4, 2).agent(0, 0);

  @Test
  void aDeadEndReachesToTheFirstJunction() {
    sketch.lane(2, 0, 2, -2);
    Doorway doorway = doorwayAt(2, -2);
    assertEquals(List.of(sketch.at(2, -2), sketch.at(2, -1)), doorway.inside());
    assertEquals(sketch.at(2, 0), doorway.mouth());
    assertEquals(4 + ROUND_A_CORNER, doorway.changeover(), 1e-9);
    assertTrue(doorway.isCrowdedBy(sketch.at(1, 0)));
    assertFalse(doorway.isCrowdedBy(sketch.at(1, 1)));
  }

  @Test
  void aStationOnAOneWayLoopIsItsOwnMouth() {
    sketch.oneWay(1, 0, 1, -1, 3, -1, 3, 0);
    Doorway doorway = doorwayAt(2, -1);
    assertEquals(List.of(), doorway.inside());
    assertEquals(doorway.station(), doorway.mouth());
    assertEquals(ROUND_A_CORNER, doorway.changeover(), 1e-9);
  }

  private Doorway doorwayAt(int x, int y) {
    Instance site = sketch.build();
    return new Doorway(
        new ExactPrecomputation().prepare(site.roadmap(), site.fleet(), 0), sketch.at(x, y));
  }
}
