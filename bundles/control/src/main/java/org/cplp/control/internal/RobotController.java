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

  private boolean stopped;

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

  RobotController(
      String name,
      Site site,
      RobotLink link,
      RobotLocator locator,
      StoredItineraries itineraries,
      Optional<ResourceGate> gate) {
    this.gate = gate;
    fleet = locator.clearance().fleet();
    this.name = name;
    this.site = site;
    this.link = link;
    this.locator = locator;
    this.itineraries = itineraries;
    progress = site.progress();
  }

  /** Takes over a robot that the site knows from before. */
  void awaitReport(int number) {
    agent = number;
    Itinerary own = progress.itinerary(agent);
    stopped = own.stopped();
    gate.ifPresent(open -> open.setKnown(own.released()));
    link.remind(name, own);
    halt(stopped || !own.onFloor() ? own.halt() : UNHEARD);
  }

  void takeStored(StoredItineraries.Heard heard, double now) {
    if (agent >= 0 && heard.agent() > agent) {
      // The name has passed from a retired robot to one that was added.
      reason = "";
      stopped = false;
      offPath = false;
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
    if (stopped || report.condition() != RobotReport.Condition.READY) {
      trouble = stopped ? STOPPED : report.detail();
    } else if (offPath) {
      trouble = place(report, placed);
    } else if (trouble.isEmpty()) {
      trouble = gate.map(open -> open.trouble(progress.itinerary(agent))).orElse("");
    }
    if (trouble.isEmpty()) {
      resume();
      return;
    }
    halt(trouble);
    boolean keepsSteps =
        report.condition() == RobotReport.Condition.SILENT
            || (report.condition() == RobotReport.Condition.PAUSED && !stopped && !offPath);
    if (!keepsSteps && !report.idle() && (agent >= 0 || stopped)) {
      link.cancel(name);
    } else if (placed && report.idle() && report.condition() != RobotReport.Condition.SILENT) {
      takeBack(report);
    }
  }

  void endWait(double now) {
    if (reason.isEmpty()) {
      stay.takeEnd(charge(), now).ifPresent(steps -> progress.done(agent, steps));
    }
  }

  /** Adds the doors and lifts that the robot needs. Returns false if that is not known yet. */
  boolean addNeeds(List<Resource> released, List<Resource> soon) {
    if (stored != null) {
      ResourceGate own = gate.orElseThrow();
      released.addAll(
          own.released(stored.itinerary(), !isHalted() && report != null && report.idle()));
      soon.addAll(own.soon(stored.itinerary()));
    }
    return stored != null || agent < 0;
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
      case PAUSE -> link.setPaused(name, true);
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
    return offPath && report != null ? locator.of(report) : Optional.empty();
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

  private void locate(RobotReport latest) {
    Itinerary own = agent < 0 ? null : progress.itinerary(agent);
    offPath =
        own == null
            || !own.onFloor()
            || locator
                .of(latest)
                .filter(position -> locator.movesBefore(position, own.after(latest.done())) < 0)
                .isPresent();
  }

  private void endStop() {
    boolean wasStopped = stopped;
    stopped = false;
    recalled = agent >= 0 && progress.isRetired(agent);
    if (wasStopped && report == null) {
      halt(UNHEARD);
    }
    link.setPaused(name, false);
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
    if (latest.idle() && !offPath) {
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
    offPath |= position.filter(at -> locator.isBehind(at, move, givenUp)).isPresent();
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
      offPath = false;
      return "";
    } catch (InvalidInputException e) {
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
    boolean wasSent = gate.map(open -> open.known() > own.done()).orElse(true);
    long kept = own.done() + (first.isMove() && wasSent && locator.mayBeOn(latest, first) ? 1 : 0);
    if (kept < own.released()) {
      gate.ifPresent(open -> open.setKnown(kept));
      progress.takeBack(agent, kept);
      dropEarlierItineraries();
    }
  }

  private void free() {
    if (report != null && report.condition() != RobotReport.Condition.SILENT) {
      throw new InvalidInputException(
          "robot \"" + name + "\" is still reporting; only a silent robot's space can be freed");
    }
    halt(FREED);
    report = null;
    if (agent >= 0) {
      progress.free(agent);
      dropEarlierItineraries();
    }
  }

  private void halt(String cause) {
    link.hold(name);
    gate.ifPresent(ResourceGate::close);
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
    if (!isHalted() && stored != null && stored.sequence() >= firstValid) {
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
