package org.cplp.control.internal.resource;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.driver.Resource;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;

/**
 * Keeps one robot's released steps from it until their doors and lifts are ready, and watches those
 * until it is through.
 */
public final class ResourceGate {
  private final String robot;
  private final ResourceKeeper keeper;

  /** The steps before this one have passed, since the robot was last held. */
  private long passed;

  /** The steps before this one may have reached the robot at some time. */
  private long known;

  /** The robot may be driving the steps before this one, or may yet set off on them. */
  private long watched;

  public ResourceGate(String robot, ResourceKeeper keeper) {
    this.robot = robot;
    this.keeper = keeper;
  }

  /** Returns the itinerary with the steps that must still wait in its horizon. */
  public Itinerary pass(Itinerary own) {
    passed = Math.min(Math.max(passed, own.done()), own.released());
    while (passed < own.released() && needsOf(own, passed).stream().allMatch(keeper::isReady)) {
      passed++;
    }
    known = Math.max(known, passed);
    watched = Math.max(watched, passed);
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
  public Optional<Resource> awaited(Itinerary own) {
    return own.base().isEmpty() || passed > own.done()
        ? Optional.empty()
        : needsOf(own, own.done()).stream().filter(need -> !keeper.isReady(need)).findFirst();
  }

  /** Returns a door or lift that is not ready, although the robot may be driving toward it. */
  public Optional<Resource> withdrawn(Itinerary own) {
    // No robot is sent beyond a ride before that is done.
    return own.base().stream()
        .limit(Math.max(0, watched - own.done()))
        .takeWhile(step -> !keeper.needs.isRide(step))
        .flatMap(step -> keeper.needs.of(robot, step).stream())
        .filter(need -> !keeper.isReady(need))
        .findFirst();
  }

  /** The robot is known to have dropped its steps. */
  public void endWatch() {
    watched = 0;
  }

  public boolean canPassMore(Itinerary own) {
    long next = Math.max(passed, own.done());
    return next < own.released() && needsOf(own, next).stream().allMatch(keeper::isReady);
  }

  /** What the robot gets from now on is checked anew. */
  public void close() {
    passed = 0;
  }

  /** After a restart, the robot may hold all that was released. */
  public void assumeSent(long steps) {
    known = steps;
    watched = steps;
  }

  /** Says how many steps the robot may know of, after some were taken back. */
  public void setKnown(long steps) {
    known = steps;
  }

  public long known() {
    return known;
  }

  /** Returns why the robot cannot do its released steps, if that is so. */
  public Optional<String> trouble(Itinerary own) {
    return own.base().stream()
        .flatMap(step -> keeper.needs.of(robot, step).stream())
        .flatMap(need -> keeper.fault(need).stream())
        .findFirst()
        .map(fault -> "it cannot use " + fault);
  }

  /** Once a ride has begun it goes on, whatever the robot reports. */
  public void addNeeds(Itinerary own, boolean standsStill, DeviceNeeds needs) {
    boolean riding =
        !own.base().isEmpty() && needsOf(own, own.done()).stream().anyMatch(keeper::isHeld);
    Set<String> occupied =
        keeper.needs.at(robot, own.origin()).stream()
            .map(Resource::device)
            .collect(Collectors.toSet());
    for (Resource need : keeper.needs.released(robot, own, standsStill || riding)) {
      (occupied.contains(need.device()) ? needs.occupied() : needs.released()).add(need);
    }
    needs.soon().addAll(keeper.needs.soon(robot, own));
  }

  public void addNeeds(Position stray, double tolerance, DeviceNeeds needs) {
    needs.occupied().addAll(keeper.needs.at(robot, stray, tolerance));
  }

  private List<Resource> needsOf(Itinerary own, long step) {
    return keeper.needs.of(robot, own.base().get((int) (step - own.done())));
  }
}
