package org.cplp.api.internal;

import java.util.Collection;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.execution.Position;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Settings;

/**
 * Where the bodies of robots are on one roadmap, for all that the conflict table cannot say: robots
 * off their paths, and moves that are partly done. Callers give types and poses, and know nothing
 * of shapes. Immutable, and safe for any thread.
 *
 * <p>Safety rests on it, so it is not looked up in the registry, where a provider may go away.
 */
public interface RobotGeometry {
  /** A robot that stands somewhere. Drivers report no heading, so it may face any way. */
  record Pose(RobotType type, Position position) {}

  /**
   * A robot anywhere on the line between two vertices, which may be the same.
   *
   * @param share how much of the line it has left behind
   */
  record Sweep(RobotType type, int from, int to, double share) {
    public Sweep(RobotType type, int from, int to) {
      this(type, from, to, 0);
    }
  }

  static RobotGeometry of(Roadmap roadmap, Fleet fleet, Settings settings) {
    return new DiscGeometry(roadmap, fleet, settings);
  }

  static RobotGeometry of(LinkSetup setup) {
    return of(setup.instance().roadmap(), setup.instance().fleet(), setup.settings());
  }

  /** Returns a type to reckon with for a robot that may have any of these. There must be one. */
  RobotType covering(Collection<RobotType> types);

  /** Returns whether two robots on one floor overlap. */
  boolean overlap(Pose one, Pose other);

  /** Returns whether the driving robot would touch the standing one. */
  boolean hits(Sweep driving, Pose standing);

  /** Returns whether it would pass the standing one with the clearance that plans keep. */
  boolean keepsClearance(Sweep driving, Pose standing);

  /**
   * Returns whether two robots stay apart, even if each uses its {@link #sideRoom}. They count as
   * being on one floor.
   */
  boolean stayApart(Sweep one, Sweep other);

  /** Returns the metres that a robot may ever be off its path, however much room the map leaves. */
  double sideRoom();

  /**
   * Returns whether a robot that holds the line between two vertices may be at the position, as for
   * driving into a station.
   *
   * <p>Two robots only ever hold parts of the roadmap that are the clearance apart. Each may use
   * its half of the gap between any two such parts, so they never meet.
   */
  boolean isInSideRoom(Position position, int from, int to);

  /** Returns how much of the line is behind a robot at the position; 0 if it has no length. */
  double shareOf(Position position, int from, int to);

  /** Returns the metres from the position to what remains of the line after this share. */
  double distanceToRest(Position position, int from, int to, double share);
}
