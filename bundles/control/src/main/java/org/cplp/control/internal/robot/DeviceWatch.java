package org.cplp.control.internal.robot;

import java.util.Optional;
import java.util.function.Supplier;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.RobotReport;
import org.cplp.control.internal.resource.DeviceNeeds;
import org.cplp.control.internal.resource.ResourceGate;

/**
 * Watches the doors and lifts on one robot's way, and stops the robot if one withdraws. Where no
 * one is asked about doors and lifts, it finds nothing.
 */
public final class DeviceWatch {
  private final Optional<ResourceGate> gate;
  private final RobotStateMachine machine;
  private final RobotSpace space;
  private final StepSender steps;
  private final RobotPause pause;
  private final Supplier<Optional<RobotReport>> lastReport;

  DeviceWatch(
      Optional<ResourceGate> gate,
      RobotStateMachine machine,
      RobotSpace space,
      StepSender steps,
      RobotPause pause,
      Supplier<Optional<RobotReport>> lastReport) {
    this.gate = gate;
    this.machine = machine;
    this.space = space;
    this.steps = steps;
    this.pause = pause;
    this.lastReport = lastReport;
  }

  /**
   * Adds the doors and lifts that the robot needs. Returns false if that is not known yet.
   *
   * @param tolerance the metres within which a stray robot counts as in a doorway
   */
  public boolean addNeeds(DeviceNeeds needs, double tolerance) {
    ResourceGate open = gate.orElseThrow();
    boolean standsStill =
        !machine.isHalted() && lastReport.get().filter(RobotReport::idle).isPresent();
    steps.stored().ifPresent(own -> open.addNeeds(own, standsStill, needs));
    space.stray().ifPresent(position -> open.addNeeds(position, tolerance, needs));
    return steps.stored().isPresent() || !space.hasJoined();
  }

  /**
   * Stops the robot if a door or lift before it is no longer ready, and returns that. A cancelled
   * robot may drive on to its next vertex, so it is paused first.
   */
  public Optional<Resource> stopIfWithdrawn() {
    Optional<RobotReport> report =
        lastReport.get().filter(latest -> !machine.isStoppingForDevice());
    Optional<Resource> withdrawn = report.flatMap(this::withdrawn);
    if (withdrawn.isPresent()) {
      machine.deviceWithdrew(withdrawn.get());
      steps.hold();
      if (!report.orElseThrow().idle()) {
        pause.begin(RobotPause.Cause.DEVICE);
      }
    }
    return withdrawn;
  }

  /** Passes on the steps whose doors and lifts have become ready. */
  public void passReadySteps() {
    if (machine.mayGetSteps()
        && steps.stored().filter(gate.orElseThrow()::canPassMore).isPresent()) {
      steps.send();
    }
  }

  /** Returns a door or lift that is not ready, although the robot may be driving toward it. */
  Optional<Resource> withdrawn(RobotReport latest) {
    return gate.flatMap(
        open -> steps.stored().flatMap(own -> open.withdrawn(own.after(latest.done()))));
  }

  /** Returns the door or lift that keeps the robot from its first step. */
  Optional<Resource> awaited() {
    return gate.flatMap(open -> steps.stored().flatMap(open::awaited));
  }

  /** Returns why the robot cannot do its released steps, if a door or lift is the cause. */
  Optional<String> trouble() {
    return gate.flatMap(open -> open.trouble(space.itinerary()));
  }

  /** Returns how many steps in all may have reached the robot. */
  long stepsSent() {
    return gate.map(ResourceGate::known).orElse(Long.MAX_VALUE);
  }

  void setStepsSent(long count) {
    gate.ifPresent(open -> open.setKnown(count));
  }

  /** After a restart, the robot may be driving all that was released. */
  void watchAll(long released) {
    gate.ifPresent(open -> open.assumeSent(released));
  }

  /** The robot drives toward nothing any more. */
  void end() {
    gate.ifPresent(ResourceGate::endWatch);
  }
}
