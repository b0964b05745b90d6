package org.cplp.api.internal;

import java.util.Locale;
import java.util.function.Supplier;
import org.cplp.api.model.InvalidInputException;

/** Refuses input that would not fit in memory, before time is spent on it. */
public final class HeapLimit {
  /** What a run keeps for each task, its share of the plan included. */
  private static final int BYTES_PER_TASK = 600;

  /** The roadmap, its spatial index and the shortest rows that a place can have. */
  private static final int BYTES_PER_PLACE = 300;

  private static final ThreadLocal<Long> ROOM = new ThreadLocal<>();

  private HeapLimit() {}

  /** Returns the bytes that input may take: the whole heap, unless {@link #within} gives less. */
  public static long bytes() {
    Long room = ROOM.get();
    return room == null ? Runtime.getRuntime().maxMemory() : room;
  }

  /** Does the work with a lower limit on this thread, since something else needs the rest. */
  public static <T> T within(long bytes, Supplier<T> work) {
    Long outer = ROOM.get();
    ROOM.set(Math.min(bytes, bytes()));
    try {
      return work.get();
    } finally {
      if (outer == null) {
        ROOM.remove();
      } else {
        ROOM.set(outer);
      }
    }
  }

  /** Throws an {@link InvalidInputException} with the remedy if the heap is smaller than this. */
  public static void check(String what, double bytes) {
    long heap = bytes();
    if (bytes > heap) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s would need about %,.0f MB of memory, over the limit of %,d MB; give Java more, as in JAVA_OPTS=-Xmx%.0fg, or use less input",
              what,
              bytes / (1 << 20),
              heap >> 20,
              Math.ceil(1.5 * bytes / heap * Runtime.getRuntime().maxMemory() / (1 << 30))));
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
