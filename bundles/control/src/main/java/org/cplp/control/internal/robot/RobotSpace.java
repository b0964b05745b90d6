package org.cplp.control.internal.robot;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Progress;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Site;
import org.cplp.control.internal.location.RobotLocator;

/** Keeps the space that the site holds for one robot in line with where the robot is. */
final class RobotSpace {
  private final String name;
  private final Site site;
  private final Progress progress;
  private final RobotLocator locator;

  /** Runs when released steps are no longer the robot's. */
  private final Runnable stepsVoided;

  private int agent = -1;

  /** Whether it is anywhere but in the space that the site keeps for it. */
  private boolean offPath;

  /** Where it last was, if that is outside its own space. */
  private Optional<Position> stray = Optional.empty();

  /** Whether an operator has asked for it back after it was retired. */
  private boolean recalled;

  /** Whether an operator has resumed it where it stands, outside its own space. */
  private boolean confirmed;

  RobotSpace(String name, Site site, RobotLocator locator, Runnable stepsVoided) {
    this.name = name;
    this.site = site;
    this.locator = locator;
    this.stepsVoided = stepsVoided;
    progress = site.progress();
  }

  /** Returns its number at the site, or -1 if it has never been placed. */
  int agent() {
    return agent;
  }

  boolean hasJoined() {
    return agent >= 0;
  }

  /** Returns whether the name has passed from a retired robot to one that was added. */
  boolean setAgent(int number) {
    boolean isSuccessor = hasJoined() && number > agent;
    if (isSuccessor) {
      setOffPath(false, Optional.empty());
    }
    agent = number;
    return isSuccessor;
  }

  Itinerary itinerary() {
    return progress.itinerary(agent);
  }

  boolean isPlaced() {
    return hasJoined() && itinerary().onFloor();
  }

  boolean isOffPath() {
    return offPath;
  }

  Optional<Position> stray() {
    return stray;
  }

  void recall() {
    confirmed = offPath;
    recalled = hasJoined() && progress.isRetired(agent);
  }

  /** A robot that cannot say where it is counts as where it was. */
  void locate(RobotReport report) {
    Itinerary own = hasJoined() ? itinerary() : null;
    Optional<Position> position =
        locator.of(report).or(() -> stray.filter(last -> isUnlocated(report)));
    setOffPath(
        own == null
            || !own.onFloor()
            || position
                .filter(at -> locator.movesBefore(at, own.after(report.done())) < 0)
                .isPresent(),
        position);
  }

  /** Books the steps that a placed robot has done. Returns false if the report cannot be true. */
  boolean bookProgress(RobotReport report) {
    if (report.done() > itinerary().released()) {
      return false;
    }
    progress.done(agent, report.done());
    if (report.condition() != RobotReport.Condition.SILENT) {
      report.charge().ifPresent(charge -> progress.setCharge(agent, charge));
    }
    if (report.idle() && !offPath && report.condition() != RobotReport.Condition.LOST) {
      // A robot that has lost its order cannot say how far it came, but its place does.
      Itinerary own = itinerary();
      locator
          .of(report)
          .ifPresent(
              position -> progress.done(agent, own.done() + locator.movesBefore(position, own)));
    }
    return true;
  }

  /** A robot that goes back into space that another was given is off its path. */
  void bookShare(RobotReport report) {
    Itinerary own = itinerary();
    if (own.base().isEmpty() || !own.base().get(0).isMove()) {
      return;
    }
    Step move = own.base().get(0);
    Optional<Position> position = report.position();
    double share = position.filter(at -> !offPath).map(at -> locator.shareOf(at, move)).orElse(0.0);
    double givenUp = progress.moved(agent, own.done(), share);
    if (position.filter(at -> locator.isBehind(at, move, givenUp)).isPresent()) {
      setOffPath(true, position);
    }
  }

  /**
   * Places a robot that is off its path on the vertex or the lane where it stands, or returns why
   * not. It can join only on a vertex.
   *
   * @param fleetPaused whether an operator has yet to let the fleet go. Only then, or on an
   *     operator's word, is it placed on a lane: it may only be reaching into a station
   * @param halt makes sure that the site has halted it, as it must before a robot is moved
   */
  Optional<String> place(RobotReport report, boolean fleetPaused, Runnable halt) {
    boolean placed = isPlaced();
    boolean retired = hasJoined() && progress.isRetired(agent);
    if (retired && !recalled) {
      return Optional.of("it is retired; resume it to bring it back");
    }
    OptionalInt vertex = locator.vertexOf(report);
    boolean joins = !hasJoined() || retired;
    OptionalInt edge =
        vertex.isEmpty() && !joins && (fleetPaused || confirmed)
            ? locator.edgeOf(report)
            : OptionalInt.empty();
    if ((vertex.isEmpty() && edge.isEmpty()) || (placed && !report.idle())) {
      return Optional.of(
          placed ? locator.describeOffPath(report) : locator.describeOffVertices(report));
    }
    if (!report.idle()) {
      return Optional.of("it has not come to a stop");
    }
    if (joins && locator.roadmap().facilities().liftAt(vertex.getAsInt()) >= 0) {
      return Optional.of(
          "it stands in a lift, where no robot can join the site; drive it out onto a vertex");
    }
    try {
      if (joins) {
        agent = site.addAgent(joining(report, vertex.getAsInt()));
        recalled = false;
      } else {
        halt.run();
        vertex.ifPresentOrElse(
            at -> progress.place(agent, at), () -> progress.placeOnEdge(agent, edge.getAsInt()));
        stepsVoided.run();
      }
      setOffPath(false, Optional.empty());
      return Optional.empty();
    } catch (InvalidInputException e) {
      // It is known to be elsewhere, and the robot in its way may be waiting for this space. A move
      // that it still holds may be all that keeps a follower away from it.
      if (placed && itinerary().base().stream().noneMatch(Step::isMove)) {
        progress.free(agent);
        stepsVoided.run();
      }
      return Optional.of("it cannot be placed: " + e.getMessage());
    }
  }

  /**
   * An idle robot keeps only the edge that it may stand on, or the stop that it may have begun.
   *
   * @param sent how many steps in all may have reached the robot
   * @return how many it keeps in all, if any were taken back
   */
  OptionalLong takeBack(RobotReport report, long sent) {
    Itinerary own = itinerary();
    if (!own.onFloor() || own.base().isEmpty()) {
      return OptionalLong.empty();
    }
    Step first = own.base().get(0);
    if (first.isStop()) {
      progress.interrupt(agent);
      return OptionalLong.empty();
    }
    long kept =
        own.done()
            + (first.isMove() && sent > own.done() && locator.mayBeOn(report, first) ? 1 : 0);
    if (!provesPlace(report, own) || kept == own.released()) {
      return OptionalLong.empty();
    }
    progress.takeBack(agent, kept);
    stepsVoided.run();
    return OptionalLong.of(kept);
  }

  boolean isAtStop() {
    return hasJoined() && itinerary().base().stream().limit(1).anyMatch(step -> !step.isMove());
  }

  /** The stop that it stands at has been served by hand. */
  void finishStop() {
    progress.done(agent, itinerary().done() + 1);
    stepsVoided.run();
  }

  void free() {
    stray = Optional.empty();
    if (hasJoined()) {
      progress.free(agent);
      stepsVoided.run();
    }
  }

  static boolean isUnlocated(RobotReport report) {
    return report.condition() == RobotReport.Condition.LOST
        || report.condition() == RobotReport.Condition.SILENT;
  }

  /** A robot that has no position proves its place by a count of steps that it has not lost. */
  private boolean provesPlace(RobotReport report, Itinerary own) {
    return !isUnlocated(report) && (locator.of(report).isPresent() || report.done() >= own.done());
  }

  private void setOffPath(boolean off, Optional<Position> position) {
    offPath = off;
    confirmed &= off;
    stray = position.filter(at -> off);
  }

  private Agent joining(RobotReport report, int vertex) {
    Agent typed = new Agent(name, vertex).withType(report.type());
    return locator.fleet().type(report.type()).battery().isPresent()
        ? typed.withCharge(report.charge().orElse(1))
        : typed;
  }
}
