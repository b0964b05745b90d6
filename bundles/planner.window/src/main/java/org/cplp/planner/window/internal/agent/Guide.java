package org.cplp.planner.window.internal.agent;

import org.cplp.api.model.Stop;
import org.cplp.planner.window.internal.field.CostField;

/** An agent's way to its next stop, and how it has fared on it. */
public final class Guide {
  public final Stop stop;
  public final CostField field;

  private double least;
  private double lastHeadway;

  public Guide(Stop stop, CostField field, int origin, double now) {
    this.stop = stop;
    this.field = field;
    least = field.from(origin);
    lastHeadway = now;
  }

  /** Notes where the agent will be, and from when it is free there. */
  public void noteProgress(int origin, double ready) {
    if (field.from(origin) < least) {
      least = field.from(origin);
      lastHeadway = ready;
    }
  }

  /** Returns a guide to the same stop along another field. The time without headway goes on. */
  public Guide along(CostField other, int origin) {
    return new Guide(stop, other, origin, lastHeadway);
  }

  /** Returns for how long the agent has come no nearer to its stop than it was before. */
  public double stalledFor(double now) {
    return Math.max(0, now - lastHeadway);
  }
}
