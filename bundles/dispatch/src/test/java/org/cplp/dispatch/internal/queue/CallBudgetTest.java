package org.cplp.dispatch.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.TravelTimes;
import org.junit.jupiter.api.Test;

class CallBudgetTest {
  private long settledVertices;

  private final CallBudget budget =
      new CallBudget(
          40_000,
          new TravelTimes() {
            @Override
            public TimeField to(int vertex) {
              throw new UnsupportedOperationException();
            }

            @Override
            public TimeField from(int vertex) {
              throw new UnsupportedOperationException();
            }

            @Override
            public long work() {
              return settledVertices;
            }
          });

  @Test
  void anAttemptGetsAQuarterForEachLevelOfEffort() {
    assertEquals(10_000, budget.forAttempt(1).remaining());
    assertEquals(30_000, budget.forAttempt(3).remaining());
  }

  @Test
  void workOnTravelTimesCountsTowardTheCall() {
    assertTrue(budget.allows(3));
    settledVertices = 15_000;
    assertFalse(budget.allows(3));
    assertTrue(budget.allows(2));
  }

  @Test
  void attemptsThatSearchNothingStillEndTheCall() {
    int attempts = 0;
    for (; attempts < 1000 && budget.allows(1); attempts++) {
      budget.forAttempt(1);
    }
    assertEquals(301, attempts);
  }
}
