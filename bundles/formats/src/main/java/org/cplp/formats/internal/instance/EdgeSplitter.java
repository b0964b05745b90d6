package org.cplp.formats.internal.instance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Block;
import org.cplp.api.model.Door;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;

/** Cuts long edges into equal parts, so that robots can follow each other along them. */
public final class EdgeSplitter {
  private static final int MAX_VERTICES = 2_000_000;

  private final Roadmap roadmap;
  private final Roadmap.Builder builder = Roadmap.builder();

  /** For each lane that is cut, in both orders, its vertices from one end to the other. */
  private final Map<VertexPair, List<Integer>> cuts = new HashMap<>();

  private EdgeSplitter(Roadmap roadmap) {
    this.roadmap = roadmap;
  }

  /** The old vertices keep their numbers, and so the agents and tasks their places. */
  public static Instance split(Instance instance, double longest) {
    return new Instance(
        new EdgeSplitter(instance.roadmap()).split(longest),
        instance.fleet(),
        instance.agents(),
        instance.tasks());
  }

  private Roadmap split(double longest) {
    if (IntStream.range(0, roadmap.edgeCount()).mapToDouble(edge -> parts(edge, longest) - 1).sum()
        > MAX_VERTICES) {
      throw new InvalidInputException(
          "--max-edge "
              + longest
              + " would add over "
              + MAX_VERTICES
              + " vertices; choose a greater length");
    }
    for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
      if (roadmap.isBend(vertex)) {
        builder.bend(roadmap.name(vertex), roadmap.x(vertex), roadmap.y(vertex));
      } else {
        builder.vertex(roadmap.name(vertex), roadmap.x(vertex), roadmap.y(vertex));
      }
    }
    roadmap.stations().forEach(builder::station);
    builder.mapId(roadmap.mapId());
    builder.facilities().verticesAndLiftsOf(roadmap.facilities());
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      int back = roadmap.reverseOf(edge);
      if ((back < 0 || back > edge) && !roadmap.isRide(edge)) {
        splitLane(edge, back, (int) parts(edge, longest));
      }
    }
    Map<Integer, List<VertexPair>> cutsFrom =
        cuts.keySet().stream()
            .sorted(Comparator.comparingInt(VertexPair::other))
            .collect(Collectors.groupingBy(VertexPair::one));
    roadmap
        .facilities()
        .blocks()
        .forEach(block -> builder.facilities().block(split(block, cutsFrom)));
    roadmap
        .facilities()
        .doors()
        .forEach(
            door ->
                builder
                    .facilities()
                    .door(
                        new Door(
                            door.id(), door.lanes().stream().flatMap(this::partsOf).toList())));
    roadmap
        .facilities()
        .orderDetails()
        .forEach(
            detail -> builder.facilities().orderDetail(detail.along(split(detail.vertices()))));
    return builder.build();
  }

  private List<Integer> split(List<Integer> way) {
    List<Integer> finer = new ArrayList<>(way.subList(0, 1));
    for (int i = 1; i < way.size(); i++) {
      partsOf(new VertexPair(way.get(i - 1), way.get(i))).forEach(part -> finer.add(part.other()));
    }
    return finer;
  }

  /** A robot was inside on the whole of each lane, so it is on the new vertices too. */
  private Block split(Block block, Map<Integer, List<VertexPair>> cutsFrom) {
    Set<Integer> vertices = new LinkedHashSet<>(block.vertices());
    Set<VertexPair> lanes = new LinkedHashSet<>();
    Stream.concat(
            block.lanes().stream(),
            block.vertices().stream()
                .sorted()
                .distinct()
                .flatMap(vertex -> cutsFrom.getOrDefault(vertex, List.of()).stream()))
        .forEach(
            lane -> {
              partsOf(lane).forEach(lanes::add);
              partsOf(lane).skip(1).map(VertexPair::one).forEach(vertices::add);
            });
    return new Block(block.id(), List.copyOf(vertices), List.copyOf(lanes));
  }

  private Stream<VertexPair> partsOf(VertexPair lane) {
    List<Integer> along = cuts.getOrDefault(lane, List.of(lane.one(), lane.other()));
    return IntStream.range(1, along.size())
        .mapToObj(part -> new VertexPair(along.get(part - 1), along.get(part)));
  }

  private void copy(int edge, int source, int target) {
    Map<String, Double> limits = roadmap.typeLimits(edge);
    (limits.isEmpty() ? Map.of("", roadmap.speedLimit(edge)) : limits)
        .forEach((type, limit) -> builder.edge(source, target, limit, type));
    builder.costFactor(source, target, roadmap.costFactor(edge));
  }

  /** Both directions of a lane share the new vertices. */
  private void splitLane(int edge, int back, int parts) {
    int source = roadmap.source(edge);
    int target = roadmap.target(edge);
    int previous = source;
    List<Integer> along = new ArrayList<>(List.of(source));
    for (int part = 1; part <= parts; part++) {
      double share = (double) part / parts;
      int next =
          part == parts
              ? target
              : builder.vertex(
                  freeName(roadmap.name(source) + "_" + roadmap.name(target) + "." + part),
                  roadmap.x(source) + share * (roadmap.x(target) - roadmap.x(source)),
                  roadmap.y(source) + share * (roadmap.y(target) - roadmap.y(source)));
      if (next != target) {
        builder.facilities().floor(next, roadmap.facilities().floorName(source));
      }
      copy(edge, previous, next);
      if (back >= 0) {
        copy(back, next, previous);
      }
      previous = next;
      along.add(next);
    }
    if (parts > 1) {
      cuts.put(new VertexPair(source, target), List.copyOf(along));
      Collections.reverse(along);
      cuts.put(new VertexPair(target, source), along);
    }
  }

  /**
   * A ramp or a lane into a lift stays whole: its parts would be on other floors, or outside the
   * lift.
   */
  private double parts(int edge, double longest) {
    Facilities facilities = roadmap.facilities();
    if (facilities.floor(roadmap.source(edge)) != facilities.floor(roadmap.target(edge))
        || facilities.liftAt(roadmap.source(edge)) >= 0
        || facilities.liftAt(roadmap.target(edge)) >= 0) {
      return 1;
    }
    // Rounding must not cut an edge of exactly the greatest length.
    return Math.max(
        1,
        Math.ceil(roadmap.distance(roadmap.source(edge), roadmap.target(edge)) / longest - 1e-9));
  }

  private String freeName(String wanted) {
    return builder.vertexNamed(wanted) < 0 ? wanted : freeName(wanted + "_");
  }
}
