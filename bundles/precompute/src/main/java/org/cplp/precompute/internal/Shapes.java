package org.cplp.precompute.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The roadmap's geometry under a spatial index. A shape is a vertex, or a lane with its one or two
 * edges, and goes by the lowest of its places. Safe for several threads.
 */
final class Shapes {
  /** Bounds the index where one edge is vastly longer than the typical one. */
  private static final int MAX_PIECES = 1024;

  private final Roadmap roadmap;
  private final int[] reverses;
  private final double pieceLength;
  private final HPRtree index = new HPRtree();

  Shapes(Roadmap roadmap, double reach) {
    this.roadmap = roadmap;
    int vertices = roadmap.vertexCount();
    reverses = new int[vertices + roadmap.edgeCount()];
    Arrays.fill(reverses, -1);
    double[] lengths = new double[roadmap.edgeCount()];
    for (int edge = 0; edge < lengths.length; edge++) {
      int back = roadmap.reverseOf(edge);
      reverses[vertices + edge] = back < 0 ? -1 : vertices + back;
      lengths[edge] = roadmap.distance(roadmap.source(edge), roadmap.target(edge));
    }
    Arrays.sort(lengths);
    pieceLength = 3 * Math.max(reach, lengths.length == 0 ? 0 : lengths[lengths.length / 2]);
    for (int place = 0; place < reverses.length; place++) {
      if (isShape(place) && takesSpace(place)) {
        Integer shape = place;
        forEachPiece(place, box -> index.insert(box, shape));
      }
    }
    index.build();
  }

  int placeCount() {
    return reverses.length;
  }

  boolean isShape(int place) {
    return reverses[place] < 0 || reverses[place] > place;
  }

  /** A ride is on no floor, and a lane that is closed both ways from the start is never driven. */
  boolean takesSpace(int shape) {
    int edge = shape - roadmap.vertexCount();
    return edge < 0
        || !(roadmap.isRide(edge)
            || (roadmap.isClosed(edge)
                && (reverses[shape] < 0
                    || roadmap.isClosed(reverses[shape] - roadmap.vertexCount()))));
  }

  /** A robot on a ramp is on both its floors. */
  boolean shareAFloor(int one, int other) {
    Facilities facilities = roadmap.facilities();
    int first = facilities.floor(tail(other));
    int second = facilities.floor(head(other));
    return facilities.floor(tail(one)) == first
        || facilities.floor(tail(one)) == second
        || facilities.floor(head(one)) == first
        || facilities.floor(head(one)) == second;
  }

  int layerOf(int place) {
    return roadmap.layerOf(tail(place));
  }

  /** Returns the place of the edge that runs the other way, or -1. */
  int reverse(int place) {
    return reverses[place];
  }

  /** Visits every shape that may lie within {@code reach} of this one, some more than once. */
  void forEachCandidate(int shape, double reach, IntConsumer visitor) {
    forEachPiece(
        shape,
        box -> {
          box.expandBy(reach);
          index.query(box, item -> visitor.accept((Integer) item));
        });
  }

  Motion motion(int place, Fleet fleet) {
    int tail = tail(place);
    int head = head(place);
    double duration = tail == head ? 0 : fleet.duration(roadmap, place - roadmap.vertexCount());
    return Motion.between(
        roadmap.x(tail), roadmap.y(tail), roadmap.x(head), roadmap.y(head), duration);
  }

  /** A long diagonal edge has a huge bounding box, so it is indexed and searched in pieces. */
  private void forEachPiece(int shape, Consumer<Envelope> action) {
    int tail = tail(shape);
    int head = head(shape);
    int pieces = (int) Math.min(MAX_PIECES, 1 + roadmap.distance(tail, head) / pieceLength);
    double x = roadmap.x(tail);
    double y = roadmap.y(tail);
    double dx = (roadmap.x(head) - x) / pieces;
    double dy = (roadmap.y(head) - y) / pieces;
    for (int i = 0; i < pieces; i++) {
      action.accept(new Envelope(x + i * dx, x + (i + 1) * dx, y + i * dy, y + (i + 1) * dy));
    }
  }

  private int tail(int place) {
    return place < roadmap.vertexCount() ? place : roadmap.source(place - roadmap.vertexCount());
  }

  private int head(int place) {
    return place < roadmap.vertexCount() ? place : roadmap.target(place - roadmap.vertexCount());
  }
}
