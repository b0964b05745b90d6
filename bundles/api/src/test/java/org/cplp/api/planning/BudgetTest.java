package org.cplp.api.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void aPartIsSpentWhenTheWholeIs() {
    Budget whole = new Budget(100);
    Budget early = whole.part(70);
    whole.part(80).spend(80);
    assertEquals(20, early.remaining());
    assertFalse(early.spend(20));
    assertTrue(early.isSpent());
  }
}
