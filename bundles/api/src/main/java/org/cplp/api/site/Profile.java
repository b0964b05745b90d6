package org.cplp.api.site;

/** A preset of services and figures. Settings that name a service or a figure override it. */
public enum Profile {
  /** Whole plans for every agent, clearing where needed, and reasons for what cannot be done. */
  DEFAULT,
  /** The algorithm as published. */
  PAPER
}
