package org.cplp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Verdict;
import org.cplp.assignment.internal.EarliestArrival;
import org.cplp.assignment.internal.LeastCostMatching;
import org.cplp.dispatch.internal.DefaultPolicy;
import org.cplp.fixtures.BlindPlanner;
import org.cplp.guidance.internal.FlowGuidance;
import org.cplp.planner.ccbs.internal.CcbsPlanner;
import org.cplp.planner.clearing.internal.EscalatingPlanner;
import org.cplp.planner.improve.internal.AnnealingImprover;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.planner.window.internal.PibtWindowPlanner;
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
            Contracts.ofDispatch(new DefaultPolicy()),
            Contracts.ofPriority(new MostUrgentFirst()),
            Contracts.ofGuidance(new FlowGuidance()),
            Contracts.ofImprover(new AnnealingImprover()),
            Contracts.ofWindowPlanner(search -> new PibtWindowPlanner()),
            Contracts.ofPriority(new EarliestDeadlineFirst()),
            Contracts.ofPriority(new HighestWeightFirst()),
            Contracts.ofAssignment(new EarliestArrival()),
            Contracts.ofAssignment(new LeastCostMatching()),
            Contracts.ofShortPlanner(SippPlanner::new),
            Contracts.ofPrioritizedPlanner(CcbsPlanner::new),
            Contracts.ofClearingPlanner(EscalatingPlanner::new))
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

  @Test
  void aPlannerThatIgnoresClosedEdgesFails() {
    assertFails(
        Contracts.ofClearingPlanner(
            search ->
                (request, draft) -> {
                  Roadmap roadmap = draft.network().roadmap();
                  // On the lane of the closure test, it drives straight on.
                  while (roadmap.vertexNamed("bypass") >= 0
                      && draft.endVertex(request.agent()) < 5
                      && request.stops().size() > 1) {
                    int at = draft.endVertex(request.agent());
                    draft.move(
                        request.agent(),
                        roadmap.edgeBetween(at, at + 1),
                        draft.endTime(request.agent()) + 1);
                  }
                  return new EscalatingPlanner(search).plan(request, draft);
                }),
        "is closed");
  }

  @Test
  void aPlannerThatFailsOnlyWithAMarginOrOnlyInThePaperProfileFails() {
    assertFails(
        Contracts.ofShortPlanner(
            search ->
                (request, draft) -> {
                  int edge = draft.network().placeOf(0);
                  Conflicts conflicts = draft.network().conflicts();
                  assertTrue(
                      conflicts.until(edge, conflicts.indexOf(edge, edge))
                          < draft.network().duration(0),
                      "assumes the exact model");
                  assertTrue(request.horizon() != draft.start() + 1, "assumes the default profile");
                  return new SippPlanner(search).plan(request, draft);
                }),
        "assumes the exact model",
        "assumes the default profile");
  }

  @Test
  void aPolicyThatForgetsCarriedJobsFails() {
    List<DynamicTest> contract =
        Contracts.ofDispatch(
            round ->
                round.waitingTasks().stream()
                    .filter(task -> task.isWaiting() && !task.isCarried())
                    .forEach(
                        task -> {
                          int agent = round.arrivals(task).next(Double.POSITIVE_INFINITY);
                          if (agent >= 0 && round.isFree(agent)) {
                            round.serve(task, agent);
                          }
                        }));
    assertFails(contract, "while all robots stood still");
    assertEquals(contract.size() - 3, Contracts.supporting(Set.of(), contract).size());
  }

  private static void assertFails(List<DynamicTest> contract, String... complaints) {
    List<String> failures = new ArrayList<>();
    for (DynamicTest test : contract) {
      try {
        test.getExecutable().execute();
      } catch (Throwable failure) {
        failures.add(String.valueOf(failure.getMessage()));
      }
    }
    for (String complaint : complaints) {
      assertTrue(
          failures.stream().anyMatch(message -> message.contains(complaint)), failures.toString());
    }
  }

  @Test
  void aGuidanceThatMakesEdgesCheaperThanTheyAreFails() {
    assertFails(
        Contracts.ofGuidance((network, flows) -> new double[network.roadmap().edgeCount()]),
        "under-test");
  }

  @Test
  void anImproverThatDoesNotRepeatFails() {
    Random shared = new Random(1);
    assertFails(
        Contracts.ofImprover(
            (window, budget, random) -> new AnnealingImprover().improve(window, budget, shared)),
        "gave different plans");
  }

  @Test
  void aWindowPlannerThatMovesNoRobotFails() {
    assertFails(
        Contracts.ofWindowPlanner(search -> (request, draft) -> request.start() + 1),
        "windows reached only 0 goals");
  }
}
