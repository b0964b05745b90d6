package org.cplp.precompute.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cplp.api.model.Block;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;

/** The blocks and lifts, as sets of places that no two robots may use at overlapping times. */
final class ExclusiveAreas {
  /** Blocks that overlap name the same pair many times. Going through this many takes seconds. */
  private static final long MAX_LISTED_PAIRS = 10_000_000_000L;

  private final Roadmap roadmap;
  private final Facilities facilities;
  private final long maxPairs;

  /** Each is sorted. */
  private final List<int[]> placesOfArea = new ArrayList<>();

  /** By place; empty if there is no area. */
  private final int[][] areasOfPlace;

  private long listedPairs;
  private long largestSize;
  private String largest = "";

  /**
   * @param maxPairs the most entries that the conflict table may have
   */
  ExclusiveAreas(Roadmap roadmap, long maxPairs) {
    this.roadmap = roadmap;
    this.maxPairs = maxPairs;
    facilities = roadmap.facilities();
    if (facilities.lifts().isEmpty() && facilities.blocks().isEmpty()) {
      areasOfPlace = new int[0][];
      return;
    }
    Adjacency incoming = new Adjacency(roadmap, new double[roadmap.edgeCount()], true);
    for (Lift lift : facilities.lifts()) {
      add(
          "lift \"" + lift.id() + "\", which has " + lift.cabins().size() + " floors",
          firstLayerOf(lift.cabins(), List.of(), incoming));
    }
    Set<Block> added = new HashSet<>();
    for (Block block : facilities.blocks()) {
      if (added.add(new Block("", block.vertices(), block.lanes()))) {
        add("block \"" + block.id() + '"', firstLayerOf(block.vertices(), block.lanes(), incoming));
      }
    }
    areasOfPlace = byPlace();
  }

  boolean holds(int place) {
    return areasOfPlace.length > 0 && areasOfPlace[place].length > 0;
  }

  /** Visits the places up to this one that share an area with it, some more than once. */
  void forEachRival(int place, IntConsumer visitor) {
    for (int area : areasOfPlace[place]) {
      int[] places = placesOfArea.get(area);
      for (int i = 0; i < places.length && places[i] <= place; i++) {
        visitor.accept(places[i]);
      }
    }
  }

  /**
   * For two places that share an area, returns the seconds that must pass between the end of one
   * use and the beginning of the next: the lift's empty trip.
   */
  double gap(int earlier, int later) {
    return Math.max(
        emptyTrip(facilities.liftAt(end(earlier, false)), earlier, later),
        emptyTrip(facilities.liftAt(end(earlier, true)), earlier, later));
  }

  /** Names the largest area, if the areas may be why the table has too many entries. */
  Optional<String> blame() {
    return listedPairs > maxPairs / 2
        ? Optional.of(
            "Each block and lift makes a pair of every two vertices and edges in it. The largest is "
                + largest
                + "; make it smaller")
        : Optional.empty();
  }

  /** Returns whether one area alone has more pairs than the table may. */
  boolean isAnyTooLarge() {
    return largestSize * largestSize > maxPairs;
  }

  private double emptyTrip(int lift, int earlier, int later) {
    int from = cabin(lift, earlier, true);
    int to = cabin(lift, later, false);
    return lift >= 0 && facilities.liftAt(to) == lift ? facilities.rideSeconds(from, to) : 0;
  }

  /** Returns where the lift is when a use of the place ends, or when it begins. */
  private int cabin(int lift, int place, boolean atEnd) {
    return facilities.liftAt(end(place, atEnd)) == lift ? end(place, atEnd) : end(place, !atEnd);
  }

  private int end(int place, boolean last) {
    int edge = place - roadmap.vertexCount();
    return edge < 0 ? place : last ? roadmap.target(edge) : roadmap.source(edge);
  }

  private int[] firstLayerOf(List<Integer> vertices, List<VertexPair> lanes, Adjacency incoming) {
    IntStream.Builder edges = IntStream.builder();
    for (int vertex : vertices) {
      IntStream.range(roadmap.firstEdge(vertex), roadmap.endEdge(vertex)).forEach(edges);
      IntStream.range(incoming.first(vertex), incoming.end(vertex))
          .map(incoming::edge)
          .forEach(edges);
    }
    for (VertexPair lane : lanes) {
      edges.add(roadmap.edgeBetween(lane.one(), lane.other()));
      edges.add(roadmap.edgeBetween(lane.other(), lane.one()));
    }
    int[] places =
        IntStream.concat(
                vertices.stream().mapToInt(Integer::intValue),
                edges.build().filter(edge -> edge >= 0).map(edge -> roadmap.vertexCount() + edge))
            .sorted()
            .toArray();
    return IntStream.range(0, places.length)
        .filter(i -> i == 0 || places[i] != places[i - 1])
        .map(i -> places[i])
        .toArray();
  }

  private void add(String name, int[] firstLayer) {
    int layers = roadmap.layers().size();
    long size = (long) layers * firstLayer.length;
    if (size > largestSize) {
      largestSize = size;
      largest = name;
    }
    listedPairs += size * size;
    if (isAnyTooLarge()) {
      return;
    }
    if (listedPairs > MAX_LISTED_PAIRS) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the blocks and lifts up to %s hold more than %,d pairs of vertices and edges in all, which is the limit; merge blocks that overlap, or make them smaller",
              name,
              MAX_LISTED_PAIRS));
    }
    int[] places = new int[(int) size];
    for (int i = 0; i < places.length; i++) {
      int place = firstLayer[i / layers];
      int count = place < roadmap.vertexCount() ? roadmap.vertexCount() : roadmap.edgeCount();
      places[i] = place + (i % layers) * (count / layers);
    }
    Arrays.sort(places);
    placesOfArea.add(places);
  }

  private int[][] byPlace() {
    int[] counts = new int[roadmap.vertexCount() + roadmap.edgeCount()];
    placesOfArea.forEach(places -> Arrays.stream(places).forEach(place -> counts[place]++));
    int[] none = {};
    int[][] areas = new int[counts.length][];
    Arrays.setAll(areas, place -> counts[place] == 0 ? none : new int[counts[place]]);
    for (int area = 0; area < placesOfArea.size(); area++) {
      for (int place : placesOfArea.get(area)) {
        areas[place][--counts[place]] = area;
      }
    }
    return areas;
  }
}
