package org.cplp.dispatch.internal.mission;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.ChargerVisit;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.Windows;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Traffic;

/**
 * Sends robots to charge before they run low. Each charger has a queue, and only its first robot
 * drives onto it. A robot that has nearly used up its spare charge moves to the front.
 */
final class ChargerQueues {
  /** The typical moves that a robot keeps in hand for being pushed aside, and for queueing. */
  private static final double SPARE_MOVES = 24;

  // The bounds of that as a share of the battery.
  private static final double LEAST_SPARE = 0.08;
  private static final double MOST_SPARE = 0.25;

  /**
   * A robot in a queue is pushed about for this share of its wait. So it sets off sooner when
   * queues are long.
   */
  private static final double PUSHED_SHARE = 0.15;

  private static final double MOST_SPARE_FOR_QUEUES = 0.25;

  /** A first robot that comes no nearer for this many typical moves lets the second go ahead. */
  private static final double HELD_UP = 8;

  /**
   * The most typical moves of charging that are committed at once. In between, the robot can make
   * way.
   */
  private static final double MOST_AT_ONCE = 20;

  /** The typical moves that a charger loses when one robot leaves and the next comes. */
  private static final double CHANGE_OVER = 4;

  /** An idle robot that comes no nearer to its charger for this many typical moves gives it up. */
  private static final double PATIENCE = 30;

  /** A charge that falls short by less than this is reached. */
  private static final double ROUNDING = 1e-6;

  private static final class Booking {
    final int agent;
    final int charger;
    final double level;

    /** Whether the robot could do without it. */
    final boolean isTopUp;

    boolean isUrgent;

    /** The dwell of the goal that takes it to the charger. It is fixed, so that the goal lasts. */
    double dwell = Double.NaN;

    Booking(int agent, ChargerVisit visit, boolean isTopUp) {
      this.agent = agent;
      charger = visit.charger();
      level = visit.level();
      this.isTopUp = isTopUp;
    }
  }

  private final Round round;
  private final Traffic traffic;
  private final Windows windows;
  private final Doorways doorways;
  private final List<Integer> chargers;
  private final Map<Integer, Booking> bookings = new HashMap<>();

  /** By charger in the first layer. None is empty. */
  private final Map<Integer, List<Booking>> queues = new TreeMap<>();

  /** For how long a charger is booked, on average. */
  private double usualWait;

  /** By agent, the stops that its charge was last held against. */
  private final Map<Integer, List<Stop>> checked = new HashMap<>();

  ChargerQueues(Round round, Doorways doorways) {
    this.round = round;
    this.doorways = doorways;
    traffic = round.traffic();
    windows = round.windows();
    chargers = traffic.network().roadmap().facilities().chargers();
  }

  /**
   * Returns what the agent must do to charge, or to leave a charger to another.
   *
   * @param stops what is left of its task; empty if it has none
   */
  Optional<Leg> legOf(int agent, List<Stop> stops) {
    if (traffic.typeOf(agent).battery().isPresent()) {
      review(agent, stops);
    }
    Booking booking = bookings.get(agent);
    if (booking != null) {
      return Optional.of(legOf(booking));
    }
    int vertex = traffic.endVertex(agent);
    return stops.isEmpty() && queues.containsKey(onSite(vertex))
        ? Optional.of(doorways.waitClearOf(agent, vertex))
        : Optional.empty();
  }

  /**
   * Lets a robot go first that cannot get out of the way, or that is not held up as the first is.
   */
  void reorder() {
    usualWait =
        queues.values().stream().mapToDouble(this::secondsFor).filter(Double::isFinite).sum()
            / Math.max(1, chargers.size());
    for (List<Booking> queue : queues.values()) {
      Booking first = queue.get(0);
      if (queue.size() > 1 && !isThere(first)) {
        Booking next =
            queue.stream()
                .filter(booking -> isThere(booking) || booking.isUrgent)
                .min(
                    Comparator.comparingDouble(booking -> metresTo(booking.agent, booking.charger)))
                .orElse(first);
        if (next.equals(first)
            && !first.isUrgent
            && windows.stalledFor(first.agent) > HELD_UP * windows.moveSeconds()) {
          next = queue.get(1);
        }
        queue.remove(next);
        queue.add(0, next);
      }
    }
  }

  /** Gives up the agent's place in a queue. */
  void cancel(int agent) {
    checked.remove(agent);
    Booking booking = bookings.remove(agent);
    if (booking != null) {
      List<Booking> queue = queueOf(booking);
      queue.remove(booking);
      if (queue.isEmpty()) {
        queues.remove(onSite(booking.charger));
      }
    }
  }

  private void review(int agent, List<Stop> stops) {
    Booking booking = bookings.get(agent);
    if (booking != null && isOver(booking, stops)) {

      cancel(agent);
      booking = null;
    }
    boolean hasNewStops = !stops.equals(checked.put(agent, List.copyOf(stops)));
    if (booking == null) {
      if ((hasNewStops && !stops.isEmpty()) || isLow(agent, stops.isEmpty() ? 1 : 0.5)) {
        needOf(agent, stops).ifPresent(visit -> book(new Booking(agent, visit, false)));
      }
      if (stops.isEmpty() && !bookings.containsKey(agent)) {
        topUp(agent);
      }
    } else if (hasNewStops && !stops.isEmpty()) {
      keepIfNeeded(booking, stops);
    } else if (!isThere(booking) && isRunningOut(booking)) {
      hurry(booking);
    }
  }

  private boolean isOver(Booking booking, List<Stop> stops) {
    int agent = booking.agent;
    return (isThere(booking) && isAboutFree(agent) && chargeOf(agent) >= booking.level - ROUNDING)
        || doorways.secondsTo(agent, booking.charger) == Double.POSITIVE_INFINITY
        || (booking.isTopUp && (!stops.isEmpty() || queueOf(booking).size() > 1))
        || (stops.isEmpty() && windows.stalledFor(agent) > PATIENCE * windows.moveSeconds());
  }

  /** A robot with a new task keeps its place in the queue, if it still needs that charger. */
  private void keepIfNeeded(Booking booking, List<Stop> stops) {
    int place = queueOf(booking).indexOf(booking);
    cancel(booking.agent);
    checked.put(booking.agent, List.copyOf(stops));
    needOf(booking.agent, stops)
        .ifPresent(
            visit ->
                book(
                    new Booking(booking.agent, visit, false),
                    visit.charger() == booking.charger ? place : Integer.MAX_VALUE));
  }

  private Optional<ChargerVisit> needOf(int agent, List<Stop> stops) {
    int vertex = traffic.endVertex(agent);
    Map<Integer, Double> booked = new HashMap<>();
    queues.forEach((charger, queue) -> booked.put(charger, secondsFor(queue)));
    return windows
        .chargingBefore(
            agent,
            stops.isEmpty() ? List.of(new Stop(vertex, 0)) : stops,
            spareMetres(agent),
            booked)
        .filter(visit -> visit.charger() != vertex || visit.level() > chargeOf(agent) + ROUNDING);
  }

  /** An idle robot tops up only where no other is waiting, and does not change floors for it. */
  private void topUp(int agent) {
    if (queues.size() == chargers.size() || chargeOf(agent) >= round.topUpBelow(agent) - ROUNDING) {
      return;
    }
    Roadmap roadmap = traffic.network().roadmap();
    int origin = traffic.endVertex(agent);
    chargers.stream()
        .filter(charger -> !queues.containsKey(charger))
        .map(charger -> traffic.vertexFor(agent, charger))
        .filter(
            charger ->
                roadmap.facilities().floor(charger) == roadmap.facilities().floor(origin)
                    && roadmap.zone(charger) == roadmap.zone(origin))
        .min(Comparator.comparingDouble(charger -> metresTo(agent, charger)))
        .filter(charger -> metresLeft(agent) - metresTo(agent, charger) > spareMetres(agent))
        .ifPresent(charger -> book(new Booking(agent, new ChargerVisit(charger, 1), true)));
  }

  /**
   * Returns whether the agent has less than this share of its spare, beyond what takes it to a
   * charger.
   */
  private boolean isLow(int agent, double share) {
    return metresLeft(agent) - traffic.network().reserveMetres(traffic.endVertex(agent))
        < share * spareMetres(agent);
  }

  private boolean isRunningOut(Booking booking) {
    double slack = metresLeft(booking.agent) - metresTo(booking.agent, booking.charger);
    return booking.isUrgent ? slack < 0 : slack < spareMetres(booking.agent) / 3;
  }

  /** Moves the robot to the nearest charger's queue, ahead of all that can wait. */
  private void hurry(Booking booking) {
    int agent = booking.agent;
    int nearest =
        chargers.stream()
            .map(charger -> traffic.vertexFor(agent, charger))
            .min(Comparator.comparingDouble(charger -> metresTo(agent, charger)))
            .orElseThrow();
    if (booking.isUrgent && nearest == booking.charger) {
      return;
    }
    cancel(agent);
    Booking urgent = new Booking(agent, new ChargerVisit(nearest, booking.level), false);
    urgent.isUrgent = true;
    book(
        urgent,
        (int)
            queues.getOrDefault(onSite(nearest), List.of()).stream()
                .takeWhile(other -> other.isUrgent || isThere(other))
                .count());
  }

  private void book(Booking booking) {
    book(booking, Integer.MAX_VALUE);
  }

  /** A robot that is on the charger already goes first. */
  private void book(Booking booking, int place) {
    bookings.put(booking.agent, booking);
    List<Booking> queue =
        queues.computeIfAbsent(onSite(booking.charger), charger -> new ArrayList<>());
    queue.add(isThere(booking) ? 0 : Math.min(place, queue.size()), booking);
  }

  private Leg legOf(Booking booking) {
    int agent = booking.agent;

    double dwell = Math.min(MOST_AT_ONCE * windows.moveSeconds(), secondsToCharge(booking));
    if (isThere(booking)) {
      booking.dwell = Double.NaN;
      return isAboutFree(agent) ? Leg.to(booking.charger, dwell) : Leg.WAIT;
    }
    int ahead = queueOf(booking).indexOf(booking);
    boolean isFree = ahead == 0 && isVacantFor(booking);
    if (!isFree && doorways.isNear(agent, booking.charger, Math.max(0, ahead - 1))) {
      return doorways.waitClearOf(agent, booking.charger);
    }
    if (Double.isNaN(booking.dwell)) {
      booking.dwell = dwell;
    }
    return Leg.to(booking.charger, booking.dwell);
  }

  /** A robot that drove up to a charger before the last had left could lock that one in. */
  private boolean isVacantFor(Booking booking) {
    Reservations rests = traffic.rests();
    return IntStream.range(0, rests.count(booking.charger))
        .map(index -> rests.agent(booking.charger, index))
        .allMatch(other -> other == booking.agent || !isOnSameCharger(other, booking));
  }

  private boolean isOnSameCharger(int other, Booking booking) {
    return onSite(traffic.endVertex(other)) == onSite(booking.charger);
  }

  private double secondsFor(List<Booking> queue) {
    double seconds = 0;
    for (Booking booking : queue) {
      if (!booking.isTopUp) {
        double arrival =
            traffic.endTime(booking.agent)
                - traffic.start()
                + doorways.secondsTo(booking.agent, booking.charger);
        seconds =
            Math.max(seconds, arrival)
                + secondsToCharge(booking)
                + CHANGE_OVER * windows.moveSeconds();
      }
    }
    return seconds;
  }

  private double secondsToCharge(Booking booking) {
    Battery battery = batteryOf(booking.agent);
    double arriving =
        chargeOf(booking.agent) - metresTo(booking.agent, booking.charger) / battery.range();
    return Math.max(0, booking.level - Math.max(0, arriving)) * battery.chargeSeconds();
  }

  private double spareMetres(int agent) {
    double range = batteryOf(agent).range();
    double metres = SPARE_MOVES * windows.moveSeconds() * traffic.typeOf(agent).speed();
    return Math.max(LEAST_SPARE * range, Math.min(MOST_SPARE * range, metres))
        + Math.min(
            MOST_SPARE_FOR_QUEUES * range,
            PUSHED_SHARE * usualWait * traffic.typeOf(agent).speed());
  }

  private double metresTo(int agent, int charger) {
    return traffic.travelTimes().metresTo(charger).time(traffic.endVertex(agent));
  }

  private double metresLeft(int agent) {
    return chargeOf(agent) * batteryOf(agent).range();
  }

  private double chargeOf(int agent) {
    return traffic.charge(agent, traffic.endTime(agent));
  }

  private Battery batteryOf(int agent) {
    return traffic.typeOf(agent).battery().orElseThrow();
  }

  /** Until then its charge is only planned, and a revision may cut its stay short. */
  private boolean isAboutFree(int agent) {
    return traffic.endTime(agent) < traffic.start() + CHANGE_OVER * windows.moveSeconds();
  }

  private boolean isThere(Booking booking) {
    return traffic.endVertex(booking.agent) == booking.charger;
  }

  private List<Booking> queueOf(Booking booking) {
    return requireNonNull(queues.get(onSite(booking.charger)));
  }

  private int onSite(int vertex) {
    return traffic.network().roadmap().inLayer(0, vertex);
  }
}
