package org.cplp.api.model;

/**
 * A robot's battery. Only driving drains it.
 *
 * @param range the metres that a full charge drives
 * @param chargeSeconds how long a charger takes to fill it from empty, at an even rate
 */
public record Battery(double range, double chargeSeconds) {
  public Battery {
    Quantities.positive("range", range);
    Quantities.positive("chargeSeconds", chargeSeconds);
  }

  /** Returns the charge, from 0 to 1, after this many seconds on a charger. */
  public double charged(double charge, double seconds) {
    return Math.min(1, charge + Math.max(0, seconds) / chargeSeconds);
  }
}
