package org.cplp.api.internal;

import java.util.Locale;
import org.cplp.api.model.InvalidInputException;

/** Refuses input that would not fit in memory, before time is spent on it. */
public final class HeapLimit {
  /** What a run keeps for each task, its share of the plan included. */
  private static final int BYTES_PER_TASK = 600;

  /** The roadmap, its spatial index and the shortest rows that a place can have. */
  private static final int BYTES_PER_PLACE = 300;

  private HeapLimit() {}

  /** Throws an {@link InvalidInputException} with the remedy if the heap is smaller than this. */
  public static void check(String what, double bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s would need about %,.0f MB of memory, over the limit of %,d MB; give Java more, as in JAVA_OPTS=-Xmx%.0fg, or use less input",
              what,
              bytes / (1 << 20),
              heap >> 20,
              Math.ceil(1.5 * bytes / (1 << 30))));
    }
  }

  /** Checks a roadmap of this many vertices and edges, of which each type of robot gets a copy. */
  public static void checkPrepared(long places, int types) {
    check(
        String.format(Locale.ROOT, "preparing %,d vertices and edges", places)
            + (types > 1 ? String.format(Locale.ROOT, " for each of %,d types", types) : ""),
        (double) places * types * BYTES_PER_PLACE);
  }

  public static void checkTasks(long count) {
    check(String.format(Locale.ROOT, "%,d tasks", count), (double) count * BYTES_PER_TASK);
  }
}
