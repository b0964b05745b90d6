package org.cplp.api.site;

/** How a site dispatches its work. */
public enum Profile {
  /** Whole plans for every agent, clearing where needed, and reasons for what cannot be done. */
  DEFAULT,
  /** The algorithm as published. */
  PAPER
}
