package org.cplp.precompute.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;

/**
 * How far a robot must drive from each vertex to charge: if the nearest charger is free, and if
 * another robot must first be let out of it.
 */
final class ChargerReach {
  /** Other robots may stand on the nearest places to step aside, so a reserve reaches this many. */
  private static final int SIDINGS = 3;

  private final Roadmap roadmap;
  private final Facilities facilities;
  private final Adjacency backward;
  private final double[] nearest;
  private final double[] reserves;

  /**
   * @param backward the reverses of the edges, in metres
   */
  ChargerReach(Roadmap roadmap, Adjacency backward) {
    this.roadmap = roadmap;
    this.backward = backward;
    facilities = roadmap.facilities();
    nearest = searchFromChargers(charger -> 0);
    double[] sidesteps = new double[nearest.length];
    double[] inLanes = new double[nearest.length];
    chargers().forEach(charger -> sidesteps[charger] = walkOutOf(charger, inLanes));
    reserves = searchFromChargers(charger -> sidesteps[charger]);
    Arrays.setAll(
        reserves,
        vertex -> facilities.isCharger(vertex) ? 0 : Math.max(reserves[vertex], inLanes[vertex]));
  }

  double nearest(int vertex) {
    return nearest[vertex];
  }

  double reserve(int vertex) {
    return reserves[vertex];
  }

  /**
   * Follows the charger's only way out, to where two robots can pass or to the next charger. A
   * robot in that lane must back out of it, so its metres go into {@code inLanes}. Returns the
   * metres that any robot may lose by stepping aside at the lane's end.
   */
  private double walkOutOf(int charger, double[] inLanes) {
    List<Integer> lane = new ArrayList<>(List.of(charger));
    List<Double> depths = new ArrayList<>(List.of(0.0));
    int end = charger;
    int before = -1;
    for (int edge = onlyWayOn(end, before); edge >= 0; edge = onlyWayOn(end, before)) {
      before = end;
      end = roadmap.target(edge);
      lane.add(end);
      depths.add(depths.get(depths.size() - 1) + roadmap.length(edge));
      if (facilities.isCharger(end)) {
        break;
      }
    }
    double length = depths.get(depths.size() - 1);
    double siding = metresToSiding(end, lane);
    boolean endsAtCharger = end != charger && facilities.isCharger(end);
    for (int i = 1; i < lane.size() && (endsAtCharger || siding > 0); i++) {
      double out = length - depths.get(i);
      double back = endsAtCharger ? 0 : 2 * siding + length;
      inLanes[lane.get(i)] = Math.max(inLanes[lane.get(i)], out + back);
    }
    return 2 * siding;
  }

  /** Returns the edge by which a two-way lane goes on, or -1 if it forks, ends or is one-way. */
  private int onlyWayOn(int vertex, int before) {
    int only = -1;
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      if (roadmap.target(edge) != before) {
        if (only >= 0 || roadmap.reverseOf(edge) < 0) {
          return -1;
        }
        only = edge;
      }
    }
    return only;
  }

  /** Returns the metres from the lane's end to the last of its sidings; 0 if it has none. */
  private double metresToSiding(int end, List<Integer> lane) {
    double farthest = 0;
    int found = 0;
    Set<Integer> seen = new HashSet<>(lane);
    seen.remove(end);
    MinHeap open = new MinHeap();
    open.add(0, end);
    while (!open.isEmpty() && found < SIDINGS) {
      double metres = open.minKey();
      int vertex = open.poll();
      if (seen.add(vertex)) {
        if (vertex != end && isPlaceToWait(vertex)) {
          farthest = metres;
          found++;
        }
        for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
          open.add(metres + roadmap.length(edge), roadmap.target(edge));
        }
      }
    }
    return farthest;
  }

  private boolean isPlaceToWait(int vertex) {
    return !roadmap.isBend(vertex)
        && !facilities.isPassThrough(vertex)
        && facilities.liftAt(vertex) < 0;
  }

  private IntStream chargers() {
    return IntStream.range(0, roadmap.vertexCount()).filter(facilities::isCharger);
  }

  private double[] searchFromChargers(IntToDoubleFunction surcharge) {
    double[] metres = new double[roadmap.vertexCount()];
    Arrays.fill(metres, Double.POSITIVE_INFINITY);
    MinHeap open = new MinHeap();
    chargers().forEach(charger -> open.add(surcharge.applyAsDouble(charger), charger));
    while (!open.isEmpty()) {
      double distance = open.minKey();
      int vertex = open.poll();
      if (distance < metres[vertex]) {
        metres[vertex] = distance;
        for (int slot = backward.first(vertex); slot < backward.end(vertex); slot++) {
          open.add(distance + backward.duration(slot), backward.neighbour(slot));
        }
      }
    }
    return metres;
  }
}
