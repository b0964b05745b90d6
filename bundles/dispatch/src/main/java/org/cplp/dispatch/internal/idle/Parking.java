package org.cplp.dispatch.internal.idle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.dispatch.Round;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;

/**
 * Sends idle agents to chargers when they are low, to parking places if they are to park, and off
 * the vertices where no one may wait.
 */
public final class Parking {
  /**
   * Agents could push each other off their places for ever, so each has this many tries between two
   * tasks.
   */
  private static final int MAX_TRIES = 6;

  private static final double RETRY_SECONDS = 10;

  /** An agent takes a charger from an idle one that has this much more charge. */
  private static final double NEEDIER_BY = 0.3;

  private final Round round;
  private final Traffic traffic;
  private final Facilities facilities;
  private final boolean parks;

  // Vertices of the site: its chargers, and those with its parking places.
  private final int[] chargers;
  private final int[] places;
  private final Set<Integer> due = new LinkedHashSet<>();

  /** The agents that have found no place, and look again when something has changed. */
  private final Set<Integer> placeless = new LinkedHashSet<>();

  private final Map<Integer, Integer> tries = new HashMap<>();
  private double nextRetry = Double.POSITIVE_INFINITY;

  private Parking(Round round) {
    this.round = round;
    traffic = round.traffic();
    facilities = traffic.network().roadmap().facilities();
    parks = round.idle() == Idle.PARK;
    Roadmap roadmap = traffic.network().roadmap();
    places =
        IntStream.range(0, roadmap.vertexCount() / roadmap.layers().size())
            .filter(vertex -> facilities.isCharger(vertex) || facilities.isParking(vertex))
            .toArray();
    chargers = Arrays.stream(places).filter(facilities::isCharger).toArray();
  }

  /** Is empty if the site gives idle agents nowhere to go. */
  public static Optional<Parking> of(Round round) {
    return round.traffic().network().roadmap().facilities().isEmpty()
        ? Optional.empty()
        : Optional.of(new Parking(round));
  }

  public void agentFreed(int agent) {
    due.add(agent);
  }

  /**
   * Takes note of a task that has been planned, or of a change to the floor. Places may have come
   * free.
   */
  public void siteChanged() {
    tries.clear();
    retryLater();
  }

  public double nextPlanningTime() {
    return due.isEmpty() ? Math.min(nextRetry, round.nextPlanEnd()) : traffic.start();
  }

  /**
   * Sends off the idle agents that are due.
   *
   * @param attempts gives the budget of one attempt, for as long as the call has any left
   */
  public void sendIdleAgents(IntPredicate awaitsOffer, Supplier<Optional<Budget>> attempts) {
    if (nextRetry <= traffic.start() + Conflicts.TOLERANCE) {
      nextRetry = Double.POSITIVE_INFINITY;
      due.addAll(placeless);
      placeless.clear();
    }
    Set<Integer> loaded = new HashSet<>();
    if (!due.isEmpty()) {
      round.carriedTasks().forEach(task -> loaded.add(task.boundAgent()));
    }
    for (int agent : List.copyOf(due)) {
      boolean wantsPlace = round.isFree(agent) && !loaded.contains(agent) && !isWellPlaced(agent);
      if (wantsPlace && awaitsOffer.test(agent)) {
        continue;
      }
      Optional<Budget> attempt = wantsPlace ? attempts.get() : Optional.empty();
      if (wantsPlace && attempt.isEmpty()) {
        return;
      }
      due.remove(agent);
      attempt.ifPresent(budget -> send(agent, budget));
    }
  }

  private void send(int agent, Budget budget) {
    int tried = tries.merge(agent, 1, Integer::sum);
    int place = tried > MAX_TRIES ? -1 : placeFor(agent);
    if (place < 0 || !round.sendTo(agent, place, budget).isPlanned()) {
      placeless.add(agent);
      if (tried < MAX_TRIES) {
        retryLater();
      }
    }
  }

  private void retryLater() {
    if (!placeless.isEmpty()) {
      nextRetry = Math.min(nextRetry, traffic.start() + RETRY_SECONDS);
    }
  }

  private boolean isLow(int agent) {
    return traffic.charge(agent, traffic.endTime(agent)) < round.topUpBelow(agent);
  }

  private boolean isWellPlaced(int agent) {
    int vertex = traffic.endVertex(agent);
    return facilities.isCharger(vertex)
        || (!isLow(agent) && (parks ? facilities.isParking(vertex) : !isInTheWay(vertex)));
  }

  private boolean isInTheWay(int vertex) {
    return !traffic.motion().mayRestAt(vertex) || facilities.liftAt(vertex) >= 0;
  }

  /**
   * Returns the nearest place of the kind that suits the agent best, or -1 if it has nothing to
   * gain.
   */
  private int placeFor(int agent) {
    int origin = traffic.endVertex(agent);
    boolean hasBattery = traffic.typeOf(agent).battery().isPresent();
    int place = isLow(agent) ? chargerFor(agent) : -1;
    if (place < 0 && parks && !facilities.isParking(origin)) {
      // Chargers are left to the robots that can use them, as far as the other places suffice.
      place =
          nearestOf(
              places,
              agent,
              vertex ->
                  facilities.isParking(vertex)
                      && (hasBattery || !facilities.isCharger(vertex))
                      && isVacant(vertex, agent));
      place = place >= 0 ? place : nearestOf(places, agent, vertex -> isVacant(vertex, agent));
    }
    return place < 0 && isInTheWay(origin)
        ? nearest(agent, vertex -> !traffic.network().roadmap().isBend(vertex))
        : place;
  }

  /** A mere top-up is not worth a lift, as long as the robot's own floor has a charger. */
  private int chargerFor(int agent) {
    int floor = facilities.floor(traffic.endVertex(agent));
    int zone = traffic.network().roadmap().zone(traffic.endVertex(agent));
    int[] near =
        Arrays.stream(chargers)
            .filter(
                vertex ->
                    facilities.floor(vertex) == floor
                        && traffic.network().roadmap().zone(traffic.vertexFor(agent, vertex))
                            == zone)
            .toArray();
    boolean isUrgent = traffic.charge(agent, traffic.endTime(agent)) < round.topUpBelow(agent) / 2;
    int[] tried = isUrgent || near.length == 0 ? chargers : near;
    int vacant = nearestOf(tried, agent, vertex -> isVacant(vertex, agent));
    return vacant >= 0
        ? vacant
        : nearestOf(tried, agent, vertex -> isLessNeededThere(vertex, agent));
  }

  /** Most robots find every place taken. Sifting first spares them a search of the whole site. */
  private int nearestOf(int[] siteVertices, int agent, IntPredicate suits) {
    Roadmap roadmap = traffic.network().roadmap();
    int origin = traffic.endVertex(agent);
    BitSet suited = new BitSet();
    for (int siteVertex : siteVertices) {
      int vertex = traffic.vertexFor(agent, siteVertex);
      if ((roadmap.zone(vertex) == roadmap.zone(origin) || isInTheWay(origin))
          && suits.test(vertex)) {
        suited.set(vertex);
      }
    }
    return suited.isEmpty() ? -1 : nearest(agent, suited::get);
  }

  private int nearest(int agent, IntPredicate suits) {
    Roadmap roadmap = traffic.network().roadmap();
    int origin = traffic.endVertex(agent);
    TimeField around = traffic.travelTimes().from(origin);
    int beyond = -1;
    for (int rank = 1; around.nearest(rank) >= 0; rank++) {
      int vertex = around.nearest(rank);
      if (suits.test(vertex)) {
        if (roadmap.zone(vertex) == roadmap.zone(origin)) {
          return vertex;
        }
        beyond = beyond < 0 ? vertex : beyond;
      }
    }
    // It goes where it cannot come back from only to get out of the way.
    return isInTheWay(origin) ? beyond : -1;
  }

  private boolean isVacant(int vertex, int agent) {
    return othersAt(vertex, agent).findAny().isEmpty();
  }

  private boolean isLessNeededThere(int charger, int agent) {
    double own = traffic.charge(agent, traffic.start());
    return othersAt(charger, agent)
        .allMatch(
            other ->
                round.isFree(other)
                    && (traffic.typeOf(other).battery().isEmpty()
                        || traffic.charge(other, traffic.start())
                            >= Math.max(own + NEEDIER_BY, round.topUpBelow(other))));
  }

  /** Returns the other agents whose plans end too near the vertex. */
  private IntStream othersAt(int vertex, int agent) {
    Reservations rests = traffic.rests();
    return IntStream.range(0, rests.count(vertex))
        .map(index -> rests.agent(vertex, index))
        .filter(other -> other != agent);
  }
}
