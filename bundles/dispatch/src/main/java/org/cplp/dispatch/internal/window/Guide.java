package org.cplp.dispatch.internal.window;

import org.cplp.api.model.Stop;

/** An agent's way to its next stop, and how it has fared on it. */
final class Guide {
  final Stop stop;
  final CostField field;

  private double least;
  private double lastHeadway;

  Guide(Stop stop, CostField field, int origin, double now) {
    this.stop = stop;
    this.field = field;
    least = field.from(origin);
    lastHeadway = now;
  }

  /** Notes where the agent will be, and from when it is free there. */
  void noteProgress(int origin, double ready) {
    if (field.from(origin) < least) {
      least = field.from(origin);
      lastHeadway = ready;
    }
  }

  /** Returns a guide to the same stop along another field. The time without headway goes on. */
  Guide along(CostField other, int origin) {
    return new Guide(stop, other, origin, lastHeadway);
  }

  /** Returns for how long the agent has come no nearer to its stop than it was before. */
  double stalledFor(double now) {
    return Math.max(0, now - lastHeadway);
  }
}
