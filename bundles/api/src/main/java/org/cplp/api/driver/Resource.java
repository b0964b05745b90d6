package org.cplp.api.driver;

import java.util.Locale;

/**
 * A robot's use of a door or a lift.
 *
 * @param id of the door or lift in the site's roadmap
 * @param floor where a lift is to stand with its doors open; empty for a door
 */
public record Resource(Kind kind, String id, String robot, String floor) {
  /** What is used. */
  public enum Kind {
    DOOR,
    LIFT
  }

  /** Returns the device in words, such as {@code door "A"}. */
  public String device() {
    return kind.name().toLowerCase(Locale.ROOT) + " \"" + id + '"';
  }
}
