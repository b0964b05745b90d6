package org.cplp.control.internal.robot;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.RobotReport;

/**
 * Decides one robot's state, from its last report and from what the site holds against it. It tells
 * no one: {@link RobotController} acts on the result.
 */
final class RobotStateMachine {
  private Optional<Halt> halt = Optional.empty();

  /**
   * Since when it has been halted, or was last told to go on. Empty until the clock is next read.
   */
  private OptionalDouble since = OptionalDouble.empty();

  // Each of these outlasts the reports, until its own event ends it.
  private boolean stoppedByOperator;
  private boolean fleetPaused;
  private Optional<Resource> withdrawnDevice = Optional.empty();
  private Optional<ChargeShortfall> shortfall = Optional.empty();

  RobotState state() {
    return halt.map(Halt::state).orElse(RobotState.WORKING);
  }

  Optional<Halt> halt() {
    return halt;
  }

  boolean isHalted() {
    return halt.isPresent();
  }

  boolean isStoppedByOperator() {
    return stoppedByOperator;
  }

  boolean isFleetPaused() {
    return fleetPaused;
  }

  boolean isStoppingForDevice() {
    return withdrawnDevice.isPresent();
  }

  /** A pause or a withdrawn device counts at once, before the next state is decided. */
  boolean mayGetSteps() {
    return !isHalted() && !fleetPaused && withdrawnDevice.isEmpty();
  }

  /**
   * Returns the halt that applies now, if any does. The first cause in this method counts.
   *
   * @param hindrance asked only about a robot that could drive, since it may place the robot
   */
  Optional<Halt> decide(RobotReport report, boolean offPath, Supplier<Optional<Halt>> hindrance) {
    if (stoppedByOperator) {
      return Optional.of(Halt.STOPPED);
    }
    if (withdrawnDevice.isPresent()) {
      return Optional.of(
          new Halt(
              RobotState.STOPPING,
              "it is being stopped, because "
                  + withdrawnDevice.get().device()
                  + " is not ready for it"));
    }
    return switch (report.condition()) {
      case SILENT -> Optional.of(new Halt(RobotState.SILENT, report.detail()));
      case LOST -> Optional.of(new Halt(RobotState.LOST, report.detail()));
      case FAULTY -> Optional.of(new Halt(RobotState.FAULTY, report.detail()));
      // While the fleet is paused, robots are still placed, so that an operator can check them.
      case PAUSED ->
          fleetPaused
              ? hindered(hindrance)
                  .or(() -> Optional.of(new Halt(RobotState.PAUSED, report.detail())))
              : Optional.of(
                  new Halt(offPath ? RobotState.MISPLACED : RobotState.PAUSED, report.detail()));
      case READY ->
          hindered(hindrance)
              .or(() -> Optional.of(Halt.FLEET_PAUSED).filter(paused -> fleetPaused));
    };
  }

  void enter(Halt next) {
    since = isHalted() ? since : OptionalDouble.empty();
    halt = Optional.of(next);
  }

  void work() {
    halt = Optional.empty();
  }

  void stop() {
    stoppedByOperator = true;
  }

  /** An operator has asked for another try. */
  void retry() {
    stoppedByOperator = false;
    shortfall = Optional.empty();
    since = OptionalDouble.empty();
  }

  void setFleetPaused(boolean paused) {
    fleetPaused = paused;
    since = paused ? since : OptionalDouble.empty();
  }

  void deviceWithdrew(Resource device) {
    withdrawnDevice = Optional.of(device);
  }

  void droppedItsSteps() {
    withdrawnDevice = Optional.empty();
  }

  void chargerEnded(double charge, double now) {
    shortfall = Optional.of(new ChargeShortfall(charge, now));
  }

  /** Takes the time, and the charge that the robot last reported. */
  void advance(OptionalDouble charge, double now) {
    since = OptionalDouble.of(since.orElse(now));
    shortfall = shortfall.filter(known -> !known.isOver(charge, now));
  }

  /** Returns whether it is halted, but so briefly that it may go on at any moment. */
  boolean isPassingHalt(double now) {
    return !stoppedByOperator && now < since.orElse(now) + state().passingSeconds();
  }

  private Optional<Halt> hindered(Supplier<Optional<Halt>> hindrance) {
    return hindrance
        .get()
        .or(() -> shortfall.map(known -> new Halt(RobotState.HINDERED, known.reason())));
  }
}
