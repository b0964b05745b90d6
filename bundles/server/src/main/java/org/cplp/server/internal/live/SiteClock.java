package org.cplp.server.internal.live;

import java.util.function.DoubleSupplier;

/** The site's time: the wall clock's, scaled, and standing still while it is held. */
public final class SiteClock implements DoubleSupplier {
  private final double scale;
  private double base;
  private long baseNanos;
  private boolean running;

  SiteClock(double time, double scale) {
    this.base = time;
    this.scale = scale;
  }

  @Override
  public synchronized double getAsDouble() {
    return running ? base + scale * (System.nanoTime() - baseNanos) / 1e9 : base;
  }

  /** Returns the site's seconds per second. */
  public synchronized double rate() {
    return running ? scale : 0;
  }

  synchronized void setRunning(boolean value) {
    base = getAsDouble();
    baseNanos = System.nanoTime();
    running = value;
  }
}
