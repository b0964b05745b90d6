package org.cplp.precompute.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares numbered pieces of work among all cores. */
final class Batches {
  private static final int SIZE = 256;

  private Batches() {}

  /** Has each number below {@code count} done once. Each thread makes its own worker. */
  static void run(int count, Supplier<IntConsumer> workers) {
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(1 + count / SIZE, Runtime.getRuntime().availableProcessors()))
        .parallel()
        .forEach(thread -> work(count, next, workers.get()));
  }

  private static void work(int count, AtomicInteger next, IntConsumer worker) {
    for (int first = next.getAndAdd(SIZE); first < count; first = next.getAndAdd(SIZE)) {
      for (int number = first; number < Math.min(count, first + SIZE); number++) {
        worker.accept(number);
      }
    }
  }
}
