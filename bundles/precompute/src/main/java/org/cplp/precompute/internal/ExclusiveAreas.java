package org.cplp.precompute.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;

/** The blocks and lifts, as sets of places that no two robots may use at overlapping times. */
final class ExclusiveAreas {
  private static final int[] NONE = {};

  private final Roadmap roadmap;
  private final Facilities facilities;

  /** The lifts come first, under their own numbers. */
  private final List<int[]> placesOfArea = new ArrayList<>();

  private final Map<Integer, int[]> areasOfPlace = new HashMap<>();

  ExclusiveAreas(Roadmap roadmap) {
    this.roadmap = roadmap;
    facilities = roadmap.facilities();
    facilities.lifts().forEach(lift -> add(lift.cabins(), List.of()));
    facilities.blocks().forEach(block -> add(block.vertices(), block.lanes()));
  }

  boolean holds(int place) {
    return !placesOfArea.isEmpty() && areasOfPlace.containsKey(place);
  }

  /** Visits the places that share an area with this one, some more than once. */
  void forEachRival(int place, IntConsumer visitor) {
    for (int area : areasOfPlace.getOrDefault(place, NONE)) {
      Arrays.stream(placesOfArea.get(area)).forEach(visitor);
    }
  }

  /**
   * Returns the seconds that must pass between the end of one use and the beginning of the next:
   * the lift's empty trip. It is negative if the places share no area.
   */
  double gap(int earlier, int later) {
    double gap = -1;
    for (int area : areasOfPlace.getOrDefault(earlier, NONE)) {
      if (Arrays.binarySearch(areasOfPlace.getOrDefault(later, NONE), area) >= 0) {
        gap =
            Math.max(
                gap,
                area < facilities.lifts().size()
                    ? facilities.rideSeconds(cabin(area, earlier, true), cabin(area, later, false))
                    : 0);
      }
    }
    return gap;
  }

  /** Returns where the lift is when a use of the place ends, or when it begins. */
  private int cabin(int lift, int place, boolean atEnd) {
    int edge = place - roadmap.vertexCount();
    if (edge < 0) {
      return place;
    }
    int end = atEnd ? roadmap.target(edge) : roadmap.source(edge);
    return facilities.liftAt(end) == lift ? end : roadmap.source(edge) + roadmap.target(edge) - end;
  }

  private void add(List<Integer> vertices, List<VertexPair> lanes) {
    BitSet inside = new BitSet();
    Set<Integer> places = new TreeSet<>();
    for (int layer = 0; layer < roadmap.layers().size(); layer++) {
      for (int vertex : vertices) {
        inside.set(roadmap.inLayer(layer, vertex));
      }
      for (VertexPair lane : lanes) {
        int one = roadmap.inLayer(layer, lane.one());
        int other = roadmap.inLayer(layer, lane.other());
        IntStream.of(roadmap.edgeBetween(one, other), roadmap.edgeBetween(other, one))
            .filter(edge -> edge >= 0)
            .forEach(edge -> places.add(roadmap.vertexCount() + edge));
      }
    }
    inside.stream().forEach(places::add);
    for (int edge = 0; !inside.isEmpty() && edge < roadmap.edgeCount(); edge++) {
      if (inside.get(roadmap.source(edge)) || inside.get(roadmap.target(edge))) {
        places.add(roadmap.vertexCount() + edge);
      }
    }
    int area = placesOfArea.size();
    places.forEach(
        place ->
            areasOfPlace.put(
                place,
                IntStream.concat(
                        Arrays.stream(areasOfPlace.getOrDefault(place, NONE)), IntStream.of(area))
                    .toArray()));
    placesOfArea.add(places.stream().mapToInt(Integer::intValue).toArray());
  }
}
