package org.cplp.runs.planning;

import static org.cplp.runs.Runs.DEFAULT;
import static org.cplp.runs.Runs.complete;
import static org.cplp.runs.Runs.lastVertex;
import static org.cplp.runs.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Planner;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.runs.History;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts on which fleets get stuck, each at several sizes. */
class TrapTest {
  @ParameterizedTest
  @CsvSource({"4, 2", "9, 1", "30, 27", "200, 60"})
  void robotsSwapEndsOfACorridorWithOneAlcove(int length, int alcove) {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, length, 0)
            .agent(0, 0)
            .agent(length, 0)
            .send(0, length, 0)
            .send(1, 0, 0);
    sketch.builder().lane(sketch.at(alcove, 0), sketch.at(alcove, 70));
    complete(sketch);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 9})
  void oneRobotPassesSeveralByWaitingInTheOnlyAlcove(int others) {
    int middle = others + 2;
    Sketch sketch = new Sketch().lane(0, 0, 2 * middle, 0).lane(middle, 0, middle, 1).agent(0, 0);
    IntStream.range(0, others).forEach(i -> sketch.agent(1 + i, 0));
    complete(sketch.send(0, 2 * middle, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 12, 20})
  void theDeepestRobotLeavesADeadEndAndTheFirstTakesItsPlace(int robots) {
    Sketch sketch = new Sketch().lane(0, 0, robots + 1, 0).lane(0, -robots, 0, robots);
    IntStream.rangeClosed(2, robots + 1).forEach(x -> sketch.agent(x, 0));
    complete(sketch.send(robots - 1, 0, robots).send(0, robots + 1, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 15})
  void aRobotBacksOutOfADeadEndToLetThoseAheadLeave(int ahead) {
    Sketch sketch = new Sketch().lane(0, 0, ahead + 8, 0).lane(0, -1, 0, ahead).agent(8, 0);
    IntStream.rangeClosed(1, ahead).forEach(i -> sketch.agent(8 + i, 0));
    complete(sketch.send(0, ahead + 8, 0));
  }

  @ParameterizedTest
  @CsvSource({"3, 2", "8, 6", "16, 12"})
  void allDeliverToTheEndOfOneAisle(int robots, int depth) {
    Sketch sketch = new Sketch().room(0, 0, 4, 4).lane(4, 2, 4 + depth, 2);
    for (int i = 0; i < robots; i++) {
      sketch
          .agent(i % 4, i / 4)
          .task(Job.through(0, sketch.at(0, 2), sketch.at(4 + depth, 2)).withDwell(3).pinnedTo(i));
    }
    complete(sketch);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "8, 3", "20, 5"})
  void opposingStreamsCrossOneBridge(int length, int perSide) {
    int far = 4 + length;
    Sketch sketch = new Sketch().room(0, 0, 3, 4).room(far, 0, far + 3, 4).lane(3, 2, far, 2);
    IntStream.range(0, perSide).forEach(y -> sketch.agent(0, y).agent(far + 3, y));
    for (int i = 0; i < 30; i++) {
      int west = sketch.at(i % 3, i % 5);
      int east = sketch.at(far + 1 + i % 3, i % 4);
      sketch.task(i % 2 == 0 ? Job.through(3 * i, west, east) : Job.through(3 * i, east, west));
    }
    complete(sketch);
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "2, 6", "7, 25"})
  void robotsOnAnHSwapOppositeTips(int arm, int bar) {
    complete(
        new Sketch()
            .lane(0, -arm, 0, arm)
            .lane(bar, -arm, bar, arm)
            .lane(0, 0, bar, 0)
            .agent(0, -arm)
            .agent(0, arm)
            .agent(bar, -arm)
            .agent(bar, arm)
            .send(0, bar, arm)
            .send(1, bar, -arm)
            .send(2, 0, arm)
            .send(3, 0, -arm));
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "3, 10", "10, 25", "15, 55"})
  void idleRobotsOnAOneWayRingArePushedAhead(int side, int robots) {
    Sketch sketch = new Sketch().oneWay(0, 0, side, 0, side, side, 0, side, 0, 0);
    Roadmap ring = sketch.builder().build();
    IntStream.range(0, robots)
        .forEach(vertex -> sketch.agent((int) ring.x(vertex) / 3, (int) ring.y(vertex) / 3));
    IntStream.range(0, 3)
        .forEach(
            agent ->
                sketch.task(
                    Job.through(agent, sketch.at(0, 1), sketch.at(side, 1))
                        .withDwell(1)
                        .pinnedTo(agent)));
    complete(sketch);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 20})
  void robotsSwapOnEdgesFarShorterThanThemselves(int perMetre) {
    int end = 14 * perMetre;
    complete(
        new Sketch()
            .cell(1.0 / perMetre)
            .lane(0, 0, end, 0)
            .lane(4 * perMetre, 0, 4 * perMetre, 3 * perMetre)
            .agent(8 * perMetre, 0)
            .agent(end, 0)
            .send(0, end, 0)
            .send(1, 0, 0));
  }

  @Test
  void robotsThatTouchExactlyCanFollowEachOther() {
    complete(
        new Sketch()
            .cell(0.7)
            .offset(5e6)
            .fleet(0.35, 1.3)
            .room(0, 0, 3, 1)
            .agent(0, 0)
            .agent(1, 0)
            .agent(2, 0)
            .agent(0, 1)
            .send(0, 3, 0)
            .send(2, 0, 0));
  }

  @Test
  void aRobotOnASeparateLaneIsMovedIfItOverhangsTheRoute() {
    Sketch sketch =
        new Sketch()
            .cell(1.5)
            .lane(0, 0, 12, 0)
            .lane(6, 1, 6, 4)
            .agent(0, 0)
            .agent(6, 1)
            .visit(12, 0, 0);
    assertEquals(sketch.at(6, 2), lastVertex(complete(sketch), 1));
  }

  @Test
  void longEdgesThatCrossWithNoVertexAreUsedInTurn() {
    Sketch sketch =
        new Sketch().fleet(2.5, 1.7).agent(-9, 0).agent(0, -9).send(0, 9, 0).send(1, 0, 9);
    sketch
        .builder()
        .lane(sketch.at(-9, 0), sketch.at(9, 0))
        .lane(sketch.at(0, -9), sketch.at(0, 9));
    complete(sketch);
  }

  @Test
  void coincidentVerticesAndSlowEdgesAreOrdinary() {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, 2, 0)
            .lane(3, 0, 5, 0)
            .lane(1, 0, 1, 1)
            .agent(0, 0)
            .agent(5, 0)
            .send(0, 5, 0)
            .send(1, 0, 0);
    int twin = sketch.builder().vertex("twin", 6, 0);
    sketch
        .builder()
        .lane(sketch.at(2, 0), twin)
        .edge(twin, sketch.at(3, 0), 0.1)
        .edge(sketch.at(3, 0), twin, 0.1);
    assertTrue(
        complete(sketch.task(new Visit(twin, 500))).summary().serviceMax() > 60,
        "the slow edge takes 30 s each way");
  }

  @Test
  void coordinatesInTheMillionsAndALateClockAreOrdinary() {
    Sketch sketch =
        new Sketch()
            .offset(6.4e6 + 0.1)
            .room(0, 0, 3, 3)
            .agent(0, 0)
            .agent(3, 3)
            .agent(0, 3)
            .agent(3, 0)
            .agent(1, 1);
    IntStream.range(0, 40)
        .forEach(
            i ->
                sketch.task(
                    Job.through(
                        1.7e9 + 1.1 * i, sketch.at(i % 4, i % 3), sketch.at(i % 3, 3 - i % 4))));
    complete(sketch);
  }

  @Test
  void aRobotIsNotPushedIntoAOneWayTrapIfThereIsAnotherWay() {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, 12, 0)
            .lane(2, 0, 2, 1)
            .oneWay(10, 0, 10, 1)
            .agent(8, 0)
            .agent(10, 0)
            .send(0, 12, 0);
    assertNotEquals(sketch.at(10, 1), lastVertex(complete(sketch), 1));
  }

  @Test
  void aRobotIsPushedIntoAOneWayTrapIfThereIsNoOtherWay() {
    Sketch sketch =
        new Sketch().lane(0, 0, 6, 0).oneWay(4, 0, 4, 1).agent(0, 0).agent(4, 0).send(0, 6, 0);
    assertEquals(sketch.at(4, 1), lastVertex(complete(sketch), 1));
  }

  @Test
  void onlyTheRobotsInTheWayAreMoved() {
    Run run =
        complete(
            new Sketch()
                .lane(0, 0, 6, 0)
                .lane(2, 0, 2, 3)
                .lane(5, 0, 5, -1)
                .agent(0, 0)
                .agent(4, 0)
                .agent(2, 3)
                .send(0, 6, 0));
    assertEquals(1, run.plan().paths().get(2).size());
  }

  @Test
  void passingInABareCorridorIsProvedImpossibleAndOtherWorkGoesOn() {
    Run run =
        run(
            new Sketch()
                .lane(0, 0, 8, 0)
                .agent(0, 0)
                .agent(4, 0)
                .send(0, 8, 0)
                .send(1, 7, 0)
                .visit(2, 0, 5)
                .build(),
            DEFAULT);
    assertEquals(2, run.summary().completed());
    assertEquals(TaskState.Status.BLOCKED, run.plan().tasks().get(0).status());
    assertEquals(
        "proved, for robots that move one at a time: \"r0\" cannot get through to \"8,0\"; these robots cannot get out of the way: \"r1\" at \"7,0\"",
        run.plan().tasks().get(0).reason());
  }

  @Test
  void tasksWithNoRouteSayWhichRouteIsMissing() {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, 3, 0)
            .lane(0, 5, 1, 5)
            .agent(0, 0)
            .visit(0, 5, 0)
            .send(0, 1, 5)
            .visit(3, 0, 1);
    Run run = run(sketch.task(Job.through(0, sketch.at(1, 0), sketch.at(1, 5))).build(), DEFAULT);
    assertEquals(
        List.of(
            "proved: no route to \"0,5\" from any robot that can take a task",
            "proved: no route to \"1,5\" from robot \"r0\" at \"3,0\"",
            "",
            "proved: the roadmap has no route from stop \"1,0\" to stop \"1,5\""),
        run.plan().tasks().stream().map(TaskState::reason).toList());
  }

  @Test
  void aSearchThatRunsOutOfBudgetSaysSoAndMovesNoOne() {
    Sketch sketch =
        new Sketch().room(0, 0, 9, 9).lane(9, 0, 12, 0).agent(0, 0).agent(3, 3).send(0, 12, 0);
    sketch.builder().vertex("11,1", 33, 1.5);
    Run run = run(sketch.agent(11, 1).build(), DEFAULT.withBudget(1000));
    assertTrue(
        run.plan().tasks().get(0).reason().startsWith("the search gave up"),
        run.plan().tasks().get(0).reason());
    assertEquals(0, run.summary().travel());
  }

  @Test
  void aBlockedTaskIsDoneOnceItsSurroundingsChange() {
    // Too small a budget to move the robot ahead aside; its own job later takes it away.
    Sketch sketch =
        new Sketch().lane(0, 0, 4, 0).lane(3, 0, 3, 2).agent(0, 0).agent(2, 0).send(0, 4, 0);
    Instance instance = sketch.task(Job.through(100, sketch.at(3, 2)).pinnedTo(1)).build();
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, DEFAULT)) {
      Planner alone = new SippPlanner(wired.search());
      wired
          .plugIn(ServiceKind.CLEARING_PLANNER, "timid", (ClearingPlanner) alone::plan)
          .plugIn(ServiceKind.PRIORITIZED_PLANNER, "shy", (PrioritizedPlanner) alone::plan);
      History history = new History(instance, site);
      site.advanceTo(99);
      assertEquals(TaskState.Status.BLOCKED, history.state(0).status());
      History.finish(site);
      history.assertCompleteAndValid();
    }
  }
}
