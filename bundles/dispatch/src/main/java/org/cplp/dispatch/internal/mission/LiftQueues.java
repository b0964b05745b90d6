package org.cplp.dispatch.internal.mission;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.cplp.api.model.Facilities;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * Gives each lift to one robot at a time. A robot joins the queue when it comes near, and waits
 * clear of the door until the lift is about to be there for it.
 */
final class LiftQueues {
  /**
   * A robot may be passed by those that come this many empty trips later, to spare the lift one.
   */
  private static final double EMPTY_TRIPS = 2;

  /** The typical moves that a robot takes to enter and to leave. */
  private static final double IN_AND_OUT = 4;

  private static final class Rider {
    final int agent;
    final int target;
    final int lift;
    final Ride ride;

    /** When it came near, less its task's head start; infinite until then. */
    double rank = Double.POSITIVE_INFINITY;

    Rider(int agent, int target, int lift, Ride ride) {
      this.agent = agent;
      this.target = target;
      this.lift = lift;
      this.ride = ride;
    }
  }

  private final Traffic traffic;
  private final double moveSeconds;
  private final Doorways doorways;
  private final Facilities facilities;
  private final Map<Integer, Rider> riders = new TreeMap<>();

  // By lift: whose turn it is, and how many others have come near it.
  private final Map<Integer, Rider> turns = new HashMap<>();
  private final int[] waiting;

  /** The agents whose way to their target needs no lift, with that target. */
  private final Map<Integer, Integer> withoutLift = new HashMap<>();

  LiftQueues(Traffic traffic, double moveSeconds, Doorways doorways) {
    this.traffic = traffic;
    this.moveSeconds = moveSeconds;
    this.doorways = doorways;
    facilities = traffic.network().roadmap().facilities();
    waiting = new int[facilities.lifts().size()];
  }

  /** Ends the turns of the robots whose rides are committed, and passes the lifts on. */
  void passTurns() {
    List.copyOf(riders.values()).stream()
        .filter(this::hasLeft)
        .forEach(rider -> cancel(rider.agent));
    for (int lift = 0; lift < waiting.length; lift++) {
      int number = lift;
      List<Rider> queue =
          riders.values().stream()
              .filter(rider -> rider.lift == number && rider.rank < Double.POSITIVE_INFINITY)
              .toList();
      waiting[lift] = queue.size();
      Rider present = turns.get(lift);
      // Until the lift is about to be there, a more urgent robot may still take the turn.
      if (present == null || !isDue(present)) {
        double first = queue.stream().mapToDouble(this::freeAt).min().orElse(0);
        queue.stream()
            .min(
                Comparator.comparingDouble(
                    rider -> rider.rank + EMPTY_TRIPS * (freeAt(rider) - first)))
            .ifPresent(rider -> turns.put(number, rider));
      }
    }
  }

  /**
   * Returns what the agent must do to get to the target's floor.
   *
   * @param headStart the seconds that its task is credited with
   */
  Optional<Leg> legOf(int agent, int target, double headStart) {
    Rider rider = riders.get(agent);
    if (rider == null || rider.target != target) {
      rider = choose(agent, target, rider);
    }
    if (rider == null) {
      return Optional.empty();
    }
    Ride ride = rider.ride;
    if (rider.equals(turns.get(rider.lift)) && isDue(rider)) {
      return Optional.of(Leg.to(ride.exit(), 0));
    }
    if (!doorways.isNear(agent, ride.door(), Math.max(0, waiting[rider.lift] - 1))) {
      return Optional.of(Leg.to(ride.door(), 0));
    }
    rider.rank = Math.min(rider.rank, traffic.start() - headStart);
    return Optional.of(doorways.waitClearOf(agent, ride.door()));
  }

  /** Gives up the agent's place in a queue. */
  void cancel(int agent) {
    withoutLift.remove(agent);
    Rider rider = riders.remove(agent);
    if (rider != null) {
      turns.remove(rider.lift, rider);
    }
  }

  /**
   * Chooses the lift that gets the agent there first. It keeps its place in the same lift's queue.
   */
  private @Nullable Rider choose(int agent, int target, @Nullable Rider old) {
    int origin = traffic.endVertex(agent);
    if (Objects.equals(withoutLift.get(agent), target)) {
      return null;
    }
    cancel(agent);
    if (facilities.floor(origin) == facilities.floor(target) || facilities.liftAt(origin) >= 0) {
      return null;
    }
    List<Ride> rides = Ride.toward(traffic, agent, target);
    double quickest = doorways.secondsTo(agent, target);
    if (rides.stream()
        .noneMatch(
            ride ->
                ride.seconds()
                    <= quickest
                        + IN_AND_OUT * moveSeconds
                        + traffic.typeOf(agent).halfTurnSeconds())) {
      withoutLift.put(agent, target);
      return null;
    }
    Ride ride =
        rides.stream()
            .min(Comparator.comparingDouble(one -> one.seconds() + queueSeconds(one)))
            .orElseThrow();
    Rider rider = new Rider(agent, target, facilities.liftAt(ride.cabin()), ride);
    rider.rank = old != null && old.lift == rider.lift ? old.rank : rider.rank;
    riders.put(agent, rider);
    return rider;
  }

  private double queueSeconds(Ride ride) {
    int lift = facilities.liftAt(ride.cabin());
    return riders.values().stream().filter(rider -> rider.lift == lift).count()
        * (facilities.lifts().get(lift).secondsPerFloor() + IN_AND_OUT * moveSeconds);
  }

  /** Also holds if a closed lane has cut the robot off from its ride. */
  private boolean hasLeft(Rider rider) {
    return facilities.floor(traffic.endVertex(rider.agent)) != facilities.floor(rider.ride.cabin())
        || doorways.secondsTo(rider.agent, rider.ride.door())
                + doorways.secondsTo(rider.agent, rider.ride.exit())
            == Double.POSITIVE_INFINITY;
  }

  /** Returns whether the lift can be there by the time that the robot is at its door. */
  private boolean isDue(Rider rider) {
    return freeAt(rider)
        <= traffic.endTime(rider.agent) + doorways.secondsTo(rider.agent, rider.ride.cabin());
  }

  /** Returns when the lift can be there for the robot, after all the rides that are committed. */
  private double freeAt(Rider rider) {
    int cabin = rider.ride.cabin();
    Reservations moves = traffic.moves();
    double free = Math.max(traffic.start(), traffic.liftReadyAt(rider.agent, cabin));
    for (int i = 0; i < moves.count(cabin); i++) {
      if (moves.agent(cabin, i) != rider.agent
          && moves.until(cabin, i) < Double.POSITIVE_INFINITY) {
        free = Math.max(free, moves.until(cabin, i));
      }
    }
    return free;
  }
}
