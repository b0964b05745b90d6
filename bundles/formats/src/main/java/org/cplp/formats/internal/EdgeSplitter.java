package org.cplp.formats.internal;

import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;

/** Cuts long edges into equal parts, so that robots can follow each other along them. */
final class EdgeSplitter {
  private static final int MAX_VERTICES = 2_000_000;

  private final Roadmap roadmap;
  private final Roadmap.Builder builder = Roadmap.builder();

  private EdgeSplitter(Roadmap roadmap) {
    this.roadmap = roadmap;
  }

  /** The old vertices keep their numbers, and so the agents and tasks their places. */
  static Instance split(Instance instance, double longest) {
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
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      int back = roadmap.edgeBetween(roadmap.target(edge), roadmap.source(edge));
      if (back < 0 || back > edge) {
        splitLane(edge, back, (int) parts(edge, longest));
      }
    }
    return builder.build();
  }

  /** Both directions of a lane share the new vertices. */
  private void splitLane(int edge, int back, int parts) {
    int source = roadmap.source(edge);
    int target = roadmap.target(edge);
    int previous = source;
    for (int part = 1; part <= parts; part++) {
      double share = (double) part / parts;
      int next =
          part == parts
              ? target
              : builder.vertex(
                  freeName(roadmap.name(source) + "_" + roadmap.name(target) + "." + part),
                  roadmap.x(source) + share * (roadmap.x(target) - roadmap.x(source)),
                  roadmap.y(source) + share * (roadmap.y(target) - roadmap.y(source)));
      builder
          .edge(previous, next, roadmap.speedLimit(edge))
          .costFactor(previous, next, roadmap.costFactor(edge));
      if (back >= 0) {
        builder
            .edge(next, previous, roadmap.speedLimit(back))
            .costFactor(next, previous, roadmap.costFactor(back));
      }
      previous = next;
    }
  }

  private double parts(int edge, double longest) {
    // Rounding must not cut an edge of exactly the greatest length.
    return Math.max(
        1,
        Math.ceil(roadmap.distance(roadmap.source(edge), roadmap.target(edge)) / longest - 1e-9));
  }

  private String freeName(String wanted) {
    return builder.vertexNamed(wanted) < 0 ? wanted : freeName(wanted + "_");
  }
}
