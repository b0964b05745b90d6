package org.cplp.precompute.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;

/**
 * Fills a conflict table on all cores. Rows are independent, so threads cannot change the result.
 */
final class ConflictBuilder {
  private static final int BATCH = 256;
  private static final int SAMPLES = 200;

  /** A pair takes 10 to 12 bytes; the rest of the heap is left for planning. */
  private static final int HEAP_BYTES_PER_PAIR = 24;

  /** The roadmap, its spatial index and the shortest rows that a place can have. */
  private static final int HEAP_BYTES_PER_PLACE = 300;

  private final Fleet fleet;
  private final double margin;
  private final Supplier<ConflictRule> rules;
  private final Shapes shapes;
  private final ExclusiveAreas areas;
  private final boolean hasFloors;
  private final double[] radii;
  private final double reach;
  private final Motion[] motions;
  private final ConflictTable table;
  private final long maxPairs;
  private final AtomicInteger nextBatch = new AtomicInteger();
  private final AtomicLong pairs = new AtomicLong();

  ConflictBuilder(Roadmap roadmap, Fleet fleet, double margin, Supplier<ConflictRule> rules) {
    this(roadmap, fleet, margin, rules, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_PAIR);
  }

  ConflictBuilder(
      Roadmap roadmap, Fleet fleet, double margin, Supplier<ConflictRule> rules, long maxPairs) {
    long places = (long) roadmap.vertexCount() + roadmap.edgeCount();
    HeapLimit.check(
        String.format(Locale.ROOT, "preparing %,d vertices and edges", places),
        (double) places * HEAP_BYTES_PER_PLACE);
    this.maxPairs = maxPairs;
    this.fleet = fleet;
    this.margin = margin;
    this.rules = rules;
    double[] byLayer =
        roadmap.layers().stream().mapToDouble(type -> fleet.type(type).radius()).toArray();
    reach = 2 * Arrays.stream(byLayer).max().orElseThrow() + margin;
    shapes = new Shapes(roadmap, reach);
    areas = new ExclusiveAreas(roadmap);
    hasFloors = roadmap.facilities().floors().size() > 1;
    radii = new double[shapes.placeCount()];
    Arrays.setAll(radii, place -> byLayer[shapes.layerOf(place)]);
    motions = new Motion[shapes.placeCount()];
    Arrays.setAll(motions, place -> shapes.motion(place, fleet));
    table = new ConflictTable(motions.length);
  }

  ConflictTable build() {
    // A sample refuses a hopeless roadmap at once; the factor allows for its error.
    if (estimatePairs() <= 2 * maxPairs) {
      IntStream.range(0, Runtime.getRuntime().availableProcessors())
          .parallel()
          .forEach(thread -> new Worker().fillBatches());
      if (pairs.get() <= maxPairs) {
        return table;
      }
    }
    throw new InvalidInputException(
        String.format(
            Locale.ROOT,
            "with radius %s the roadmap has more than %,d conflict pairs, the limit for this heap. Check that the radius and the map are in the same unit, or raise the limit with a larger heap (JAVA_OPTS=-Xmx...)",
            fleet.radius(),
            maxPairs));
  }

  private long estimatePairs() {
    Worker worker = new Worker();
    int stride = Math.max(1, motions.length / SAMPLES);
    long sum = 0;
    for (int place = 0; place < motions.length && sum <= 2 * maxPairs; place += stride) {
      sum += (long) stride * worker.findPlacesNear(place).length;
    }
    return sum;
  }

  /** One thread's scratch space. */
  private final class Worker {
    private final UnsafeInterval interval = new UnsafeInterval();
    private final ConflictRule rule = rules.get();
    private final int[] lastSeenFrom = new int[motions.length];
    private int[] found = new int[64];
    private int foundCount;

    void fillBatches() {
      while (pairs.get() <= maxPairs) {
        int first = nextBatch.getAndAdd(BATCH);
        if (first >= motions.length) {
          return;
        }
        for (int place = first; place < Math.min(first + BATCH, motions.length); place++) {
          if (shapes.isShape(place)) {
            fillShape(place);
          }
        }
      }
    }

    private void fillShape(int shape) {
      int[] near = findPlacesNear(shape);
      fillRow(shape, near);
      if (shapes.reverse(shape) >= 0) {
        fillRow(shapes.reverse(shape), near);
      }
    }

    int[] findPlacesNear(int shape) {
      foundCount = 0;
      if (!areas.isEmpty()) {
        areas.forEachRival(
            shape,
            other -> {
              if (shapes.isShape(other) && isNew(shape, other)) {
                add(other);
              }
            });
      }
      if (shapes.takesSpace(shape)) {
        shapes.forEachCandidate(shape, reach, other -> consider(shape, other));
      } else if (isNew(shape, shape)) {
        add(shape);
      }
      Arrays.sort(found, 0, foundCount);
      return Arrays.copyOf(found, foundCount);
    }

    private void consider(int shape, int other) {
      if (isNew(shape, other)
          && (!hasFloors || shapes.shareAFloor(shape, other))
          && interval.compute(
              motions[Math.min(shape, other)],
              motions[Math.max(shape, other)],
              Fleet.overlapDistance(radii[shape], radii[other]) + margin)) {
        add(other);
      }
    }

    private boolean isNew(int shape, int other) {
      boolean isNew = lastSeenFrom[other] != shape + 1;
      lastSeenFrom[other] = shape + 1;
      return isNew;
    }

    private void add(int other) {
      if (foundCount + 2 > found.length) {
        found = Arrays.copyOf(found, 2 * found.length);
      }
      found[foundCount++] = other;
      if (shapes.reverse(other) >= 0) {
        found[foundCount++] = shapes.reverse(other);
      }
    }

    private void fillRow(int place, int[] near) {
      float[] bounds = new float[2 * near.length];
      int[] others = near.clone();
      int count = 0;
      for (int other : near) {
        // Both rows of a pair do the same arithmetic, so the table is symmetric to the last bit.
        double gap = areas.isEmpty() ? -1 : areas.gap(place, other);
        if (gap >= 0) {
          bounds[2 * count] =
              ConflictTable.lowerBound(-(motions[other].duration() + areas.gap(other, place)));
          bounds[2 * count + 1] = ConflictTable.upperBound(motions[place].duration() + gap);
          others[count++] = other;
        } else if (rule.compute(
            motions[Math.min(place, other)],
            motions[Math.max(place, other)],
            radii[place],
            radii[other])) {
          bounds[2 * count] =
              ConflictTable.lowerBound(place <= other ? rule.from() : -rule.until());
          bounds[2 * count + 1] =
              ConflictTable.upperBound(place <= other ? rule.until() : -rule.from());
          others[count++] = other;
        }
      }
      // The two edges of a lane share their row of places wherever they can.
      table.setRow(place, count == near.length ? near : Arrays.copyOf(others, count), bounds);
      pairs.addAndGet(count);
    }
  }
}
