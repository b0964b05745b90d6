package org.cplp.control.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Progress;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Site;
import org.jspecify.annotations.Nullable;

/** Keeps one robot and the site's picture of it in step. */
final class RobotController {
  private static final String STOPPED = "an operator has stopped it";
  private static final String UNHEARD = "it has not reported since the service started";
  private static final String FREED =
      "an operator has freed its space, and it has not reported since";

  private static final String FLEET_PAUSED = "an operator has stopped the fleet";

  /** Seconds for which a halt is expected to pass, and blocks no job. */
  private static final double PASSING = 5;

  /** The same for a robot that has yet to report, which a driver may take a while to believe. */
  static final double PASSING_UNHEARD = 15;

  private final String name;
  private final Site site;
  private final Progress progress;
  private final RobotLink link;
  private final RobotLocator locator;
  private final StoredItineraries itineraries;
  private int agent = -1;
  private @Nullable RobotReport report;
  private StoredItineraries.@Nullable Heard stored;

  /** Itineraries heard before this one hold steps that have been taken back. */
  private long firstValid;

  /** Why it gets no work; empty if it does. */
  private String reason = "";

  /** Since when it has been halted, or was last told to go on. */
  private double haltedSince = Double.NaN;

  private boolean stopped;
  private boolean fleetPaused;
  private final RobotPause pause;

  /** The door or lift for which it is being stopped, until it has dropped its steps. */
  private Optional<Resource> stoppedFor = Optional.empty();

  private Optional<ChargeShortfall> shortfall = Optional.empty();

  /** Where it last was, if that is outside its own space. */
  private Optional<Position> stray = Optional.empty();

  /** Whether an operator has asked for it back after it was retired. */
  private boolean recalled;

  /** Whether it is anywhere but in the space that the site keeps for it. */
  private boolean offPath;

  private final StayTimer stay = new StayTimer();
  private final Fleet fleet;

  /** The jobs in its itinerary. Asking the site again would wait for its lock. */
  private final Map<Integer, Job> jobs = new HashMap<>();

  /** Is absent if no one is asked about doors and lifts. */
  private final Optional<ResourceGate> gate;

  /** Runs before the site hears that the robot has halted. */
  private final Runnable beforeHalt;

  RobotController(
      String name,
      Site site,
      RobotLink link,
      RobotLocator locator,
      StoredItineraries itineraries,
      Optional<ResourceGate> gate,
      Runnable beforeHalt) {
    this.gate = gate;
    this.beforeHalt = beforeHalt;
    fleet = locator.clearance().fleet();
    this.name = name;
    this.site = site;
    this.link = link;
    this.locator = locator;
    this.itineraries = itineraries;
    progress = site.progress();
    pause = new RobotPause(name, link);
  }

  /** Takes over a robot that the site knows from before. */
  void awaitReport(int number) {
    agent = number;
    Itinerary own = progress.itinerary(agent);
    stopped = own.stopped();
    gate.ifPresent(open -> open.assumeSent(own.released()));
    link.remind(name, own);
    halt(stopped || !own.onFloor() ? own.halt() : UNHEARD);
  }

  void takeStored(StoredItineraries.Heard heard, double now) {
    if (agent >= 0 && heard.agent() > agent) {
      // The name has passed from a retired robot to one that was added.
      reason = "";
      stopped = false;
      setOffPath(false, Optional.empty());
    }
    agent = heard.agent();
    stored = heard;
    Itinerary own = heard.itinerary();
    if (isHalted()) {
      link.remind(name, own);
    }
    if (heard.sequence() >= firstValid) {
      stay.follow(
          own,
          Optional.ofNullable(report)
              .map(RobotReport::type)
              .map(fleet.types()::get)
              .flatMap(RobotType::battery),
          charge(),
          now);
    }
    send();
  }

  void takeReport(RobotReport latest) {
    if (report == null) {
      pause.repeat();
    }
    if (report == null && latest.condition() == RobotReport.Condition.SILENT && agent >= 0) {
      return;
    }
    report = latest;
    locate(latest);
  }

  /** Acts on the last report. */
  void steer() {
    if (report == null) {
      return;
    }
    locate(report);
    boolean placed = agent >= 0 && progress.itinerary(agent).onFloor();
    String trouble = placed ? bookProgress(report) : "";
    if (placed && link.hasFreshPositions()) {
      bookShare(report);
    }
    if (fleetPaused && report.condition() == RobotReport.Condition.READY) {
      pause.begin(RobotPause.Cause.FLEET);
    }
    trouble = troubleOf(report, placed, trouble);
    if (trouble.isEmpty()) {
      resume();
      return;
    }
    halt(trouble);
    if (report.condition() == RobotReport.Condition.SILENT) {
      return;
    }
    if (report.idle()) {
      gate.ifPresent(ResourceGate::endWatch);
      stoppedFor = Optional.empty();
      pause.end(RobotPause.Cause.DEVICE);
      if (agent >= 0 && progress.itinerary(agent).onFloor()) {
        takeBack(report);
      }
    } else if (!keepsSteps(report) && (agent >= 0 || stopped)) {
      link.cancel(name);
    }
  }

  /** Ends a wait or a stay on a charger, if that is due. */
  void endWait(double now) {
    shortfall = shortfall.filter(known -> !known.isOver(charge(), now));
    if (isHalted()) {
      return;
    }
    if (stay.isOver(charge(), now)) {
      progress.done(agent, stay.end());
    } else if (stay.hasStalled(charge(), now)) {
      long steps = stay.end();
      if (progress.hasEnoughCharge(agent, charge().orElse(0))) {
        progress.done(agent, steps);
      } else {
        shortfall = Optional.of(new ChargeShortfall(charge().orElse(0), now));
        steer();
      }
    }
  }

  /** Adds the doors and lifts that the robot needs. Returns false if that is not known yet. */
  boolean addNeeds(DeviceNeeds needs) {
    ResourceGate own = gate.orElseThrow();
    if (stored != null) {
      own.addNeeds(stored.itinerary(), !isHalted() && report != null && report.idle(), needs);
    }
    stray.ifPresent(position -> own.addNeeds(position, locator.tolerance(), needs));
    return stored != null || agent < 0;
  }

  /**
   * Stops the robot if a door or lift before it is no longer ready, and returns that. A cancelled
   * robot may drive on to its next vertex, so it is paused first.
   */
  Optional<Resource> stopForDevice() {
    if (stored == null || report == null || stoppedFor.isPresent()) {
      return Optional.empty();
    }
    stoppedFor = gate.orElseThrow().withdrawn(stored.itinerary().after(report.done()));
    if (stoppedFor.isPresent()) {
      link.hold(name);
      gate.orElseThrow().close();
      if (!report.idle()) {
        pause.begin(RobotPause.Cause.DEVICE);
      }
    }
    return stoppedFor;
  }

  /**
   * Tells the driver at once, and the site at the next {@link #steer}.
   *
   * @param outOfWork whether it stands for a reason of its own, and must not go on with the fleet
   */
  void pauseWithFleet(boolean outOfWork) {
    fleetPaused = true;
    link.hold(name);
    gate.ifPresent(ResourceGate::close);
    List<Step> base =
        stored != null
            ? stored.itinerary().base()
            : agent < 0 ? List.of() : progress.itinerary(agent).base();
    if (!outOfWork) {
      pause.begin(RobotPause.Cause.FLEET);
    } else if (!base.isEmpty()) {
      pause.begin(RobotPause.Cause.OUT_OF_WORK);
    }
  }

  void resumeWithFleet() {
    fleetPaused = false;
    haltedSince = Double.NaN;
    pause.end(RobotPause.Cause.FLEET);
    send();
  }

  /** Returns whether it is halted, but so briefly that it may go on at any moment. */
  boolean isPassingHalt(double now) {
    if (Double.isNaN(haltedSince)) {
      haltedSince = now;
    }
    return agent >= 0
        && isHalted()
        && !stopped
        && !pause.has(RobotPause.Cause.OPERATOR)
        && now < haltedSince + (reason.equals(UNHEARD) ? PASSING_UNHEARD : PASSING);
  }

  boolean isOutOfWork(double now) {
    return isHalted() && !reason.equals(UNHEARD) && !isPassingHalt(now);
  }

  /** Passes on the steps whose doors and lifts have become ready. */
  void passGate() {
    if (stored != null && gate.orElseThrow().canPassMore(stored.itinerary())) {
      send();
    }
  }

  private OptionalDouble charge() {
    return report == null ? OptionalDouble.empty() : report.charge();
  }

  void obey(RobotControl.Command command) {
    switch (command) {
      case PAUSE -> pause.begin(RobotPause.Cause.OPERATOR);
      case STOP -> {
        stopped = true;
        halt(STOPPED);
      }
      case RESUME -> endStop();
      case DONE -> {
        finishStop();
        endStop();
      }
      case FREE -> free();
    }
    steer();
  }

  boolean isHalted() {
    return !reason.isEmpty();
  }

  Optional<Position> obstacle() {
    return stray;
  }

  RobotControl.RobotStatus status() {
    Optional<Itinerary> own = Optional.ofNullable(stored).map(StoredItineraries.Heard::itinerary);
    return new RobotControl.RobotStatus(
        name,
        reason.isEmpty() ? own.map(Itinerary::halt).orElse("") : reason,
        Optional.ofNullable(report).flatMap(locator::of),
        own,
        own.flatMap(itinerary -> gate.flatMap(open -> open.awaited(itinerary))),
        charge());
  }

  /** A robot that cannot say where it is counts as where it was. */
  private void locate(RobotReport latest) {
    Itinerary own = agent < 0 ? null : progress.itinerary(agent);
    boolean isUnknown =
        latest.condition() == RobotReport.Condition.LOST
            || latest.condition() == RobotReport.Condition.SILENT;
    Optional<Position> position = locator.of(latest).or(() -> stray.filter(last -> isUnknown));
    setOffPath(
        own == null
            || !own.onFloor()
            || position
                .filter(at -> locator.movesBefore(at, own.after(latest.done())) < 0)
                .isPresent(),
        position);
  }

  private void setOffPath(boolean off, Optional<Position> position) {
    offPath = off;
    stray = position.filter(at -> off);
  }

  /**
   * Returns why it gets no steps, or nothing. This places a robot that stands on another vertex.
   */
  private String troubleOf(RobotReport latest, boolean placed, String untruth) {
    if (stopped) {
      return STOPPED;
    }
    if (stoppedFor.isPresent()) {
      return "it is being stopped, because " + stoppedFor.get().device() + " is not ready for it";
    }
    boolean ready = latest.condition() == RobotReport.Condition.READY;
    if (!ready && !(fleetPaused && latest.condition() == RobotReport.Condition.PAUSED)) {
      return latest.detail();
    }
    String trouble = offPath ? place(latest, placed) : untruth;
    if (trouble.isEmpty()) {
      trouble = gate.map(open -> open.trouble(progress.itinerary(agent))).orElse("");
    }
    if (trouble.isEmpty()) {
      trouble = shortfall.map(ChargeShortfall::reason).orElse("");
    }
    return trouble.isEmpty() && fleetPaused ? (ready ? FLEET_PAUSED : latest.detail()) : trouble;
  }

  private boolean keepsSteps(RobotReport latest) {
    return (latest.condition() == RobotReport.Condition.PAUSED || reason.equals(FLEET_PAUSED))
        && !stopped
        && !offPath
        && stoppedFor.isEmpty();
  }

  private void endStop() {
    boolean wasStopped = stopped;
    stopped = false;
    recalled = agent >= 0 && progress.isRetired(agent);
    if (wasStopped && report == null) {
      halt(UNHEARD);
    }
    shortfall = Optional.empty();
    haltedSince = Double.NaN;
    pause.endByOperator();
  }

  private void finishStop() {
    List<Step> base = agent < 0 ? List.of() : progress.itinerary(agent).base();
    if (!isHalted() || report == null || !report.idle() || base.isEmpty() || base.get(0).isMove()) {
      throw new InvalidInputException(
          "robot \""
              + name
              + "\" is not halted at a stop that it has broken off; if it is at one, stop it first");
    }
    progress.done(agent, progress.itinerary(agent).done() + 1);
    dropEarlierItineraries();
  }

  /** Returns the trouble, if the report cannot be true. */
  private String bookProgress(RobotReport latest) {
    if (latest.done() > progress.itinerary(agent).released()) {
      return "it reports steps that were never released to it";
    }
    progress.done(agent, latest.done());
    if (latest.condition() != RobotReport.Condition.SILENT) {
      latest.charge().ifPresent(charge -> progress.setCharge(agent, charge));
    }
    if (latest.idle() && !offPath && latest.condition() != RobotReport.Condition.LOST) {
      // A robot that has lost its order cannot say how far it came, but its place does.
      Itinerary own = progress.itinerary(agent);
      locator
          .of(latest)
          .ifPresent(
              position -> progress.done(agent, own.done() + locator.movesBefore(position, own)));
    }
    return "";
  }

  /** A robot that goes back into space that another was given is off its path. */
  private void bookShare(RobotReport latest) {
    Itinerary own = progress.itinerary(agent);
    if (own.base().isEmpty() || !own.base().get(0).isMove()) {
      return;
    }
    Step move = own.base().get(0);
    Optional<Position> position = latest.position();
    double share = position.filter(at -> !offPath).map(at -> locator.shareOf(at, move)).orElse(0.0);
    double givenUp = progress.moved(agent, own.done(), share);
    if (position.filter(at -> locator.isBehind(at, move, givenUp)).isPresent()) {
      setOffPath(true, position);
    }
  }

  /** Returns what keeps the robot from being placed where it stands. */
  private String place(RobotReport latest, boolean placed) {
    boolean retired = agent >= 0 && progress.isRetired(agent);
    if (retired && !recalled) {
      return "it is retired; resume it to bring it back";
    }
    OptionalInt vertex = locator.vertexOf(latest);
    if (vertex.isEmpty() || (placed && !latest.idle())) {
      return placed ? locator.describeOffPath(latest) : locator.describeOffVertices(latest);
    }
    if (!latest.idle()) {
      return "it has not come to a stop";
    }
    try {
      if (agent < 0 || retired) {
        agent = site.addAgent(joining(latest, vertex.getAsInt()));
        recalled = false;
      } else {
        halt(isHalted() ? reason : "it was moved");
        progress.place(agent, vertex.getAsInt());
        dropEarlierItineraries();
      }
      setOffPath(false, Optional.empty());
      return "";
    } catch (InvalidInputException e) {
      if (placed) {
        // It is known to be elsewhere, and the robot in its way may be waiting for this space.
        progress.free(agent);
        dropEarlierItineraries();
      }
      return "it cannot be placed: " + e.getMessage();
    }
  }

  private Agent joining(RobotReport latest, int vertex) {
    Agent typed = new Agent(name, vertex).withType(latest.type());
    return fleet.type(latest.type()).battery().isPresent()
        ? typed.withCharge(latest.charge().orElse(1))
        : typed;
  }

  /** An idle robot keeps only the edge that it may stand on, or the stop that it may have begun. */
  private void takeBack(RobotReport latest) {
    Itinerary own = progress.itinerary(agent);
    if (own.base().isEmpty()) {
      return;
    }
    Step first = own.base().get(0);
    if (first.isStop()) {
      progress.interrupt(agent);
      return;
    }
    if (!provesPlace(latest, own)) {
      return;
    }
    boolean wasSent = gate.map(open -> open.known() > own.done()).orElse(true);
    long kept = own.done() + (first.isMove() && wasSent && locator.mayBeOn(latest, first) ? 1 : 0);
    if (kept < own.released()) {
      gate.ifPresent(open -> open.setKnown(kept));
      progress.takeBack(agent, kept);
      dropEarlierItineraries();
    }
  }

  /** A robot that has no position proves its place by a count of steps that it has not lost. */
  private boolean provesPlace(RobotReport latest, Itinerary own) {
    return latest.condition() != RobotReport.Condition.LOST
        && (locator.of(latest).isPresent() || latest.done() >= own.done());
  }

  private void free() {
    if (report != null
        && report.condition() != RobotReport.Condition.SILENT
        && report.condition() != RobotReport.Condition.LOST) {
      throw new InvalidInputException(
          "robot \""
              + name
              + "\" is still reporting; only the space of a robot that is silent or lost can be freed");
    }
    halt(FREED);
    report = null;
    stray = Optional.empty();
    gate.ifPresent(ResourceGate::endWatch);
    if (agent >= 0) {
      progress.free(agent);
      dropEarlierItineraries();
    }
  }

  private void halt(String cause) {
    link.hold(name);
    gate.ifPresent(ResourceGate::close);
    if (!isHalted() && agent >= 0) {
      haltedSince = Double.NaN;
      beforeHalt.run();
    }
    reason = cause;
    if (agent >= 0 && stopped) {
      progress.stop(agent, cause);
    } else if (agent >= 0) {
      progress.halt(agent, cause);
    }
  }

  private void resume() {
    if (isHalted()) {
      progress.resume(agent);
      reason = "";
      // Its job may have been cancelled while it was halted.
      firstValid = itineraries.latest(agent);
      send();
    }
  }

  private void send() {
    if (!isHalted()
        && !fleetPaused
        && stoppedFor.isEmpty()
        && stored != null
        && stored.sequence() >= firstValid) {
      Itinerary own = stored.itinerary();
      Set<Integer> numbers =
          Stream.concat(own.base().stream(), own.horizon().stream())
              .filter(Step::isStop)
              .map(Step::task)
              .collect(Collectors.toSet());
      jobs.keySet().retainAll(numbers);
      numbers.forEach(
          number ->
              jobs.computeIfAbsent(
                  number, key -> progress.task(key).map(Job.class::cast).orElse(null)));
      link.setJobs(name, Map.copyOf(jobs));
      link.send(name, gate.map(open -> open.pass(own)).orElse(own));
    }
  }

  private void dropEarlierItineraries() {
    firstValid = itineraries.latest(agent);
    stay.clear();
  }
}
