package org.cplp.precompute.internal;

import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;

/**
 * Fills a conflict table on all cores. Each pair is worked out once and by itself, so threads
 * cannot change the result.
 */
final class ConflictBuilder {
  private static final int SAMPLES = 200;

  /** An entry and its share of the intervals take 12 bytes; the rest is left for planning. */
  private static final int HEAP_BYTES_PER_PAIR = 20;

  private final Fleet fleet;
  private final int typeCount;
  private final double margin;
  private final Supplier<ConflictRule> rules;
  private final Shapes shapes;
  private final ExclusiveAreas areas;
  private final double[] radii;
  private final long maxPairs;
  private final ConflictRows rows;
  private final IntervalPool pool = new IntervalPool();
  private final AtomicLong pairs = new AtomicLong();

  ConflictBuilder(Roadmap roadmap, Fleet fleet, double margin, Supplier<ConflictRule> rules) {
    this(roadmap, fleet, margin, rules, HeapLimit.bytes() / HEAP_BYTES_PER_PAIR);
  }

  /**
   * @param maxPairs the most entries that all rows may have; the edges of a lane share theirs
   */
  ConflictBuilder(
      Roadmap roadmap, Fleet fleet, double margin, Supplier<ConflictRule> rules, long maxPairs) {
    HeapLimit.checkPrepared((long) roadmap.vertexCount() + roadmap.edgeCount(), 1);
    this.maxPairs = Math.min(maxPairs, ConflictTable.MAX_SLOTS);
    this.fleet = fleet;
    typeCount = roadmap.layers().size();
    this.margin = margin;
    this.rules = rules;
    double[] byLayer =
        roadmap.layers().stream().mapToDouble(type -> fleet.type(type).radius()).toArray();
    double reach = 2 * Arrays.stream(byLayer).max().orElseThrow() + margin;
    areas = new ExclusiveAreas(roadmap, this.maxPairs);
    if (areas.isAnyTooLarge()) {
      throw tooManyPairs();
    }
    boolean isReversible = rules.get().isReversible();
    shapes = new Shapes(roadmap, fleet, reach, place -> isReversible && !areas.holds(place));
    radii = new double[shapes.placeCount()];
    Arrays.setAll(radii, place -> byLayer[shapes.layerOf(place)]);
    rows = new ConflictRows(shapes);
  }

  ConflictTable build() {
    // A sample refuses a hopeless roadmap at once; the factor allows for its error.
    if (estimatePairs() <= 2 * maxPairs) {
      int[] order = shapes.inSpatialOrder();
      Batches.run(
          order.length,
          () -> {
            Worker worker = new Worker();
            return position -> worker.findPairs(order[position]);
          });
      if (pairs.get() <= maxPairs) {
        return rows.build(pool);
      }
    }
    throw tooManyPairs();
  }

  private InvalidInputException tooManyPairs() {
    String remedy = areas.blame().orElse("Check that the radius and the map are in the same unit");
    if (typeCount > 1) {
      remedy +=
          String.format(
              Locale.ROOT,
              ", or declare fewer types (%,d types make %,d times as many pairs as one)",
              typeCount,
              (long) typeCount * typeCount);
    }
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "with radius %s the roadmap has more than %,d conflict pairs, the limit for this heap. %s, or raise the limit with a larger heap (JAVA_OPTS=-Xmx...)",
            fleet.radius(),
            maxPairs,
            remedy));
  }

  private long estimatePairs() {
    Worker worker = new Worker();
    int stride = Math.max(1, shapes.placeCount() / SAMPLES);
    long sum = 0;
    for (int place = 0; place < shapes.placeCount() && sum <= 2 * maxPairs; place += stride) {
      if (shapes.isShape(place)) {
        worker.findLowerShapesNear(place);
        sum += stride * worker.entries;
      }
    }
    return sum;
  }

  /** One thread's scratch space. */
  private final class Worker {
    private final ConflictRule rule = rules.get();
    private final Shapes.Search search = shapes.new Search();
    private final IntervalPool.Writer singles = pool.new Writer();
    private final IntervalPool.Writer doubles = pool.new Writer();

    private long entries;

    /** So many of those found come first, and share a block or lift with the shape. */
    private int rivalCount;

    void findPairs(int shape) {
      if (pairs.get() <= maxPairs) {
        findLowerShapesNear(shape);
        pairs.addAndGet(entries);
        rows.setPairs(shape, intervalsOf(shape));
      }
    }

    /** The shape itself is among them. */
    void findLowerShapesNear(int shape) {
      entries = 0;
      search.begin(shape);
      if (areas.holds(shape)) {
        areas.forEachRival(shape, search::offer);
      }
      rivalCount = search.count();
      if (shapes.takesSpace(shape)) {
        search.offerNeighbours();
        search.retainFrom(rivalCount, other -> areNear(shape, other));
      } else {
        search.offer(shape);
      }
      for (int i = 0; i < search.count(); i++) {
        entries += shapes.width(shape) + shapes.width(search.found(i));
      }
    }

    private boolean areNear(int shape, int other) {
      return shapes
          .motion(shape)
          .comesWithin(
              shapes.motion(other), Fleet.overlapDistance(radii[shape], radii[other]) + margin);
    }

    private int[] intervalsOf(int shape) {
      int[] slots = new int[2 * search.count()];
      int size = 0;
      for (int i = 0; i < search.count(); i++) {
        int slot = store(shape, search.found(i), i < rivalCount);
        if (slot >= 0) {
          slots[size++] = search.found(i);
          slots[size++] = slot;
        }
      }
      return size == slots.length ? slots : Arrays.copyOf(slots, size);
    }

    /** Returns the pair's first slot, or -1 if the rule finds no conflict. */
    private int store(int shape, int other, boolean areRivals) {
      Motion own = shapes.motion(shape);
      Motion theirs = shapes.motion(other);
      double middle = (own.duration() - theirs.duration()) / 2;
      if (areRivals) {
        return singles.add(
            -(theirs.duration() + areas.gap(other, shape)) - middle,
            own.duration() + areas.gap(shape, other) - middle);
      }
      if (!rule.compute(own, theirs, radii[shape], radii[other])) {
        return -1;
      }
      if (!ConflictRows.hasTwoSlots(shapes, shape, other)) {
        return singles.add(rule.from() - middle, rule.until() - middle);
      }
      int slot = doubles.add(rule.from() - middle, rule.until() - middle);
      if (shapes.reverse(other) >= 0) {
        rule.compute(own, shapes.motion(shapes.reverse(other)), radii[shape], radii[other]);
        doubles.add(rule.from() - middle, rule.until() - middle);
      } else {
        rule.compute(shapes.motion(shapes.reverse(shape)), theirs, radii[shape], radii[other]);
        doubles.add(middle - rule.until(), middle - rule.from());
      }
      return slot;
    }
  }
}
