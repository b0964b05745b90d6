package org.cplp.dispatch.internal.window;

import org.jspecify.annotations.Nullable;

/** What the window knows of one agent. */
final class WindowAgent {
  final int number;

  /** Where its committed plan ends, and from when it is free there. */
  int origin;

  double ready;

  /** Which way it faces there, and its {@linkplain GuideGraph state} for guidance. */
  double heading = Double.NaN;

  int state;

  /** A little after {@link #ready}, if it follows another agent more closely than the headway. */
  double firstDeparture;

  boolean inService;
  Tail tail = Tail.NONE;

  /** Its next stop, and the way there; null while it has none. */
  @Nullable Guide guide;

  /** How much its loss counts. */
  double weight = 1;

  /** Whether it may not be displaced just now. */
  boolean locked;

  WindowAgent(int number) {
    this.number = number;
  }

  double weightedLoss() {
    return weight * tail.loss();
  }
}
