package org.cplp.api.internal;

/** The words for a halt that more than one bundle tells of. */
public final class HaltReasons {
  /** For a robot that keeps to the clock, and is held. */
  public static final String PAUSED = "an operator has paused it";

  private HaltReasons() {}
}
