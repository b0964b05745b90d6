package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job is reported as blocked by a halted robot only if the halt lasts. */
class PassingHaltTest {
  private final Sketch sketch = new Sketch().lane(0, 0, 9, 0).agent(0, 0);
  private final FakeFloor floor = new FakeFloor(sketch);
  private final FakeAgv agv = floor.agvs.get(0);

  @BeforeEach
  void oneJobIsCarriedAndTwoWait() {
    floor.submit(Job.through(0, sketch.at(1, 0), sketch.at(9, 0)).withId("first"));
    floor.submit(Job.through(0, sketch.at(8, 0), sketch.at(7, 0)));
    floor.submit(Job.through(0, sketch.at(6, 0), sketch.at(5, 0)).withAfter(List.of("first")));
    floor.runUntil(() -> agv.position.x > 5);
  }

  @Test
  void aRestartBlocksNoJob() {
    floor.restart();
    floor.finish();

    assertEquals(List.of(), floor.blocks);
  }

  @Test
  void aRobotThatDoesNotReportAfterARestartBlocksItsJobs() {
    agv.online = false;
    floor.restart();
    floor.runFor(20);

    assertEquals(
        "robot \"r0\" has stopped: it has not reported since the service started",
        floor.state(0).reason());
    assertEquals(TaskState.Status.BLOCKED, floor.state(1).status());
    assertEquals(TaskState.Status.BLOCKED, floor.state(2).status());
  }

  @ParameterizedTest
  @CsvSource({"3, false", "8, true"})
  void aPersonInItsFieldBlocksItsJobOnlyByStayingThere(double seconds, boolean blocks) {
    agv.obstructed = true;
    agv.report();
    floor.runFor(seconds);
    agv.obstructed = false;
    agv.report();
    floor.finish();

    assertEquals(blocks, !floor.blocks.isEmpty(), floor.blocks.toString());
  }

  @Test
  void haltsThatNeverEndDoNotHideAJobThatIsBlocked() {
    Sketch room = new Sketch().room(0, 0, 3, 1).lane(6, 0, 7, 0).agent(0, 0).agent(0, 1);
    FakeFloor restless = new FakeFloor(room);
    int cutOff = restless.submit(Job.through(restless.time + 2, room.at(7, 0)));
    for (int round = 0; round < 20 && restless.blocks.isEmpty(); round++) {
      restless.agvs.get(round % 2).obstructed = true;
      restless.agvs.get(1 - round % 2).obstructed = false;
      restless.agvs.forEach(FakeAgv::report);
      restless.runFor(3);
    }

    assertEquals(TaskState.Status.BLOCKED, restless.state(cutOff).status());
  }
}
