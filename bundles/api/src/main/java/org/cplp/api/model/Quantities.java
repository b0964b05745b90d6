package org.cplp.api.model;

import org.jspecify.annotations.Nullable;

/** Range checks that fail with an {@link InvalidInputException} naming the quantity. */
public final class Quantities {
  /** The largest time, in seconds. Beyond it a double is too coarse to keep robots apart. */
  public static final double MAX_TIME = 2e9;

  /** The largest coordinate or radius, in metres. */
  public static final double MAX_LENGTH = 1e9;

  private Quantities() {}

  /** Returns {@code value} unless it is null. */
  public static <T> T present(String name, @Nullable T value) {
    if (value == null) {
      throw new InvalidInputException(name + " must not be null");
    }
    return value;
  }

  /** Returns {@code value} if it is a finite number. */
  public static double finite(String name, double value) {
    return check(Double.isFinite(value), name, "a finite number", value);
  }

  /** Returns {@code value} if it is a usable size or speed. */
  public static double positive(String name, double value) {
    check(Double.isFinite(value) && value > 0, name, "a finite number above 0", value);
    return check(value >= 1e-6 && value <= MAX_LENGTH, name, "between 1e-6 and 1e9", value);
  }

  /** Returns {@code value} if it is a usable time or duration. */
  public static double seconds(String name, double value) {
    // Adding zero turns -0.0 into 0.0, so that it sorts with it.
    return check(value >= 0 && value <= MAX_TIME, name, "between 0 and 2e9 seconds", value) + 0.0;
  }

  /** Returns {@code value} if it is a usable coordinate. */
  public static double coordinate(String name, double value) {
    return check(
        Math.abs(value) <= MAX_LENGTH, name, "a finite number between -1e9 and 1e9", value);
  }

  /** Returns {@code number} if it is one of {@code count} things numbered from 0. */
  public static int index(String kind, int number, int count) {
    if (number < 0 || number >= count) {
      throw new InvalidInputException("there is no " + kind + " number " + number);
    }
    return number;
  }

  private static double check(boolean holds, String name, String wanted, double value) {
    if (!holds) {
      throw new InvalidInputException(name + " must be " + wanted + ", but is " + value);
    }
    return value;
  }
}
