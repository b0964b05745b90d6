package org.cplp.precompute.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.ItemVisitor;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The roadmap's geometry under a spatial index. A shape is a vertex, an edge, or a lane whose two
 * edges differ in direction only. It goes by the lowest of its places. Safe for several threads.
 */
final class Shapes {
  /** Bounds the index where one edge is vastly longer than the typical one. */
  private static final int MAX_PIECES = 1024;

  /** Searches are small, so they test fewer boxes in a narrow tree. */
  private static final int NODE_CAPACITY = 8;

  private static final int LENGTHS_SAMPLED = 1000;

  private final Roadmap roadmap;
  private final int vertices;
  private final double reach;
  private final Motion[] motions;
  private final int[] reverses;
  private final double pieceLength;

  /** By floor. A robot on a ramp is on both its floors. */
  private final HPRtree[] indexes;

  /**
   * @param reach the distance beyond which no two shapes conflict
   * @param mayShare whether an edge's place may make one shape with its reverse
   */
  Shapes(Roadmap roadmap, Fleet fleet, double reach, IntPredicate mayShare) {
    this.roadmap = roadmap;
    this.reach = reach;
    vertices = roadmap.vertexCount();
    motions = new Motion[vertices + roadmap.edgeCount()];
    Arrays.setAll(motions, place -> motionOf(place, fleet));
    reverses = new int[motions.length];
    Arrays.setAll(reverses, place -> sharerOf(place, mayShare));
    pieceLength = 3 * Math.max(reach, typicalLength());
    indexes = new HPRtree[roadmap.facilities().floors().size()];
    Arrays.setAll(indexes, floor -> new HPRtree(NODE_CAPACITY));
    for (int place = 0; place < reverses.length; place++) {
      insert(place);
    }
    Arrays.stream(indexes).forEach(HPRtree::build);
  }

  private Motion motionOf(int place, Fleet fleet) {
    int tail = tail(place);
    int head = head(place);
    double duration = tail == head ? 0 : fleet.duration(roadmap, place - vertices);
    return Motion.between(
        roadmap.x(tail), roadmap.y(tail), roadmap.x(head), roadmap.y(head), duration);
  }

  private int sharerOf(int place, IntPredicate mayShare) {
    int edge = isVertex(place) ? -1 : roadmap.reverseOf(place - vertices);
    int back = vertices + edge;
    return edge >= 0
            && motions[place].duration() == motions[back].duration()
            && mayShare.test(place)
            && mayShare.test(back)
        ? back
        : -1;
  }

  private double typicalLength() {
    double[] lengths = new double[Math.min(LENGTHS_SAMPLED, roadmap.edgeCount())];
    for (int i = 0; i < lengths.length; i++) {
      int edge = (int) ((long) i * roadmap.edgeCount() / lengths.length);
      lengths[i] = roadmap.distance(roadmap.source(edge), roadmap.target(edge));
    }
    Arrays.sort(lengths);
    return lengths.length == 0 ? 0 : lengths[lengths.length / 2];
  }

  private void insert(int place) {
    if (isShape(place) && takesSpace(place)) {
      Integer shape = place;
      for (int piece = 0, pieces = pieceCount(place); piece < pieces; piece++) {
        Envelope box = boxOf(place, piece, pieces);
        indexes[floor(tail(place))].insert(box, shape);
        if (isRamp(place)) {
          indexes[floor(head(place))].insert(box, shape);
        }
      }
    }
  }

  int placeCount() {
    return reverses.length;
  }

  boolean isShape(int place) {
    return reverses[place] < 0 || reverses[place] > place;
  }

  boolean isVertex(int place) {
    return place < vertices;
  }

  /** Returns how many places the shape has. */
  int width(int shape) {
    return reverses[shape] < 0 ? 1 : 2;
  }

  /** A ride is on no floor, and a lane that is closed both ways from the start is never driven. */
  boolean takesSpace(int shape) {
    int edge = shape - vertices;
    if (edge < 0) {
      return true;
    }
    return !roadmap.isRide(edge) && (!roadmap.isClosed(edge) || isOpenBackward(edge));
  }

  private boolean isOpenBackward(int edge) {
    int back = roadmap.reverseOf(edge);
    return back >= 0 && !roadmap.isClosed(back);
  }

  private int floor(int vertex) {
    return roadmap.facilities().floor(vertex);
  }

  private boolean isRamp(int place) {
    return floor(tail(place)) != floor(head(place));
  }

  int layerOf(int place) {
    return roadmap.layerOf(tail(place));
  }

  /** Returns the other place of this one's shape, or -1. */
  int reverse(int place) {
    return reverses[place];
  }

  Motion motion(int place) {
    return motions[place];
  }

  /** Returns all shapes. Those that follow one another mostly lie near, which suits the caches. */
  int[] inSpatialOrder() {
    Search all = new Search();
    all.begin(motions.length);
    double far = Double.MAX_VALUE;
    for (HPRtree index : indexes) {
      index.query(new Envelope(-far, far, -far, far), all);
    }
    for (int place = 0; place < motions.length; place++) {
      if (isShape(place)) {
        all.offer(place);
      }
    }
    return Arrays.copyOf(all.found, all.count);
  }

  /** A long diagonal edge has a huge bounding box, so it is indexed and searched in pieces. */
  private int pieceCount(int shape) {
    return (int) Math.min(MAX_PIECES, 1 + roadmap.distance(tail(shape), head(shape)) / pieceLength);
  }

  private Envelope boxOf(int shape, int piece, int pieces) {
    double x = roadmap.x(tail(shape));
    double y = roadmap.y(tail(shape));
    double dx = (roadmap.x(head(shape)) - x) / pieces;
    double dy = (roadmap.y(head(shape)) - y) / pieces;
    return new Envelope(x + piece * dx, x + (piece + 1) * dx, y + piece * dy, y + (piece + 1) * dy);
  }

  private int tail(int place) {
    return isVertex(place) ? place : roadmap.source(place - vertices);
  }

  private int head(int place) {
    return isVertex(place) ? place : roadmap.target(place - vertices);
  }

  /** Collects for one shape, on one thread, the others that are not higher. Each comes once. */
  final class Search implements ItemVisitor {
    private final int[] lastFoundFor = new int[motions.length];
    private int[] found = new int[64];
    private int count;
    private int shape;

    void begin(int highest) {
      shape = highest;
      count = 0;
    }

    void offer(int other) {
      if (other <= shape && lastFoundFor[other] != shape + 1) {
        lastFoundFor[other] = shape + 1;
        if (count == found.length) {
          found = Arrays.copyOf(found, 2 * count);
        }
        found[count++] = other;
      }
    }

    /** Offers every shape on its floors that may lie within reach. */
    void offerNeighbours() {
      for (int piece = 0, pieces = pieceCount(shape); piece < pieces; piece++) {
        Envelope box = boxOf(shape, piece, pieces);
        box.expandBy(reach);
        indexes[floor(tail(shape))].query(box, this);
        if (isRamp(shape)) {
          indexes[floor(head(shape))].query(box, this);
        }
      }
    }

    @Override
    public void visitItem(Object other) {
      offer((Integer) other);
    }

    /** Drops those from this position on that fail the test. */
    void retainFrom(int position, IntPredicate keeps) {
      int offered = count;
      count = position;
      for (int i = position; i < offered; i++) {
        if (keeps.test(found[i])) {
          found[count++] = found[i];
        }
      }
    }

    int count() {
      return count;
    }

    int found(int position) {
      return found[position];
    }
  }
}
