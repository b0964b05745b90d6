package org.cplp.api.dispatch;

import org.cplp.api.model.Stop;
import org.osgi.annotation.versioning.ProviderType;

/** Where one agent should go next in dense traffic. Use it only during the call. */
@ProviderType
public interface Goal {
  int agent();

  /** Returns the stop, in the agent's layer. */
  Stop stop();

  /** Returns whether the planner sees this goal for the first time. */
  boolean isNew();
}
