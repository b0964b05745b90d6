package org.cplp.runs.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.model.Job;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.site.ServiceKind;
import org.cplp.dispatch.internal.DefaultPolicy;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.clearing.internal.EscalatingPlanner;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** By precedence, plans are revised every few seconds. */
class PolicyMemoryTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void memoryOutlastsARevisionOnlyForAPolicyThatAsksForIt(boolean keeps) {
    Set<Object> memories = ConcurrentHashMap.newKeySet();
    DispatchPolicy inner = new DefaultPolicy();
    DispatchPolicy policy =
        new DispatchPolicy() {
          @Override
          public boolean keepsMemory() {
            return keeps;
          }

          @Override
          public void dispatch(Round round) {
            memories.add(round.memory(Object.class, Object::new));
            inner.dispatch(round);
          }
        };
    try (WiredServices wired = new WiredServices()) {
      Runs.assertAllCompleted(
          wired
              .plugIn(ServiceKind.DISPATCH, "mine", policy)
              .run(Runs.warehouse(8, 40, 100, 2), Runs.DEFAULT.withDelay(1)));
      assertEquals(List.of(), wired.log());
    }
    assertEquals(keeps, memories.size() == 1, memories.size() + " memories");
  }

  /** The back-off doubles from 10 s, so ten minutes hold only a few rounds of attempts. */
  @Test
  void aBlockedTaskKeepsItsBackOffWhileOtherRobotsRunLate() {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, 2, 0)
            .agent(0, 0)
            .agent(2, 0)
            .send(0, 2, 0)
            .lane(0, 5, 9, 5)
            .agent(0, 5);
    IntStream.range(0, 20)
        .forEach(
            trip ->
                sketch.task(
                    Job.through(30 * trip, sketch.at(trip % 2 == 0 ? 9 : 0, 5)).pinnedTo(2)));
    AtomicInteger attempts = new AtomicInteger();
    try (WiredServices wired = new WiredServices()) {
      ClearingPlanner inner = new EscalatingPlanner(wired.search());
      wired.plugIn(
          ServiceKind.CLEARING_PLANNER,
          "counting",
          (ClearingPlanner)
              (request, draft) -> {
                attempts.addAndGet(request.agent() == 0 ? 1 : 0);
                return inner.plan(request, draft);
              });
      assertEquals(1, wired.run(sketch.build(), Runs.DEFAULT.withDelay(0.5)).summary().blocked());
    }
    assertTrue(attempts.get() < 15, attempts + " attempts");
  }
}
