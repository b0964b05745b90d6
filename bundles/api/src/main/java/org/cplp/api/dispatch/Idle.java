package org.cplp.api.dispatch;

/** What robots do while they have no task. */
public enum Idle {
  /** They stand still, unless they are in the way. */
  STAY,
  /** They move toward where work is likely, judged from past tasks. */
  SPREAD,
  /** They go to a parking place or a charger. */
  PARK
}
