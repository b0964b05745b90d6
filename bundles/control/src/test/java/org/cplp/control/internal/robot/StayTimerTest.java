package org.cplp.control.internal.robot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Battery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StayTimerTest {
  private static final Optional<Battery> BATTERY = Optional.of(new Battery(1000, 100));
  private final StayTimer timer = new StayTimer();

  @Test
  void aWaitRunsFromWhenItIsFirstSeenAndEndsOnce() {
    timer.follow(stay(Step.Kind.WAIT, 10), BATTERY, charge(0.5), 100);
    timer.follow(stay(Step.Kind.WAIT, 10), BATTERY, charge(0.5), 105);
    assertFalse(timer.isOver(charge(1), 109.9));
    assertTrue(timer.isOver(charge(0.5), 110));
    assertEquals(8, timer.end());
    timer.follow(stay(Step.Kind.WAIT, 10), BATTERY, charge(0.5), 110);
    assertFalse(timer.isOver(charge(0.5), 1000));
  }

  @Test
  void aPickIsEndedByTheRobotAlone() {
    timer.follow(stay(Step.Kind.PICK, 10), BATTERY, charge(0.5), 0);
    assertFalse(timer.isOver(charge(1), 1000) || timer.hasStalled(charge(1), 1000));
  }

  @ParameterizedTest
  @CsvSource({"25, 0.75", "80, 0.97"})
  void chargingEndsByTheGainAndShortOfQuiteFull(double seconds, double enough) {
    timer.follow(stay(Step.Kind.CHARGE, seconds), BATTERY, charge(0.5), 0);
    assertFalse(timer.isOver(charge(enough - 0.01), 1000));
    assertTrue(timer.isOver(charge(enough), 1));
  }

  @Test
  void aRobotThatReportsNoChargeStaysForThePlannedTime() {
    timer.follow(stay(Step.Kind.CHARGE, 25), BATTERY, OptionalDouble.empty(), 0);
    assertFalse(timer.isOver(OptionalDouble.empty(), 24));
    assertTrue(timer.isOver(OptionalDouble.empty(), 25));
  }

  @ParameterizedTest
  @CsvSource({"100, 45", "10000, 300"})
  void aChargerHasStalledWhenAGainIsLongOverdue(double chargeSeconds, double patience) {
    timer.follow(
        stay(Step.Kind.CHARGE, 1000),
        Optional.of(new Battery(1000, chargeSeconds)),
        charge(0.5),
        0);
    assertFalse(timer.hasStalled(charge(0.51), 30));
    assertFalse(timer.hasStalled(charge(0.51), 29 + patience));
    assertTrue(timer.hasStalled(charge(0.51), 30 + patience));
  }

  private static Itinerary stay(Step.Kind kind, double seconds) {
    return new Itinerary(
        7, 0, true, List.of(new Step(kind, 0, 0, 0, seconds, -1, -1)), List.of(), "");
  }

  private static OptionalDouble charge(double share) {
    return OptionalDouble.of(share);
  }
}
