package org.cplp.server.internal.map;

import java.util.Locale;
import java.util.function.Supplier;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.model.Instance;

/** Keeps a change of the map within the memory that the running site leaves free. */
public final class MapMemory {
  /**
   * What an edit takes for each character of the map's instance file, as measured on grids. A map
   * that could never be edited is not taken.
   */
  private static final int BYTES_TO_EDIT = 20;

  private static final int BYTES_TO_COMPARE = 4;

  /** The site must be able to plan meanwhile. */
  private static final double USABLE_SHARE = 0.9;

  /** A map that does not fit. */
  public static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
      super("the map is not changed: " + message);
    }
  }

  private final MapFiles files;
  private final long lengthInUse;
  private final long free;

  /**
   * @param lengthInUse the characters in the file of the map in use
   */
  public MapMemory(MapFiles files, long lengthInUse) {
    this.lengthInUse = lengthInUse;
    this.files = files;
    Runtime runtime = Runtime.getRuntime();
    if (used() > runtime.maxMemory() / 4) {
      // Garbage must not count against the map.
      System.gc();
    }
    free =
        Math.max(
            1, Math.min(HeapLimit.bytes(), (long) (USABLE_SHARE * runtime.maxMemory()) - used()));
  }

  /** Returns the map that the edit makes, if there is room to work on both. */
  public Instance read(Supplier<Instance> edit) {
    // A reader counts only what it holds itself, and not the roadmap that it builds.
    Instance next = limited(free / 2, edit);
    check(BYTES_TO_EDIT * files.length(next) + BYTES_TO_COMPARE * lengthInUse);
    return next;
  }

  /** Refuses to edit the map in use if it is too large for that. */
  public void checkEditable() {
    check(BYTES_TO_EDIT * lengthInUse);
  }

  /** Does work that changes nothing, and that checks its needs with {@link HeapLimit}. */
  public <T> T limited(Supplier<T> work) {
    return limited(free, work);
  }

  private static <T> T limited(long bytes, Supplier<T> work) {
    try {
      return HeapLimit.within(bytes, work);
    } catch (OutOfMemoryError e) {
      throw new TooLargeException(
          "it does not fit in memory beside the one in use; give Java more, as in JAVA_OPTS=-Xmx4g");
    }
  }

  private void check(long bytes) {
    if (bytes > free) {
      throw new TooLargeException(
          String.format(
              Locale.ROOT,
              "working on it would need about %,d MB of memory, and the running site leaves %,d MB; give Java more, as in JAVA_OPTS=-Xmx%.0fg",
              bytes >> 20,
              free >> 20,
              Math.ceil(2.0 * (bytes + used()) / (1 << 30))));
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
