package org.cplp.api.internal;

import org.cplp.api.model.Fleet;
import org.cplp.api.site.Settings;

/** How far a robot may ever be off its path, however much room the map leaves there. */
public final class SideRoom {
  private SideRoom() {}

  /** Robots that follow one another have only their halves of the planned clearance. */
  public static double metres(Fleet fleet, Settings settings) {
    return settings.isFollowing()
        ? settings.clearance() / 2
        : Math.max(fleet.radius(), settings.clearance() / 2);
  }
}
