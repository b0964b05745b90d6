package org.cplp.execution.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import java.util.OptionalInt;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Progress;
import org.cplp.api.execution.Step;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Site;
import org.jspecify.annotations.Nullable;

/** Keeps one robot and the site's picture of it in step. */
final class Minder {
  private static final String STOPPED = "an operator has stopped it";
  private static final String UNHEARD = "it has not reported since the service started";
  private static final String FREED =
      "an operator has freed its space, and it has not reported since";

  private final String name;
  private final Site site;
  private final Progress progress;
  private final RobotLink link;
  private final Whereabouts whereabouts;
  private final StoredItineraries itineraries;
  private int agent = -1;
  private @Nullable RobotReport report;
  private StoredItineraries.@Nullable Heard stored;

  /** Itineraries heard before this one hold steps that have been taken back. */
  private long firstValid;

  /** Why it gets no work; empty if it does. */
  private String reason = "";

  private boolean stopped;

  /** Whether it is anywhere but in the space that the site keeps for it. */
  private boolean astray;

  private long waitStep = -1;
  private double waitEnds = POSITIVE_INFINITY;

  Minder(
      String name,
      Site site,
      RobotLink link,
      Whereabouts whereabouts,
      StoredItineraries itineraries) {
    this.name = name;
    this.site = site;
    this.link = link;
    this.whereabouts = whereabouts;
    this.itineraries = itineraries;
    progress = site.progress();
  }

  /** Takes over a robot that the site knows from before. */
  void awaitReport(int number) {
    agent = number;
    Itinerary own = progress.itinerary(agent);
    stopped = own.halt().equals(STOPPED);
    halt(stopped || !own.onFloor() ? own.halt() : UNHEARD);
  }

  void takeStored(StoredItineraries.Heard heard, double now) {
    agent = heard.agent();
    stored = heard;
    Itinerary own = heard.itinerary();
    if (heard.sequence() >= firstValid
        && waitStep != own.done()
        && !own.base().isEmpty()
        && own.base().get(0).kind() == Step.Kind.WAIT) {
      waitStep = own.done();
      waitEnds = now + own.base().get(0).duration();
    }
    send();
  }

  void takeReport(RobotReport latest) {
    if (report == null && latest.condition() == RobotReport.Condition.SILENT && agent >= 0) {
      return;
    }
    report = latest;
    Itinerary own = agent < 0 ? null : progress.itinerary(agent);
    astray =
        own == null
            || !own.onFloor()
            || whereabouts
                .of(latest)
                .filter(position -> whereabouts.movesBefore(position, own.after(latest.done())) < 0)
                .isPresent();
  }

  /** Acts on the last report. */
  void steer() {
    if (report == null) {
      return;
    }
    boolean placed = agent >= 0 && progress.itinerary(agent).onFloor();
    String trouble = placed ? bookProgress(report) : "";
    if (stopped || report.condition() != RobotReport.Condition.READY) {
      trouble = stopped ? STOPPED : report.detail();
    } else if (astray) {
      trouble = place(report, placed);
    }
    if (trouble.isEmpty()) {
      resume();
      return;
    }
    halt(trouble);
    boolean keepsSteps =
        report.condition() == RobotReport.Condition.SILENT
            || (report.condition() == RobotReport.Condition.PAUSED && !stopped && !astray);
    if (!keepsSteps && !report.idle() && (agent >= 0 || stopped)) {
      link.cancel(name);
    } else if (!keepsSteps && placed) {
      takeBack(report);
    }
  }

  void endWait(double now) {
    if (now >= waitEnds && reason.isEmpty()) {
      waitEnds = POSITIVE_INFINITY;
      progress.done(agent, waitStep + 1);
    }
  }

  void obey(RobotControl.Command command) {
    switch (command) {
      case PAUSE -> link.setPaused(name, true);
      case STOP -> {
        stopped = true;
        halt(STOPPED);
      }
      case RESUME -> {
        if (stopped && report == null) {
          halt(UNHEARD);
        }
        stopped = false;
        link.setPaused(name, false);
      }
      case FREE -> free();
    }
    steer();
  }

  boolean isTroubled() {
    return !reason.isEmpty();
  }

  Optional<Position> obstacle() {
    return astray && report != null ? whereabouts.of(report) : Optional.empty();
  }

  RobotControl.RobotStatus status() {
    Optional<Itinerary> own = Optional.ofNullable(stored).map(StoredItineraries.Heard::itinerary);
    return new RobotControl.RobotStatus(
        name,
        reason.isEmpty() ? own.map(Itinerary::halt).orElse("") : reason,
        Optional.ofNullable(report).flatMap(whereabouts::of),
        own);
  }

  /** Returns the trouble, if the report cannot be true. */
  private String bookProgress(RobotReport latest) {
    if (latest.done() > progress.itinerary(agent).released()) {
      return "it reports steps that were never released to it";
    }
    progress.done(agent, latest.done());
    if (latest.idle() && !astray) {
      // A robot that has lost its order cannot say how far it came, but its place does.
      Itinerary own = progress.itinerary(agent);
      whereabouts
          .of(latest)
          .ifPresent(
              position ->
                  progress.done(agent, own.done() + whereabouts.movesBefore(position, own)));
    }
    return "";
  }

  /** Returns what keeps the robot from being placed where it stands. */
  private String place(RobotReport latest, boolean placed) {
    OptionalInt vertex = whereabouts.vertexOf(latest);
    if (vertex.isEmpty() || (placed && !latest.idle())) {
      return whereabouts.describe(latest, placed ? "its released path" : "every vertex");
    }
    if (!latest.idle()) {
      return "it has not come to a stop";
    }
    try {
      if (agent < 0) {
        agent = site.addAgent(name, vertex.getAsInt());
      } else {
        halt(isTroubled() ? reason : "it was moved");
        progress.place(agent, vertex.getAsInt());
        dropEarlierItineraries();
      }
      astray = false;
      return "";
    } catch (InvalidInputException e) {
      return "it cannot be placed: " + e.getMessage();
    }
  }

  /** An idle robot keeps only the edge that it may be standing on. */
  private void takeBack(RobotReport latest) {
    Itinerary own = progress.itinerary(agent);
    boolean onEdge =
        !astray
            && !own.base().isEmpty()
            && own.base().get(0).isMove()
            && latest
                .position()
                .filter(position -> whereabouts.isAt(position, own.origin()))
                .isEmpty();
    long kept = own.done() + (onEdge ? 1 : 0);
    if (kept < own.released()) {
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
    reason = cause;
    if (agent >= 0) {
      progress.halt(agent, cause);
    }
  }

  private void resume() {
    if (isTroubled()) {
      progress.resume(agent);
      reason = "";
      send();
    }
  }

  private void send() {
    if (!isTroubled() && stored != null && stored.sequence() >= firstValid) {
      link.send(name, stored.itinerary());
    }
  }

  private void dropEarlierItineraries() {
    firstValid = itineraries.latest(agent);
    waitStep = -1;
    waitEnds = POSITIVE_INFINITY;
  }
}
