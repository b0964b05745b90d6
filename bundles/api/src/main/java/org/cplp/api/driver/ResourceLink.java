package org.cplp.api.driver;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A connection to a site's doors and lifts. One thread makes all calls, and none may block. Several
 * robots may use a door at once, but only one a lift.
 */
@ConsumerType
public interface ResourceLink extends AutoCloseable {
  /**
   * Called every few milliseconds, from the moment at which all that robots still use has been
   * requested. After a restart, give up whatever else a device says that this site holds.
   */
  void poll();

  /**
   * Asks for a door to open, or a lift to come. A later request for the same lift and robot takes
   * this one's place.
   */
  void request(Resource resource);

  /** Returns whether the robot may now drive through, in or out. */
  boolean isReady(Resource resource);

  /** Says that the robot no longer needs the door or the lift. */
  void release(Resource resource);

  /** Returns why the device cannot be used, if it says so itself. */
  Optional<String> fault(Resource.Kind kind, String id);

  @Override
  void close();
}
