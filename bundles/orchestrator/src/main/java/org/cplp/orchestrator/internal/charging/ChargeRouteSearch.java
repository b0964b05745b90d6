package org.cplp.orchestrator.internal.charging;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.cplp.api.model.Battery;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.jspecify.annotations.Nullable;

/**
 * A* over the chargers between a robot's stops. It supposes that the robot can leave each one full.
 */
public final class ChargeRouteSearch {
  // Where it can, a robot plans for detours of this share, and to come to a charger with this much
  // left.
  private static final double DETOURS = 0.1;
  private static final double SPARE = 0.08;

  /** In dense traffic a robot keeps to lanes, and is pushed aside. */
  private static final double DETOURS_IN_TRAFFIC = 0.4;

  /** How many of the nearest chargers it tries from each point, before it tries all. */
  private static final int NEAREST = 8;

  /**
   * Seconds that count against charging in the middle of a job, and against a charger that is
   * taken.
   */
  private static final double LOADED = 60;

  private static final double TAKEN = 20;

  /** The robot leaves this vertex with this charge, toward the stop of this index. */
  private record Point(
      int vertex,
      int stop,
      double charge,
      double cost,
      double metresFromLast,
      @Nullable Point last) {}

  private final DraftPlans draft;
  private final ChargeDistances distances;
  private final Network network;
  private final int agent;
  private final RobotType type;
  private final Battery battery;
  private final List<Stop> stops;

  /** From each stop through the others to the nearest charger after the last. */
  private final double[] metresBeyond;

  /** What its reserve at the last stop adds to the way to the nearest charger. */
  private final double reserveMetres;

  private double stretch;
  private double spare;

  /** The charge to end with, beyond the way to the nearest charger. */
  private double reserve;

  /** By charger in the first layer, for how long it is booked; null unless traffic is dense. */
  private @Nullable Map<Integer, Double> queueSeconds;

  public ChargeRouteSearch(
      DraftPlans draft, ChargeDistances distances, int agent, List<Stop> stops) {
    this.distances = distances;
    this.draft = draft;
    this.agent = agent;
    this.stops = stops;
    network = draft.network();
    type = draft.typeOf(agent);
    battery = type.battery().orElseThrow();
    metresBeyond = new double[stops.size()];
    for (int i = stops.size() - 1; i >= 0; i--) {
      int vertex = stops.get(i).vertex();
      metresBeyond[i] =
          i + 1 == stops.size()
              ? network.metresToCharger(vertex)
              : distances.legMetres(draft, vertex, stops.get(i + 1).vertex()) + metresBeyond[i + 1];
    }
    int last = stops.get(stops.size() - 1).vertex();
    reserveMetres =
        draft.agentCount() > 1 && network.metresToCharger(last) < Double.POSITIVE_INFINITY
            ? network.reserveMetres(last) - network.metresToCharger(last)
            : 0;
  }

  /**
   * Returns whether the robot can surely do its stops as it is. That takes no search.
   *
   * @param seconds how long it drives to the first
   */
  public boolean needsNoCharge(double seconds) {
    allowFor(DETOURS, SPARE, reserveMetres);
    return neededToEnd(seconds * type.speed() + metresBeyond[0])
        <= draft.charge(agent, draft.endTime(agent));
  }

  /** Is empty if the stops are out of the robot's range, even with nothing to spare. */
  public Optional<ChargeRoute> find() {
    if (metresLeft(draft.endVertex(agent), 0) == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    return search(DETOURS, SPARE, reserveMetres, NEAREST)
        .or(() -> reserveMetres > 0 ? search(0, 0, reserveMetres, NEAREST) : Optional.empty())
        .or(() -> search(0, 0, 0, Integer.MAX_VALUE));
  }

  /** Like {@link #find}, for a robot that windows move, and that chargers have queues for. */
  public Optional<ChargeRoute> findInTraffic(double spareMetres, Map<Integer, Double> queues) {
    queueSeconds = queues;
    if (metresLeft(draft.endVertex(agent), 0) == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    return search(
            DETOURS_IN_TRAFFIC, spareMetres / battery.range(), spareMetres + reserveMetres, NEAREST)
        .or(this::find);
  }

  private void allowFor(double detours, double spareCharge, double metresAtEnd) {
    stretch = 1 + detours;
    spare = spareCharge;
    reserve = Math.max(spare, metresAtEnd / battery.range());
  }

  private Optional<ChargeRoute> search(
      double detours, double spareCharge, double metresAtEnd, int nearest) {
    allowFor(detours, spareCharge, metresAtEnd);
    Point start =
        new Point(draft.endVertex(agent), 0, draft.charge(agent, draft.endTime(agent)), 0, 0, null);
    PriorityQueue<Point> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(
                point -> point.cost + metresLeft(point.vertex, point.stop) * secondsPerMetre()));
    Set<List<Integer>> seen = new HashSet<>();
    for (Point point = start; point != null; point = open.poll()) {
      if (neededToEnd(metresLeft(point.vertex, point.stop)) <= point.charge) {
        return Optional.of(routeTo(point, start));
      }
      if (point.last == null || seen.add(List.of(point.vertex, point.stop))) {
        expand(point, nearest, open);
      }
    }
    return Optional.empty();
  }

  private void expand(Point point, int nearest, Queue<Point> open) {
    int from = point.vertex;
    double metres = 0;
    for (int stop = point.stop;
        stop < stops.size() && metres <= point.charge * battery.range();
        stop++) {
      // A robot that is low already must be allowed the nearest charger.
      double reach =
          point.last == null && stop == 0
              ? firstReach(point)
              : (point.charge - spare) * battery.range() / stretch;
      for (int rank = 0, found = 0; found < nearest; rank++) {
        Optional<ChargeDistances.Charger> charger =
            distances.charger(draft, from, rank, reach - metres + 1e-7);
        if (charger.isEmpty()) {
          break;
        }
        int vertex = charger.get().vertex();
        double way = metres + charger.get().metres();
        if (way <= point.charge * battery.range() + 1e-9
            && metresLeft(vertex, stop) < Double.POSITIVE_INFINITY) {
          found++;
          open.add(
              new Point(
                  vertex,
                  stop,
                  1,
                  point.cost
                      + way * secondsPerMetre()
                      + waitAt(vertex, point.cost + way / type.speed())
                      + (stop > 0 ? LOADED : 1),
                  way,
                  point));
        }
      }
      metres += draft.travelTimes().metresTo(stops.get(stop).vertex()).time(from);
      from = stops.get(stop).vertex();
    }
  }

  /** In dense traffic, only the nearest charger is worth more than half the spare charge. */
  private double firstReach(Point start) {
    double all = start.charge * battery.range();
    if (queueSeconds == null || spare == 0) {
      return all;
    }
    return Math.max(
        network.metresToCharger(start.vertex), (all - spare * battery.range() / 2) / stretch);
  }

  /** Estimates the wait for a charger that the robot reaches after this many seconds. */
  private double waitAt(int charger, double seconds) {
    double arrival = draft.endTime(agent) + seconds;
    double wait =
        queueSeconds == null
            ? 0
            : Math.max(
                0, queueSeconds.getOrDefault(network.roadmap().inLayer(0, charger), 0.0) - seconds);
    for (int i = 0; i < draft.moves().count(charger); i++) {
      if (draft.moves().agent(charger, i) != agent) {
        wait = Math.max(wait, draft.moves().until(charger, i) - arrival);
      }
    }
    for (int other : draft.agentsPassing(charger, agent, Double.POSITIVE_INFINITY)) {
      // The emptier the robot that is there, the more it needs the charger itself.
      wait =
          Math.max(wait, draft.endTime(other) - arrival)
              + TAKEN * (2 - draft.charge(other, arrival));
    }
    return wait;
  }

  private ChargeRoute routeTo(Point end, Point start) {
    Deque<ChargeRoute.Visit> visits = new ArrayDeque<>();
    double onward = neededToEnd(metresLeft(end.vertex, end.stop));
    for (Point point = end; point.last != null; point = point.last) {
      double leaving =
          point.last.last == null ? start.charge : Math.min(1, needed(point.metresFromLast));
      visits.addFirst(
          new ChargeRoute.Visit(
              point.stop,
              point.vertex,
              leaving - point.metresFromLast / battery.range(),
              Math.min(1, onward)));
      onward = needed(point.metresFromLast);
    }
    if (visits.isEmpty()) {
      return ChargeRoute.NONE;
    }
    double detour =
        end.cost
            + (metresLeft(end.vertex, end.stop) - metresLeft(start.vertex, 0)) * secondsPerMetre();
    return new ChargeRoute(
        List.copyOf(visits),
        Math.max(0, detour)
            + Math.max(0, neededToEnd(metresLeft(start.vertex, 0)) - start.charge)
                * battery.chargeSeconds());
  }

  /** A metre must be driven, and then charged again. */
  private double secondsPerMetre() {
    return 1 / type.speed() + battery.chargeSeconds() / battery.range();
  }

  private double needed(double metres) {
    return stretch * metres / battery.range() + spare - 1e-11;
  }

  private double neededToEnd(double metres) {
    return needed(metres) + (reserve - spare);
  }

  private double metresLeft(int vertex, int stop) {
    return draft.travelTimes().metresTo(stops.get(stop).vertex()).time(vertex) + metresBeyond[stop];
  }
}
