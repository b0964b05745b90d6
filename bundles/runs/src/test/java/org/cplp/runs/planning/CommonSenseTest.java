package org.cplp.runs.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Summary;
import org.cplp.fixtures.Sketch;
import org.cplp.fixtures.SmallSites;
import org.cplp.runs.Runs;
import org.junit.jupiter.api.Test;

/** Small sites on which a planner that never looks ahead wastes minutes. Cells are 3 s apart. */
class CommonSenseTest {
  @Test
  void theQueueForABusyStationTakesNoRobot() {
    Sketch sketch =
        new Sketch().room(0, 0, 5, 2).lane(2, 2, 2, 3).agent(2, 3).agent(0, 0).agent(5, 0);
    sketch.task(Job.through(0, sketch.at(2, 3)).withDwell(3600).pinnedTo(0));
    IntStream.range(0, 3)
        .forEach(
            queued -> sketch.task(Job.through(1, sketch.at(0, 1), sketch.at(2, 3)).withDwell(60)));
    sketch.task(Job.through(200, sketch.at(5, 2))).task(Job.through(200, sketch.at(0, 2)));
    Run run = Runs.complete(sketch);
    assertTrue(
        Runs.served(run, 4) < 225 && Runs.served(run, 5) < 225, run.plan().tasks().toString());
    assertTrue(
        run.summary().makespan() < 3600 + 3 * 90,
        "the station stood empty: " + run.summary().makespan());
  }

  @Test
  void aJobIsNotPutOffForEverByLaterOnesForItsStation() {
    Sketch sketch = new Sketch().room(0, 0, 12, 1).agent(0, 0).agent(1, 1).agent(12, 1);
    sketch.task(Job.through(0, sketch.at(0, 0)).withDwell(100).pinnedTo(0));
    sketch.task(Job.through(1, sketch.at(0, 0)).pinnedTo(1));
    IntStream.range(0, 30)
        .forEach(
            later ->
                sketch.task(
                    Job.through(2 + 50 * later, sketch.at(12, 0), sketch.at(0, 0)).withDwell(100)));
    assertTrue(Runs.served(Runs.complete(sketch), 1) < 1000);
  }

  @Test
  void aFarRobotWithAClearLaneBeatsANearOneBehindALongStop() {
    Sketch sketch =
        new Sketch().lane(0, 0, 11, 0).lane(1, 0, 1, 1).agent(0, 0).agent(2, 0).agent(11, 0);
    sketch
        .task(Job.through(0, sketch.at(2, 0)).withDwell(600).pinnedTo(1))
        .task(Job.through(1, sketch.at(3, 0)));
    assertEquals(1.25 + 8 * 3, Runs.served(Runs.complete(sketch), 1), 1e-6);
  }

  @Test
  void aLongStopThatHasNotBegunLetsAnotherRobotOut() {
    Sketch sketch = new Sketch().lane(0, 1, 0, 0, 5, 0).lane(1, 0, 1, 1).agent(5, 0).agent(1, 1);
    sketch
        .task(Job.through(0, sketch.at(3, 0)).withDwell(300).pinnedTo(1))
        .task(Job.through(0.5, sketch.at(0, 1)).pinnedTo(0));
    Run run = Runs.complete(sketch);
    assertTrue(Runs.served(run, 1) < 25 && Runs.served(run, 0) < 30, run.plan().tasks().toString());
  }

  @Test
  void twoPatrolsPassOnEveryLeg() {
    Sketch sketch = new Sketch().lane(0, 0, 7, 0).lane(3, 0, 3, 1).agent(0, 0).agent(7, 0);
    int[] ends = {sketch.at(7, 0), sketch.at(0, 0)};
    for (int agent = 0; agent < 2; agent++) {
      sketch.task(
          Job.through(0, IntStream.range(agent, agent + 6).map(leg -> ends[leg % 2]).toArray())
              .pinnedTo(agent));
    }
    assertTrue(Runs.complete(sketch).summary().makespan() < 1.5 * 6 * 21);
  }

  @Test
  void theJobInAOneWaySinkComesLast() {
    Sketch sketch = new Sketch().lane(0, 0, 3, 0).oneWay(1, 0, 1, 1).agent(0, 0);
    Run run =
        Runs.complete(
            sketch
                .task(Job.through(0, sketch.at(1, 1)))
                .task(Job.through(0, sketch.at(3, 0)))
                .task(Job.through(50, sketch.at(1, 1))));
    assertTrue(Runs.served(run, 1) < Runs.served(run, 0));
  }

  @Test
  void ofTwoSinksOneIsServedAndTheOtherHasAReason() {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, 3, 0)
            .oneWay(1, 0, 1, 1)
            .oneWay(3, 0, 3, 1)
            .agent(0, 0)
            .send(0, 1, 1)
            .send(0, 3, 1);
    Summary run = Runs.run(sketch.build(), Runs.DEFAULT).summary();
    assertEquals(List.of(1, 1), List.of(run.completed(), run.blocked()));
  }

  @Test
  void equalRobotsTakeTurns() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0).agent(4, 0);
    for (int job = 0; job < 10; job++) {
      // After each job, both robots are sent home.
      sketch.task(Job.through(100 * job, sketch.at(2, 0)));
      sketch
          .task(Job.through(100 * job + 50, sketch.at(0, 0)).pinnedTo(0))
          .task(Job.through(100 * job + 50, sketch.at(4, 0)).pinnedTo(1));
    }
    Run run = Runs.complete(sketch);
    assertEquals(
        5,
        IntStream.range(0, 10)
            .map(job -> run.plan().tasks().get(3 * job).agent().orElseThrow())
            .sum());
  }

  @Test
  void aDearLaneIsAvoided() {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, 4, 0, 4, 1, 0, 1, 0, 0)
            .agent(0, 0)
            .send(0, 4, 0)
            .task(Job.through(100, 0).pinnedTo(0));
    sketch.builder().costFactor(sketch.at(1, 0), sketch.at(2, 0), 5);
    Run run = Runs.complete(sketch);
    assertEquals(0.25 + 6 * 3, Runs.served(run, 0), 1e-6);
    assertEquals(100.25 + 4 * 3, Runs.served(run, 1), 1e-6, "the other direction costs no more");
  }

  @Property(tries = 60, seed = "51")
  void aSmallProblemIsSettledWhateverTheBudget(@ForAll long seed) {
    Instance instance = SmallSites.draw(new Random(seed), 1);
    TaskState state = Runs.run(instance, Runs.DEFAULT.withBudget(1000)).plan().tasks().get(0);
    assertEquals(
        SmallSites.isFeasible(instance, instance.tasks().get(0)),
        state.status() == TaskState.Status.COMPLETED,
        state.toString());
    assertFalse(state.reason().contains("gave up"), state.reason());
  }

  @Test
  void aSearchThatNeedsManyCallsIsCarriedOver() {
    // A one-way ring with a bypass: the robots in front must go round, one at a time.
    Sketch sketch =
        new Sketch()
            .oneWay(0, 0, 0, 2, 4, 2, 4, 0, 0, 0)
            .lane(0, 1, 1, 1)
            .oneWay(2, 2, 2, 0)
            .agent(1, 1);
    IntStream.range(0, 4).forEach(x -> sketch.agent(x, 0).agent(x, 2));
    Runs.complete(sketch.send(0, 4, 1).build(), Runs.DEFAULT.withBudget(2000));
  }

  @Test
  void spreadRobotsWaitWhereWorkHasBeen() {
    Sketch sketch = new Sketch().room(0, 0, 14, 2).agent(7, 1);
    for (int job = 0; job < 12; job++) {
      sketch.task(Job.through(200 * job, sketch.at(0, job % 2), sketch.at(14, 1)));
    }
    Run staying = Runs.complete(sketch);
    Run spread = Runs.complete(sketch.build(), Runs.DEFAULT.withIdle(Idle.SPREAD));
    assertEquals(2200.25 + 14 * 3, Runs.served(staying, 11), 1e-6);
    assertTrue(Runs.served(spread, 11) < 2200 + 4 * 3, "served at " + Runs.served(spread, 11));
  }

  @Test
  void spreadRobotsDoNotMoveBeforeTheFirstTask() {
    Run run =
        Runs.complete(
            new Sketch().room(0, 0, 6, 6).agent(0, 0).agent(0, 1).visit(6, 6, 100).build(),
            Runs.DEFAULT.withIdle(Idle.SPREAD));
    run.plan().paths().forEach(path -> assertTrue(path.get(1).time() >= 100, path.toString()));
  }
}
