package org.cplp.simulation.internal.generate;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.simulation.internal.Distances;

/** The vertices where robots of one type can stand, and between which they can do any job. */
record WorkArea(String type, List<Integer> places) {
  /**
   * A place counts as in range if a trip from a charger and back takes at most this share of a
   * charge.
   */
  private static final double ROUND_TRIP = 0.8;

  /** Leaves out the types that have nowhere to work. */
  static List<WorkArea> of(Roadmap roadmap, Fleet fleet, List<String> types) {
    if (types.size() > 1) {
      HeapLimit.checkPrepared((long) roadmap.vertexCount() + roadmap.edgeCount(), types.size());
    }
    List<WorkArea> areas = types.stream().map(type -> of(roadmap, fleet, type)).toList();
    List<WorkArea> useful = areas.stream().filter(area -> area.places.size() > 1).toList();
    return useful.isEmpty() ? areas.subList(0, 1) : useful;
  }

  private static WorkArea of(Roadmap site, Fleet fleet, String type) {
    Roadmap roadmap =
        type.isEmpty() && site.facilities().isEmpty() && !site.hasTypeLimits()
            ? site
            : site.layered(List.of(type));
    List<Integer> zone = roadmap.largestZone();
    IntPredicate inRange =
        fleet
            .type(type)
            .battery()
            .<IntPredicate>map(battery -> inRange(site, type, zone, battery)::get)
            .orElse(vertex -> true);
    return new WorkArea(
        type,
        zone.stream().filter(vertex -> !roadmap.isBend(vertex) && inRange.test(vertex)).toList());
  }

  /** Grows from one charger over those in its range, and so on. */
  private static BitSet inRange(Roadmap roadmap, String type, List<Integer> zone, Battery battery) {
    BitSet inRange = new BitSet();
    Deque<Integer> chargers =
        new ArrayDeque<>(zone.stream().filter(roadmap.facilities()::isCharger).limit(1).toList());
    double metres = ROUND_TRIP * battery.range();
    Distances out = new Distances(roadmap, type, true);
    Distances back = new Distances(roadmap, type, false);
    // No single charger is nearer than the nearest, so the growth is over once these are in.
    double[] nearestOut = Distances.from(roadmap, type, roadmap.facilities().chargers());
    double[] nearestBack = Distances.to(roadmap, type, roadmap.facilities().chargers());
    long missing =
        zone.stream().filter(vertex -> nearestOut[vertex] + nearestBack[vertex] <= metres).count();
    while (!chargers.isEmpty() && missing > 0) {
      List<Integer> charger = List.of(chargers.removeFirst());
      Map<Integer, Double> returns = back.within(charger, metres);
      for (Map.Entry<Integer, Double> way : out.within(charger, metres).entrySet()) {
        int vertex = way.getKey();
        if (!inRange.get(vertex)
            && way.getValue() + returns.getOrDefault(vertex, Double.POSITIVE_INFINITY) <= metres) {
          inRange.set(vertex);
          missing--;
          if (roadmap.facilities().isCharger(vertex)) {
            chargers.add(vertex);
          }
        }
      }
    }
    return inRange;
  }
}
