package org.cplp.api.motion;

import java.util.List;
import org.cplp.api.model.Stop;
import org.jspecify.annotations.Nullable;

/**
 * One robot at a vertex and a time, with all that the rules of motion need to know of its past.
 *
 * <p>A state is mutable, so that a search can reuse its states and allocate nothing. It {@linkplain
 * #set copies} the parent's state into the child's, and has the {@link MotionModel} advance that.
 * The methods that take values change this state and return it. Not safe for several threads.
 */
public final class MotionState {
  /** How the robot has come to be where it is. */
  public enum Motion {
    /** Its plan has ended here. It may stand for as long as it likes, on any vertex. */
    RESTING,
    /** It has just arrived, and has not stood since. */
    ROLLING,
    /** It has arrived, and has then waited or served a stop. */
    STOPPED
  }

  /**
   * The robot drove out of a lift.
   *
   * @param lift the lift's position among the roadmap's facilities
   * @param end when it was out; infinite while a search may yet {@linkplain #mayArriveUntil
   *     postpone} that
   */
  public record LiftExit(int lift, int edge, double departure, double end) {}

  private int vertex;
  private double time;
  private double latest;
  private Motion motion = Motion.RESTING;
  private double heading = Double.NaN;
  private double charge = 1;
  private boolean loaded;
  private List<Stop> job = List.of();
  private int nextStop;
  private double liftsStart;
  private List<LiftExit> liftExits = List.of();

  /** Creates a robot that rests, with no heading, a full charge and no load. */
  public MotionState(int vertex, double time) {
    setPlace(vertex, time);
  }

  /** Makes this state equal to the other. */
  public MotionState set(MotionState other) {
    vertex = other.vertex;
    time = other.time;
    latest = other.latest;
    motion = other.motion;
    heading = other.heading;
    charge = other.charge;
    loaded = other.loaded;
    job = other.job;
    nextStop = other.nextStop;
    liftsStart = other.liftsStart;
    liftExits = other.liftExits;
    return this;
  }

  public MotionState copy() {
    return new MotionState(vertex, time).set(this);
  }

  /** Returns the vertex, which is in the robot's layer. */
  public int vertex() {
    return vertex;
  }

  /** Returns the time at which all else holds. The robot is free from then on. */
  public double time() {
    return time;
  }

  /** Puts the robot there, and changes nothing else. */
  public MotionState setPlace(int newVertex, double newTime) {
    vertex = newVertex;
    time = newTime;
    latest = newTime;
    return this;
  }

  /**
   * Notes that the robot, which has just reached a vertex where it may not wait, could also arrive
   * at any later time up to this. It would then wait where it last could. A search that uses the
   * later times must move those waits back before it proposes the route.
   */
  public MotionState mayArriveUntil(double latestArrival) {
    latest = latestArrival;
    changeLiftExits(time, Double.POSITIVE_INFINITY);
    return this;
  }

  public Motion motion() {
    return motion;
  }

  public MotionState setMotion(Motion newMotion) {
    motion = newMotion;
    return this;
  }

  /** Returns which way it faces, in radians from the x axis; NaN if its next edge needs no turn. */
  public double heading() {
    return heading;
  }

  public MotionState setHeading(double radians) {
    heading = radians;
    return this;
  }

  /** Returns its charge, from 0 to 1. A robot without a battery is always full. */
  public double charge() {
    return charge;
  }

  public MotionState setCharge(double newCharge) {
    charge = newCharge;
    return this;
  }

  /** Returns whether it has served the first stop of a job, and not yet the last. */
  public boolean isLoaded() {
    return loaded;
  }

  /**
   * Gives the robot a job, so that {@linkplain MotionModel#serve serving} its stops changes the
   * load.
   *
   * @param stopsLeft in the robot's layer
   * @param isLoaded whether it has served some of the job's stops already
   */
  public MotionState setJob(List<Stop> stopsLeft, boolean isLoaded) {
    job = List.copyOf(stopsLeft);
    nextStop = 0;
    loaded = isLoaded;
    return this;
  }

  /** Returns how it last left each lift that it has used, in the order of the lifts. */
  public List<LiftExit> liftExits() {
    return liftExits;
  }

  /**
   * Sets since when it is known where the lifts are. At 0, each is at its first cabin. A later time
   * is that of a restart, when a lift may be at either end.
   */
  public MotionState setLiftsKnownSince(double since) {
    liftsStart = since;
    return this;
  }

  double liftsKnownSince() {
    return liftsStart;
  }

  void setLiftExits(List<LiftExit> exits) {
    liftExits = exits;
  }

  /** Gives the exits that have one end another. */
  void changeLiftExits(double oldEnd, double newEnd) {
    for (int i = 0; i < liftExits.size(); i++) {
      LiftExit exit = liftExits.get(i);
      if (exit.end() == oldEnd) {
        LiftExit[] changed = liftExits.toArray(new LiftExit[0]);
        changed[i] = new LiftExit(exit.lift(), exit.edge(), exit.departure(), newEnd);
        liftExits = List.of(changed);
      }
    }
  }

  /** Returns the last time that can be had for {@link #time} without a wait here. */
  double latest() {
    return latest;
  }

  void setTimes(double newTime, double newLatest) {
    time = newTime;
    latest = newLatest;
  }

  /** Any stop but the job's next, such as one for charging, leaves the load as it is. */
  void noteServed(Stop stop) {
    if (nextStop < job.size()
        && job.get(nextStop).vertex() == stop.vertex()
        && job.get(nextStop).dwell() <= stop.dwell()) {
      loaded = ++nextStop < job.size();
    }
  }

  private List<Object> values() {
    return List.of(
        vertex,
        time,
        latest,
        motion,
        heading,
        charge,
        loaded,
        job.subList(nextStop, job.size()),
        liftsStart,
        liftExits);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MotionState state && values().equals(state.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "MotionState" + values();
  }
}
