package org.cplp.planner.window.internal.commit;

import org.cplp.api.dispatch.WindowRequest;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Traffic;

/** Ties the window to the site's plans. The robots' way of keeping time decides how. */
public interface Timeline {
  /** Returns whether the window should move on in this call. */
  boolean isDue(WindowRequest request, Traffic traffic);

  /**
   * Sets where and when each agent's tail begins, and enters what is committed into the table.
   * Drops the tails that no longer fit.
   */
  void takeIn(WindowRequest request, Traffic traffic);

  /** Moves what is due from the tails to the draft, and empties the table. */
  void commit(Draft draft);

  /** Returns when the planner should be called again. */
  double nextCall(double start);
}
