package org.cplp.control.internal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cplp.api.driver.Resource;
import org.cplp.api.execution.Itinerary;

/** Keeps one robot's released steps from it until their doors and lifts are ready. */
final class ResourceGate {
  private final String robot;
  private final ResourceKeeper keeper;

  /** The steps before this one have passed, since the robot was last held. */
  private long passed;

  /** The steps before this one may have reached the robot at some time. */
  private long known;

  ResourceGate(String robot, ResourceKeeper keeper) {
    this.robot = robot;
    this.keeper = keeper;
  }

  /** Returns the itinerary with the steps that must still wait in its horizon. */
  Itinerary pass(Itinerary own) {
    passed = Math.min(Math.max(passed, own.done()), own.released());
    while (passed < own.released() && needsOf(own, passed).stream().allMatch(keeper::isReady)) {
      passed++;
    }
    known = Math.max(known, passed);
    int count = (int) (passed - own.done());
    return new Itinerary(
        own.done(),
        own.origin(),
        own.onFloor(),
        own.base().subList(0, count),
        Stream.concat(own.base().stream().skip(count), own.horizon().stream()).toList(),
        own.halt(),
        own.stopped());
  }

  /** Returns the door or lift that keeps the robot from its first step. */
  Optional<Resource> awaited(Itinerary own) {
    return own.base().isEmpty() || passed > own.done()
        ? Optional.empty()
        : needsOf(own, own.done()).stream().filter(need -> !keeper.isReady(need)).findFirst();
  }

  boolean canPassMore(Itinerary own) {
    long next = Math.max(passed, own.done());
    return next < own.released() && needsOf(own, next).stream().allMatch(keeper::isReady);
  }

  /** What the robot gets from now on is checked anew. */
  void close() {
    passed = 0;
  }

  /** Says how many steps the robot may know of, after a restart or after some were taken back. */
  void setKnown(long steps) {
    known = steps;
  }

  long known() {
    return known;
  }

  /** Returns why the robot cannot do its released steps; empty if it can. */
  String trouble(Itinerary own) {
    return own.base().stream()
        .flatMap(step -> keeper.needs.of(robot, step).stream())
        .flatMap(need -> keeper.fault(need).stream())
        .findFirst()
        .map(fault -> "it cannot use " + fault)
        .orElse("");
  }

  /** Once a ride has begun it goes on, whatever the robot reports. */
  Collection<Resource> released(Itinerary own, boolean standsStill) {
    boolean riding =
        !own.base().isEmpty() && needsOf(own, own.done()).stream().anyMatch(keeper::isHeld);
    return keeper.needs.released(robot, own, standsStill || riding);
  }

  List<Resource> soon(Itinerary own) {
    return keeper.needs.soon(robot, own);
  }

  private List<Resource> needsOf(Itinerary own, long step) {
    return keeper.needs.of(robot, own.base().get((int) (step - own.done())));
  }
}
