package org.cplp.planner.sipp.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * One A* search over (vertex, safe interval, stops served).
 *
 * <p>The cost is the time plus a penalty for each agent displaced and each dear edge. A state is
 * expanded again when a dearer label reaches it earlier, so penalties never hide a route.
 */
final class SafeIntervalSearch {
  /** Among routes of equal cost, follow the one nearest its end. */
  private static final double TIE_BREAK = 1e-7;

  /** How many stops ahead the estimate looks at when a stop is free, not just how far it is. */
  private static final int STOPS_FORESEEN = 2;

  /** What a second before the first departure costs, where leaving first is asked for. */
  private static final double DEPARTURE_WEIGHT = 1e4;

  /** What searches reuse, one at a time. */
  static final class Buffers {
    private final Labels labels = new Labels();
    private final SafeIntervals intervals = new SafeIntervals();
    private final UnsafeTimes edgeTimes = new UnsafeTimes();
    private final MinHeap open = new MinHeap();
  }

  private final Traffic traffic;
  private final Network network;
  private final RouteQuery query;
  private final Labels labels;
  private final SafeIntervals intervals;
  private final UnsafeTimes edgeTimes;
  private final MinHeap open;
  private final @Nullable LabelStates rules;
  private final Stop[] stops;
  private final TimeField[] fields;
  // From the beginning of service at a stop to the end of the task, with no traffic.
  private final double[] remaining;
  private final double startTime;
  private double latestEnd = POSITIVE_INFINITY;

  SafeIntervalSearch(Traffic traffic, RouteQuery query, Buffers buffers) {
    this.traffic = traffic;
    this.query = query;
    network = traffic.network();
    labels = buffers.labels;
    intervals = buffers.intervals;
    edgeTimes = buffers.edgeTimes;
    open = buffers.open;
    startTime = traffic.endTime(query.agent());
    stops = query.stops().toArray(new Stop[0]);
    fields = new TimeField[stops.length];
    remaining = new double[stops.length + 1];
    for (int i = stops.length - 1; i >= 0; i--) {
      fields[i] = traffic.travelTimes().to(stops[i].vertex());
      double leg = i + 1 < stops.length ? fields[i + 1].time(stops[i].vertex()) : 0;
      remaining[i] = stops[i].dwell() + leg + remaining[i + 1];
    }
    rules = LabelStates.of(traffic, query, labels);
    labels.clear();
    open.clear();
    intervals.reset(network.roadmap().vertexCount(), stops.length + 1);
  }

  Optional<Route> run(Budget budget) {
    // A search that ends at once must still cost something, or a caller's loop would be free.
    budget.spend(1 + stops.length);
    addRoot();
    while (!open.isEmpty() && !budget.isSpent()) {
      double key = open.minKey();
      int label = open.poll();
      int stage = labels.stage[label];
      int vertex = labels.vertex[label];
      if (isDominated(label)) {
        continue;
      }
      // Labels are queued by a bound, so that far neighbours do not make the field grow.
      double exactKey = key(label, stage < stops.length ? fields[stage].time(vertex) : 0);
      if (exactKey > key) {
        enqueue(label, exactKey);
      } else if (isGoal(label)) {
        if (rules != null) {
          rules.moveWaitsBack(label);
        }
        return Optional.of(labels.routeTo(label, traffic, query.agent()));
      } else {
        markExpanded(label);
        budget.spend(expand(label));
      }
    }
    return Optional.empty();
  }

  private boolean isDominated(int label) {
    if (rules == null) {
      return !intervals.improves(
          labels.interval[label], labels.stage[label], labels.arrival[label]);
    }
    for (int other = intervals.lastExpanded(labels.interval[label], labels.stage[label]);
        other != Labels.NONE;
        other = labels.expandedBefore[other]) {
      if (rules.dominates(other, label)) {
        return true;
      }
    }
    return false;
  }

  /** Under rules of motion, an earlier arrival is not always the better one. */
  private void markExpanded(int label) {
    if (rules == null) {
      intervals.markExpanded(labels.interval[label], labels.stage[label], labels.arrival[label]);
    } else {
      labels.expandedBefore[label] =
          intervals.lastExpanded(labels.interval[label], labels.stage[label]);
      intervals.listExpanded(labels.interval[label], labels.stage[label], label);
    }
  }

  private void addRoot() {
    int vertex = traffic.endVertex(query.agent());
    if (stops.length > 0) {
      latestEnd =
          startTime
              + fields[0].time(vertex)
              + remaining[0]
              + query.maxDelay()
              + stops.length * traffic.typeOf(query.agent()).halfTurnSeconds();
    }
    int first = firstInterval(vertex);
    if (first < intervals.end(vertex)
        && intervals.closes(first) >= startTime - Conflicts.TOLERANCE) {
      queue(add(Labels.NONE, Labels.NONE, vertex, first, 0, startTime, startTime, 0));
    }
  }

  private boolean isGoal(int label) {
    double arrival = labels.arrival[label];
    int stage = labels.stage[label];
    boolean farEnough =
        stage == stops.length
            || (query.isPartial() && (stage > 0 || (arrival > startTime && !isAtStop(label))));
    return farEnough
        && intervals.closes(labels.interval[label]) == POSITIVE_INFINITY
        && isPlaceToRest(labels.vertex[label])
        && (rules == null || rules.hasChargeToRest(label))
        && query.restRule().allows(labels.vertex[label], arrival);
  }

  private boolean isPlaceToRest(int vertex) {
    if (rules != null && !rules.mayRestAt(vertex)) {
      return false;
    }
    return !network.roadmap().isBend(vertex)
        || query.mayRestOnBends()
        || vertex == traffic.endVertex(query.agent())
        || (!query.isPartial() && stops.length > 0 && vertex == stops[stops.length - 1].vertex());
  }

  private boolean isAtStop(int label) {
    int stage = labels.stage[label];
    return stage < stops.length && stops[stage].vertex() == labels.vertex[label];
  }

  /** Queues the label's successors, and returns the steps that took. */
  private int expand(int label) {
    int vertex = labels.vertex[label];
    double arrival = labels.arrival[label];
    // Rounding may put the close a hair before the arrival; leaving at once is still safe.
    double leaveBy = Math.max(arrival, intervals.closes(labels.interval[label]));
    if (isAtStop(label)) {
      double served = arrival + stops[labels.stage[label]].dwell();
      if (served <= leaveBy) {
        queue(
            add(
                label,
                Labels.NONE,
                vertex,
                labels.interval[label],
                labels.stage[label] + 1,
                served,
                served,
                labels.penalty[label]));
      }
    }
    Roadmap roadmap = network.roadmap();
    int steps = 1;
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      steps += roadmap.isClosed(edge) ? 0 : follow(label, edge, leaveBy);
    }
    return steps;
  }

  private int follow(int label, int edge, double closes) {
    int target = network.roadmap().target(edge);
    int stage = labels.stage[label];
    double ready =
        (rules == null ? labels.arrival[label] : rules.earliestDeparture(label, edge))
            + query.lostSeconds(edge);
    double leaveBy = rules == null ? closes : Math.min(closes, rules.latestDeparture(label, edge));
    double duration = network.duration(edge);
    if (isTooLate(stage, target, ready + duration)) {
      return 1;
    }
    int tried = 0;
    for (int next = firstInterval(target);
        next < intervals.end(target) && ready < POSITIVE_INFINITY;
        next++) {
      double departure = Math.max(ready, intervals.opens(next) - duration);
      if (departure > leaveBy + Conflicts.TOLERANCE / 2) {
        break;
      }
      if (departure + duration > intervals.closes(next)
          || !intervals.improves(next, stage, departure + duration)) {
        continue;
      }
      if (tried++ == 0) {
        edgeTimes.load(traffic, query, network.placeOf(edge), ready);
      }
      depart(label, edge, next, departure, leaveBy);
    }
    return Math.max(1, tried);
  }

  /** Most edges lead away from the stop. This rules them out before any traffic is read. */
  private boolean isTooLate(int stage, int vertex, double arrival) {
    return latestEnd < POSITIVE_INFINITY
        && stage < stops.length
        && arrival + fields[stage].lowerBound(vertex) + remaining[stage]
            > latestEnd + Conflicts.PADDING;
  }

  /**
   * Takes the edge at its first safe time. Toward a vertex where no one may wait, every later
   * chance counts too.
   */
  private void depart(int label, int edge, int interval, double earliest, double leaveBy) {
    int target = network.roadmap().target(edge);
    int stage = labels.stage[label];
    double duration = network.duration(edge);
    double departure = edgeTimes.nextSafe(earliest);
    while (departure <= leaveBy
        && departure + duration <= intervals.closes(interval)
        && intervals.improves(interval, stage, departure + duration)) {
      int child =
          add(
              label,
              edge,
              target,
              interval,
              stage,
              departure,
              departure + duration,
              labels.penalty[label]
                  + displacementCost(label, edge, departure)
                  + departureCost(label, departure)
                  + surcharge(edge));
      if (rules == null || rules.mayRestAt(target)) {
        queue(child);
        return;
      }
      double unsafe = edgeTimes.safeUntil(departure);
      labels.state(child).mayArriveUntil(Math.min(leaveBy, unsafe) + duration);
      queue(child);
      departure = edgeTimes.nextSafe(Math.nextUp(unsafe));
    }
  }

  /**
   * A partial route ends at the first rest, so it would always take the cheapest edge, wherever
   * that led.
   */
  private double surcharge(int edge) {
    return query.isPartial()
        ? 0
        : (network.roadmap().costFactor(edge) - 1) * network.duration(edge);
  }

  private double departureCost(int label, double departure) {
    return query.leavesFirst() && labels.parent[label] == Labels.NONE
        ? DEPARTURE_WEIGHT * (departure - startTime)
        : 0;
  }

  /** Charges for the resting agents that the move runs into and its source was clear of. */
  private double displacementCost(int label, int edge, double departure) {
    if (query.yieldCost() == 0) {
      return 0;
    }
    Reservations rests = traffic.rests();
    int place = network.placeOf(edge);
    int displaced = 0;
    for (int i = 0; i < rests.count(place) && rests.from(place, i) < departure; i++) {
      int other = rests.agent(place, i);
      if (other != query.agent() && !restsNear(other, labels.vertex[label])) {
        displaced++;
      }
    }
    return displaced * query.yieldCost();
  }

  private boolean restsNear(int agent, int vertex) {
    Reservations rests = traffic.rests();
    for (int i = 0; i < rests.count(vertex); i++) {
      if (rests.agent(vertex, i) == agent) {
        return true;
      }
    }
    return false;
  }

  private int add(
      int parent,
      int edge,
      int vertex,
      int interval,
      int stage,
      double departure,
      double arrival,
      double penalty) {
    int label = labels.next();
    labels.parent[label] = parent;
    labels.edge[label] = edge;
    labels.vertex[label] = vertex;
    labels.interval[label] = interval;
    labels.stage[label] = stage;
    labels.departure[label] = departure;
    labels.arrival[label] = arrival;
    labels.penalty[label] = penalty;
    if (rules != null) {
      rules.fill(label);
    }
    return label;
  }

  private void queue(int label) {
    if (rules != null && isDominated(label)) {
      return;
    }
    int stage = labels.stage[label];
    enqueue(
        label,
        key(label, stage < stops.length ? fields[stage].lowerBound(labels.vertex[label]) : 0));
  }

  private void enqueue(int label, double key) {
    if (key < POSITIVE_INFINITY) {
      open.add(key, label);
    }
  }

  /** Returns the estimated cost, relative to the start; infinite if the label is hopeless. */
  private double key(int label, double toNextStop) {
    int stage = labels.stage[label];
    double end = earliestEnd(stage, labels.arrival[label] + toNextStop);
    // A dear edge counts as a delay, or a limit on the delay would rule out every way round it.
    if (end + (network.roadmap().hasCostFactors() ? labels.penalty[label] : 0) > latestEnd) {
      return POSITIVE_INFINITY;
    }
    double ahead = toNextStop + remaining[stage];
    return end - startTime + labels.penalty[label] + (TIE_BREAK + query.greed()) * ahead;
  }

  /** Returns a bound on the task's end, given one on the arrival at the next stop. */
  private double earliestEnd(int stage, double arrival) {
    int next = stage;
    double time = arrival;
    // A partial route heads for its stop even if that is taken.
    int foreseen = query.isPartial() ? stage : Math.min(stops.length, stage + STOPS_FORESEEN);
    for (; next < foreseen && time < POSITIVE_INFINITY; next++) {
      time = earliestService(stops[next], time) + (remaining[next] - remaining[next + 1]);
    }
    return time + remaining[next];
  }

  private double earliestService(Stop stop, double arrival) {
    for (int i = firstInterval(stop.vertex()); i < intervals.end(stop.vertex()); i++) {
      double begin = Math.max(arrival, intervals.opens(i));
      if (begin + stop.dwell() <= intervals.closes(i) + Conflicts.TOLERANCE) {
        return begin;
      }
    }
    return POSITIVE_INFINITY;
  }

  private int firstInterval(int vertex) {
    return intervals.first(traffic, query, vertex, startTime + Conflicts.TOLERANCE);
  }
}
