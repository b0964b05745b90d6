package org.cplp.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cplp.api.planning.Verdict;
import org.cplp.assignment.internal.EarliestArrival;
import org.cplp.assignment.internal.LeastCostMatching;
import org.cplp.planner.ccbs.internal.CcbsPlanner;
import org.cplp.planner.clearing.internal.LadderPlanner;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.priority.internal.EarliestDeadlineFirst;
import org.cplp.priority.internal.HighestWeightFirst;
import org.cplp.priority.internal.MostUrgentFirst;
import org.cplp.priority.internal.OldestFirst;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ContractsTest {
  @TestFactory
  Stream<DynamicTest> theBuiltInsKeepTheirContracts() {
    return Stream.of(
            Contracts.ofPriority(new OldestFirst()),
            Contracts.ofPriority(new MostUrgentFirst()),
            Contracts.ofPriority(new EarliestDeadlineFirst()),
            Contracts.ofPriority(new HighestWeightFirst()),
            Contracts.ofAssignment(new EarliestArrival()),
            Contracts.ofAssignment(new LeastCostMatching()),
            Contracts.ofShortPlanner(SippPlanner::new),
            Contracts.ofPrioritizedPlanner(CcbsPlanner::new),
            Contracts.ofClearingPlanner(LadderPlanner::new))
        .flatMap(List::stream);
  }

  @Test
  void aPlannerThatIgnoresTrafficFailsWithTheCollision() {
    assertFails(
        Contracts.ofShortPlanner(search -> new BlindPlanner()), "proposed a collision of \"a");
  }

  @Test
  void aPlannerThatAlwaysGivesUpFails() {
    assertFails(
        Contracts.ofPrioritizedPlanner(search -> (request, draft) -> Verdict.GAVE_UP),
        "gave up on a job along an empty lane");
  }

  @Test
  void aSchemeThatStarvesOldTasksFails() {
    assertFails(
        Contracts.ofPriority((task, network) -> 2 * task.release()), "keep head starts bounded");
  }

  @Test
  void aSchemeThatDoesNotRepeatFails() {
    Random shared = new Random(1);
    assertFails(
        Contracts.ofPriority((task, network) -> 500 * shared.nextDouble()), "gave different plans");
  }

  private static void assertFails(List<DynamicTest> contract, String complaint) {
    List<String> failures = new ArrayList<>();
    for (DynamicTest test : contract) {
      try {
        test.getExecutable().execute();
      } catch (Throwable failure) {
        failures.add(String.valueOf(failure.getMessage()));
      }
    }
    assertTrue(
        failures.stream().anyMatch(message -> message.contains(complaint)), failures.toString());
  }
}
