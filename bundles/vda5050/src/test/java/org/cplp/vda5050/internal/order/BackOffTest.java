package org.cplp.vda5050.internal.order;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackOffTest {
  @Test
  void eachPauseIsTwiceTheLastUpToALimit() {
    BackOff backOff = new BackOff(3, 20);
    List<Integer> tries = new ArrayList<>();
    for (int now = 0; now < 70; now++) {
      if (backOff.isDue(now)) {
        backOff.tried(now);
        tries.add(now);
      }
    }
    assertEquals(List.of(0, 3, 9, 21, 41, 61), tries);
    backOff.reset();
    assertTrue(backOff.isDue(70));
    backOff.tried(70);
    assertTrue(backOff.isDue(73));
  }
}
