package org.cplp.vda5050.internal.message;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class OrderIdProperties {
  @Property(seed = "232")
  void anIdGivesBackItsStepsToThisSiteAlone(
      @ForAll @IntRange(max = 4_000_000) int firstStep,
      @ForAll @IntRange(max = 8) int attempt,
      @ForAll @IntRange(max = 39) int moves,
      @ForAll boolean isShort) {
    OrderId id = new OrderId("5f3a90c1", firstStep, attempt, isShort);
    String stop = id.actionId((long) firstStep + moves);
    String passing = id.passingActionId(2L * moves, 1);

    assertEquals(Optional.of(id), OrderId.parse(id.text(), "5f3a90c1"));
    assertEquals(Optional.empty(), OrderId.parse(id.text(), "5f3a90c2"));
    assertEquals(OptionalLong.of((long) firstStep + moves), id.stepOf(stop));
    assertEquals(OptionalLong.empty(), id.stepOf(passing));
    assertFalse(InstantAction.isOwn(stop, id.text()));
    assertTrue(
        !isShort
            || (stop.length() <= OrderId.SHORT_LENGTH
                && passing.length() <= OrderId.SHORT_LENGTH_WITH_MAP_ACTIONS));
  }
}
