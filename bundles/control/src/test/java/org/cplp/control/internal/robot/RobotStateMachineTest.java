package org.cplp.control.internal.robot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RobotStateMachineTest {
  private static final Resource DOOR = new Resource(Resource.Kind.DOOR, "gate", "r0", "");

  private final RobotStateMachine machine = new RobotStateMachine();

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          READY,  false, WORKING,   false
          PAUSED, false, PAUSED,    false
          PAUSED, true,  MISPLACED, true
          FAULTY, false, FAULTY,    true
          LOST,   false, LOST,      true
          SILENT, true,  SILENT,    false
          """)
  void aReportDecidesTheStateAndWhetherStepsAreDropped(
      RobotReport.Condition condition, boolean offPath, RobotState expected, boolean dropsSteps) {
    assertEquals(expected, step(condition, offPath, Optional.empty()));
    assertEquals(dropsSteps, machine.state().dropsSteps());
    assertEquals(expected == RobotState.WORKING, machine.mayGetSteps());
  }

  @ParameterizedTest
  @EnumSource(RobotReport.Condition.class)
  void anOperatorsStopOutlastsEveryReport(RobotReport.Condition condition) {
    machine.stop();
    assertEquals(RobotState.STOPPED, step(condition));
    assertFalse(machine.isPassingHalt(0));

    machine.retry();
    assertEquals(RobotState.WORKING, step(RobotReport.Condition.READY));
  }

  @Test
  void aWithdrawnDeviceHoldsStepsBackAtOnceAndUntilTheRobotHasDroppedThem() {
    machine.deviceWithdrew(DOOR);
    assertFalse(machine.mayGetSteps());
    assertEquals(RobotState.STOPPING, step(RobotReport.Condition.PAUSED));
    machine.retry();
    assertEquals(RobotState.STOPPING, step(RobotReport.Condition.READY));

    machine.droppedItsSteps();
    assertEquals(RobotState.WORKING, step(RobotReport.Condition.READY));
  }

  @Test
  void aPausedRobotIsPlacedOnlyWhileTheWholeFleetIsPaused() {
    Optional<Halt> misplaced = Optional.of(new Halt(RobotState.MISPLACED, "no room"));
    step(RobotReport.Condition.PAUSED, true, misplaced);
    assertEquals("detail", machine.halt().orElseThrow().reason());

    machine.setFleetPaused(true);
    step(RobotReport.Condition.PAUSED, true, misplaced);
    assertEquals(misplaced, machine.halt());
    assertEquals(RobotState.PAUSED, step(RobotReport.Condition.READY));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 299, HINDERED", "0.3, 300, WORKING", "0.31, 1, WORKING"})
  void aChargerThatEndedHindersUntilTheChargeRisesOrItIsTimeToTryAgain(
      double charge, double time, RobotState expected) {
    machine.chargerEnded(0.3, 0);
    machine.advance(OptionalDouble.of(charge), time);

    assertEquals(expected, step(RobotReport.Condition.READY));
  }

  @Test
  void aHaltPassesForSomeSecondsFromItsBeginningWhateverItsCauseBecomes() {
    step(RobotReport.Condition.PAUSED);
    machine.advance(OptionalDouble.empty(), 100);
    step(RobotReport.Condition.FAULTY);
    machine.advance(OptionalDouble.empty(), 104);

    assertTrue(machine.isPassingHalt(104.9));
    assertFalse(machine.isPassingHalt(105));
  }

  @Test
  void aRestartKeepsAStopAndAFreedSpace() {
    assertEquals(
        List.of(RobotState.UNHEARD, RobotState.STOPPED, RobotState.FREED),
        Stream.of(stored(true, false), stored(true, true), stored(false, false))
            .map(own -> Halt.afterRestart(own).state())
            .toList());
  }

  private static Itinerary stored(boolean onFloor, boolean stopped) {
    return new Itinerary(0, 0, onFloor, List.of(), List.of(), "any words", stopped);
  }

  private RobotState step(RobotReport.Condition condition) {
    return step(condition, false, Optional.empty());
  }

  private RobotState step(
      RobotReport.Condition condition, boolean offPath, Optional<Halt> hindrance) {
    RobotReport report =
        new RobotReport("r0", condition, "detail", 0, false, OptionalInt.empty(), Optional.empty());
    machine.decide(report, offPath, () -> hindrance).ifPresentOrElse(machine::enter, machine::work);
    return machine.state();
  }
}
