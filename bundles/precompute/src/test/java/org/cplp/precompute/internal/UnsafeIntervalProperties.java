package org.cplp.precompute.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The closed form against the closest approach at each of many delays. */
class UnsafeIntervalProperties {
  private static final double EDGE = 1e-6;

  @Property(tries = 20_000, seed = "1")
  void theIntervalHoldsExactlyTheDelaysThatCollide(@ForAll long seed) {
    Random random = new Random(seed);
    // Small whole coordinates bring out parallel, collinear, tangent and zero-length cases.
    DoubleSupplier coordinate =
        random.nextBoolean() ? () -> random.nextInt(5) : () -> 12 * random.nextDouble();
    double offset = random.nextInt(4) == 0 ? 7e6 : 0;
    double[] a = DoubleStream.generate(coordinate).limit(4).map(value -> value + offset).toArray();
    double[] b = DoubleStream.generate(coordinate).limit(4).map(value -> value + offset).toArray();
    if (random.nextInt(5) == 0) {
      double skew = random.nextBoolean() ? 0 : Math.pow(10, -4 - random.nextInt(12));
      b[2] = b[0] + (a[2] - a[0]) + skew;
      b[3] = b[1] + (a[3] - a[1]);
    }
    Motion first = motion(a, random.nextBoolean() ? 1 : 0.2 + 2 * random.nextDouble());
    Motion second = motion(b, random.nextBoolean() ? 1 : 0.2 + 2 * random.nextDouble());
    UnsafeInterval interval = new UnsafeInterval();
    boolean any = interval.compute(first, second, 2);
    assertTrue(first.comesWithin(second, 2 + EDGE) || !any, "paths that meet are not near");
    assertTrue(any || !first.comesWithin(second, 2 - EDGE), "paths that never meet are near");
    DoubleStream probes =
        IntStream.rangeClosed(0, 200)
            .mapToDouble(
                i -> -second.duration() + (first.duration() + second.duration()) * i / 200);
    DoubleStream ends =
        any
            ? DoubleStream.of(
                interval.from() - 1e-4,
                interval.from() + 1e-4,
                interval.until() - 1e-4,
                interval.until() + 1e-4)
            : DoubleStream.empty();
    DoubleStream.concat(probes, ends)
        .forEach(
            delay -> {
              double closest = closestApproach(first, second, delay);
              if (any && delay > interval.from() + 1e-9 && delay < interval.until() - 1e-9) {
                assertTrue(closest <= 2 + EDGE, "the safe delay " + delay + " is forbidden");
              } else if (!any
                  || delay < interval.from() - 1e-9
                  || delay > interval.until() + 1e-9) {
                assertTrue(closest >= 2 - EDGE, "the colliding delay " + delay + " is allowed");
              }
            });
  }

  private static Motion motion(double[] ends, double speed) {
    return Motion.between(
        ends[0],
        ends[1],
        ends[2],
        ends[3],
        Math.hypot(ends[2] - ends[0], ends[3] - ends[1]) / speed);
  }

  /** The distance is convex in time, so a ternary search finds its least value. */
  private static double closestApproach(Motion first, Motion second, double delay) {
    double low = Math.max(0, delay);
    double high = Math.min(first.duration(), delay + second.duration());
    if (low > high) {
      return POSITIVE_INFINITY;
    }
    for (int i = 0; i < 60; i++) {
      double third = (high - low) / 3;
      if (distance(first, second, delay, low + third)
          < distance(first, second, delay, high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return distance(first, second, delay, low);
  }

  private static double distance(Motion first, Motion second, double delay, double time) {
    double dx = first.x() - second.x() + first.vx() * time - second.vx() * (time - delay);
    double dy = first.y() - second.y() + first.vy() * time - second.vy() * (time - delay);
    return Math.sqrt(dx * dx + dy * dy);
  }
}
