package org.cplp.api.dispatch;

import java.util.List;
import org.cplp.api.model.Stop;
import org.osgi.annotation.versioning.ProviderType;

/** Where one agent should go next in dense traffic. Use it only during the call. */
@ProviderType
public interface Goal {
  int agent();

  /** Returns the stop, in the agent's layer. */
  Stop stop();

  /** Returns whether the planner sees this goal, or its {@link #way}, for the first time. */
  boolean isNew();

  /**
   * Returns the seconds that the priority scheme credits the task with. An agent with more than the
   * others should have the right of way. The figure may change while the goal lasts.
   */
  double headStart();

  /**
   * Returns the edges that the user's own short or prioritized planner proposes, from where the
   * agent then was. It is empty if there is no such planner. Keep to them as far as traffic allows.
   */
  List<Integer> way();
}
