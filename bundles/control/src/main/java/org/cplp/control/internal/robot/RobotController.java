package org.cplp.control.internal.robot;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Progress;
import org.cplp.api.internal.RobotGeometry.Pose;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Site;
import org.cplp.control.internal.location.RobotLocator;
import org.cplp.control.internal.location.Strays;
import org.cplp.control.internal.resource.ResourceGate;
import org.jspecify.annotations.Nullable;

/** Acts on one robot's reports and on an operator's commands, as its state machine decides. */
public final class RobotController {
  private final String name;
  private final Progress progress;
  private final RobotLink link;
  private final RobotLocator locator;
  private final Strays strays;
  private final RobotStateMachine machine = new RobotStateMachine();
  private final RobotSpace space;
  private final StepSender steps;
  private final RobotPause pause;
  private final StayTimer stay = new StayTimer();

  private final DeviceWatch devices;
  private final PauseVetting vetting;

  /** Runs before the site hears that the robot has halted. */
  private final Runnable beforeHalt;

  private @Nullable RobotReport report;

  /**
   * @param gate absent if no one is asked about doors and lifts
   */
  public RobotController(
      String name,
      Site site,
      RobotLink link,
      RobotLocator locator,
      Strays strays,
      StoredItineraries itineraries,
      Optional<ResourceGate> gate,
      Runnable beforeHalt) {
    this.name = name;
    this.link = link;
    this.locator = locator;
    this.strays = strays;

    this.beforeHalt = beforeHalt;
    progress = site.progress();
    steps = new StepSender(name, link, progress, itineraries, gate);
    space = new RobotSpace(name, site, locator, this::forgetSteps);
    pause = new RobotPause(name, link);
    devices =
        new DeviceWatch(gate, machine, space, steps, pause, () -> Optional.ofNullable(report));
    vetting = new PauseVetting(pause, machine, space, devices);
  }

  public DeviceWatch devices() {
    return devices;
  }

  /** Takes over a robot that the site knows from before. */
  public void awaitReport(int number) {
    space.setAgent(number);
    Itinerary own = space.itinerary();
    if (own.stopped()) {
      machine.stop();
    }
    devices.watchAll(own.released());
    link.remind(name, own);
    halt(Halt.afterRestart(own));
  }

  public void takeStored(StoredItineraries.Heard heard, double now) {
    if (space.setAgent(heard.agent())) {
      machine.retry();
      machine.work();
    }
    steps.take(heard);
    if (isHalted()) {
      link.remind(name, heard.itinerary());
    }
    steps.valid().ifPresent(own -> stay.follow(own, type().battery(), charge(), now));
    send();
  }

  public void takeReport(RobotReport latest) {
    if (report == null) {
      pause.repeat();
      if (latest.condition() == RobotReport.Condition.SILENT && space.hasJoined()) {
        return;
      }
    }
    report = latest;
    space.locate(latest);
  }

  /** Acts on the last report. */
  public void steer() {
    RobotReport latest = report;
    if (latest == null) {
      return;
    }
    space.locate(latest);
    boolean placed = space.isPlaced();
    boolean isCredible = !placed || space.bookProgress(latest);
    if (placed && link.hasFreshPositions()) {
      space.bookShare(latest);
    }
    if (machine.isFleetPaused() && latest.condition() == RobotReport.Condition.READY) {
      pause.begin(RobotPause.Cause.FLEET);
    }
    machine
        .decide(latest, space.isOffPath(), () -> hindrance(latest, isCredible))
        .ifPresentOrElse(
            cause -> {
              halt(cause);
              clearSteps(latest);
            },
            this::resume);
    vetting.review(latest);
  }

  /** Ends a wait or a stay on a charger, if that is due. */
  public void advance(double now) {
    machine.advance(charge(), now);
    if (isHalted()) {
      return;
    }
    if (stay.isOver(charge(), now)) {
      progress.done(space.agent(), stay.end());
    } else if (stay.hasStalled(charge(), now)) {
      long done = stay.end();
      if (progress.hasEnoughCharge(space.agent(), charge().orElse(0))) {
        progress.done(space.agent(), done);
      } else {
        machine.chargerEnded(charge().orElse(0), now);
        steer();
      }
    }
  }

  public void obey(RobotControl.Command command) {
    switch (command) {
      case PAUSE -> pause.begin(RobotPause.Cause.OPERATOR);
      case STOP -> {
        machine.stop();
        halt(Halt.STOPPED);
      }
      case RESUME -> retry();
      case DONE -> {
        finishStop();
        retry();
      }
      case FREE -> free();
    }
    steer();
  }

  /**
   * Tells the driver at once, and the site at the next {@link #steer}.
   *
   * @param outOfWork whether it stands for a reason of its own, and must not go on with the fleet
   */
  public void pauseWithFleet(boolean outOfWork) {
    machine.setFleetPaused(true);
    steps.hold();
    if (!outOfWork) {
      pause.begin(RobotPause.Cause.FLEET);
    } else if (space.hasJoined() && !steps.stored().orElseGet(space::itinerary).base().isEmpty()) {
      pause.begin(RobotPause.Cause.OUT_OF_WORK);
    }
  }

  /** For a robot that is first heard after a paused start, and may hold an order from before. */
  public void pauseUntilChecked() {
    pause.begin(RobotPause.Cause.UNCHECKED);
  }

  public void resumeWithFleet() {
    machine.setFleetPaused(false);
    pause.endWithFleet();
    send();
  }

  /** Goes by the stored steps, so as not to wait for the site. */
  public boolean hasStrayInItsWay() {
    return steps.stored().flatMap(own -> strays.inWayOf(name, type(), own)).isPresent();
  }

  public boolean isHalted() {
    return machine.isHalted();
  }

  /** Returns whether it is halted, but so briefly that it may go on at any moment. */
  boolean isPassingHalt(double now) {
    return space.hasJoined() && !pause.has(RobotPause.Cause.OPERATOR) && machine.isPassingHalt(now);
  }

  public boolean isOutOfWork(double now) {
    return isHalted() && machine.state() != RobotState.UNHEARD && !isPassingHalt(now);
  }

  public Optional<Pose> stray() {
    return space.stray().map(position -> new Pose(type(), position));
  }

  public RobotControl.RobotStatus status() {
    Optional<Itinerary> own = steps.stored();
    return new RobotControl.RobotStatus(
        name,
        machine.halt().map(Halt::reason).or(() -> own.map(Itinerary::halt)).orElse(""),
        Optional.ofNullable(report).flatMap(locator::of),
        own,
        devices.awaited(),
        charge());
  }

  /** Returns what keeps a sound robot from its steps. One that is off its path is placed first. */
  private Optional<Halt> hindrance(RobotReport latest, boolean isCredible) {
    Optional<Halt> own =
        space.isOffPath()
            ? place(latest)
            : Optional.of(
                    new Halt(RobotState.FAULTY, "it reports steps that were never released to it"))
                .filter(fault -> !isCredible);
    return own.or(() -> obstruction().map(reason -> new Halt(RobotState.HINDERED, reason)));
  }

  /** A robot that was released may find its way taken, as after a restore or a push. */
  private Optional<String> obstruction() {
    return devices
        .trouble()
        .or(
            () ->
                strays.isEmpty()
                    ? Optional.empty()
                    : strays
                        .inWayOf(name, type(), space.itinerary())
                        .map(
                            other ->
                                "robot \""
                                    + other
                                    + "\" stands in the way that was released to it"));
  }

  private Optional<Halt> place(RobotReport latest) {
    Optional<String> refusal =
        space.place(
            latest,
            machine.isFleetPaused(),
            () -> halt(machine.halt().orElse(new Halt(RobotState.MISPLACED, "it was moved"))));
    if (refusal.isEmpty()) {
      // It is on the lane that it was placed on, as if that step had been sent.
      devices.setStepsSent(space.itinerary().released());
    }
    return refusal.map(reason -> new Halt(RobotState.MISPLACED, reason));
  }

  /** Has a halted robot drop its steps, and takes them back once it has. */
  private void clearSteps(RobotReport latest) {
    if (latest.condition() == RobotReport.Condition.SILENT) {
      return;
    }
    if (latest.idle()) {
      devices.end();
      machine.droppedItsSteps();
      pause.end(RobotPause.Cause.DEVICE);
      if (space.hasJoined()) {
        space.takeBack(latest, devices.stepsSent()).ifPresent(devices::setStepsSent);
      }
    } else if (machine.state().dropsSteps() && vetting.isOurs(latest)) {
      link.cancel(name);
    }
  }

  private void retry() {
    boolean wasStopped = machine.isStoppedByOperator();
    machine.retry();
    space.recall();
    if (wasStopped && report == null) {
      halt(Halt.UNHEARD);
    }
    pause.endByOperator();
  }

  private void finishStop() {
    if (!isHalted() || report == null || !report.idle() || !space.isAtStop()) {
      throw new InvalidInputException(
          "robot \""
              + name
              + "\" is not halted at a stop that it has broken off; if it is at one, stop it first");
    }
    space.finishStop();
  }

  private void free() {
    if (report != null && !RobotSpace.isUnlocated(report)) {
      throw new InvalidInputException(
          "robot \""
              + name
              + "\" is still reporting; only the space of a robot that is silent or lost can be freed");
    }
    halt(Halt.FREED);
    report = null;
    devices.end();
    space.free();
  }

  private void halt(Halt cause) {
    steps.hold();
    if (!isHalted() && space.hasJoined()) {
      beforeHalt.run();
    }
    machine.enter(cause);
    if (space.hasJoined() && machine.isStoppedByOperator()) {
      progress.stop(space.agent(), cause.reason());
    } else if (space.hasJoined()) {
      progress.halt(space.agent(), cause.reason());
    }
  }

  private void resume() {
    if (isHalted()) {
      progress.resume(space.agent());
      machine.work();
      // Its job may have been cancelled while it was halted.
      steps.awaitLatest(space.agent());
      send();
    }
  }

  private void send() {
    if (machine.mayGetSteps()) {
      steps.send();
    }
  }

  private void forgetSteps() {
    steps.awaitLatest(space.agent());
    stay.clear();
  }

  private RobotType type() {
    Fleet fleet = locator.fleet();
    return Optional.ofNullable(report)
        .map(RobotReport::type)
        .map(fleet.types()::get)
        .orElseGet(() -> fleet.type(""));
  }

  private OptionalDouble charge() {
    return report == null ? OptionalDouble.empty() : report.charge();
  }
}
