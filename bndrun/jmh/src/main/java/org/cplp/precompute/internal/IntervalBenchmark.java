package org.cplp.precompute.internal;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The geometry of one pair of edges. The pairs are too many for their branches to be learned. */
@BenchmarkMode(Mode.AverageTime)
@NullMarked
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@State(Scope.Thread)
public class IntervalBenchmark {
  private static final int COUNT = 1 << 15;
  private static final double SIDE = 8;
  private static final double DIAMETER = 2;

  private final Random random = new Random(1);
  private final Motion[] motions =
      Stream.generate(this::draw).limit(COUNT + 1).toArray(Motion[]::new);
  private final UnsafeInterval interval = new UnsafeInterval();
  private int next;

  @Benchmark
  public double unsafeInterval() {
    next = (next + 1) % COUNT;
    interval.compute(motions[next], motions[next + 1], DIAMETER);
    return interval.until() - interval.from();
  }

  @Benchmark
  public boolean nearness() {
    next = (next + 1) % COUNT;
    return motions[next].comesWithin(motions[next + 1], DIAMETER);
  }

  private Motion draw() {
    double[] at = random.doubles(4, 0, SIDE).toArray();
    return Motion.between(at[0], at[1], at[2], at[3], Math.hypot(at[2] - at[0], at[3] - at[1]));
  }
}
