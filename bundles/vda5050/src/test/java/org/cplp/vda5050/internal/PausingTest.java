package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.Job;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** Pauses and resumes that reach a robot late, or in the wrong order. */
class PausingTest {
  private final Sketch sketch = new Sketch().room(0, 0, 9, 2).agent(0, 0).agent(0, 2);
  private final FakeFloor floor = new FakeFloor(sketch);
  private final FakeAgv first = floor.agvs.get(0);

  @ParameterizedTest
  @CsvSource({"0, true", "0.9, true", "0, false", "0.9, false"})
  void aResumeThatIsGivenBeforeThePauseArrivesIsNotLost(double disorder, boolean listsActions) {
    FakeFloor slow =
        new FakeFloor(sketch.build(), 1, Map.of(), agv -> agv.listsInstantActions = listsActions);
    FakeAgv agv = slow.agvs.get(0);
    slow.runFor(20);
    agv.lag = 4;
    slow.disorder = disorder;
    slow.control.command("r0", RobotControl.Command.PAUSE);
    slow.runFor(0.5);
    slow.disorder = 0;
    slow.control.command("r0", RobotControl.Command.RESUME);
    slow.runFor(30);

    assertTrue(agv.instantTypes.contains("startPause"));
    assertFalse(agv.paused);
  }

  @Test
  void aPauseAtTheVehicleIsNotTakenForOneThatWasLost() {
    floor.unreliability = 1;
    command(RobotControl.Command.PAUSE);
    floor.runFor(0.5);
    floor.unreliability = 0;
    command(RobotControl.Command.RESUME);
    floor.runFor(10);
    first.paused = true;
    first.report();
    floor.runFor(100);

    assertTrue(first.paused);
  }

  @Test
  void aPausedRobotThatRebootsIsPausedAgain() {
    floor.submit(Job.through(0, sketch.at(6, 0), sketch.at(9, 0)).pinnedTo(0));
    floor.runUntil(() -> first.position.x > 4);
    command(RobotControl.Command.PAUSE);
    floor.runFor(5);
    Coordinate pausedAt = first.position;
    first.reboot();
    first.paused = false;
    floor.runFor(30);

    assertEquals(pausedAt, first.position);
  }

  private void command(RobotControl.Command command) {
    floor.control.command("r0", command);
  }
}
