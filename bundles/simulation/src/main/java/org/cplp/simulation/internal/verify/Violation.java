package org.cplp.simulation.internal.verify;

import java.math.BigDecimal;
import java.util.Locale;

/** A rule that a plan breaks. */
final class Violation extends Exception {
  private static final long serialVersionUID = 1;

  Violation(String message) {
    super(message);
  }

  /** Returns a number short enough to read, and exact enough to find in the plan. */
  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(String.format(Locale.ROOT, "%.6f", value))
            .stripTrailingZeros()
            .toPlainString()
        : String.valueOf(value);
  }
}
