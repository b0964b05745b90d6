package org.cplp.orchestrator.internal.execution.precedence;

import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;

/** How one robot is getting on with its steps. */
final class RobotProgress {
  /** A step may take this many times its planned duration, besides the timeout. */
  private static final int SLOWEST = 3;

  /** When its last waypoint was. */
  double arrived;

  /** When it finished its last step. */
  double finished;

  /** When it could begin its current step. */
  double began;

  /** Why it was reported as halted; empty if it was not. */
  String reportedHalt = "";

  /** Whether an operator has stopped it. */
  boolean stopped;

  /** Whether it has broken off the stop that is released to it. */
  boolean interrupted;

  /**
   * Whether another robot was released behind it on its current move. That move is then in the
   * history already, and cannot be taken back.
   */
  boolean followed;

  private double share;
  private double departure = Double.POSITIVE_INFINITY;

  /** When its move would have begun, by its last report and the planned speed. */
  private double reportedStart;

  private double timeout;
  private boolean stalled;

  RobotProgress(double arrived, double now, double timeout) {
    this.arrived = arrived;
    this.timeout = timeout;
    finished = arrived;
    began = now;
  }

  /** Returns when its first step begins, supposing that an overdue one is about to end. */
  double start(Itinerary itinerary, double now) {
    return itinerary.base().isEmpty()
        ? now
        : Math.max(Math.max(began, reportedStart), now - itinerary.base().get(0).duration());
  }

  /** Returns how much of its current move it has reported to be behind it. */
  double share() {
    return share;
  }

  /** Returns the latest time at which it can have set off, at the planned speed. */
  double departure() {
    return Math.max(departure, finished);
  }

  void move(Step current, double reported, double now) {
    share = followed ? Math.max(share, reported) : reported;
    reportedStart = now - reported * current.duration();
    departure = share == 0 ? Double.POSITIVE_INFINITY : Math.min(departure, reportedStart);
  }

  /** Forgets how far it had come on a move that it no longer has. */
  void leaveMove() {
    share = 0;
    departure = Double.POSITIVE_INFINITY;
    followed = false;
  }

  /** Returns why it gets no further steps, or nothing. */
  String halt() {
    return reportedHalt.isEmpty() && stalled
        ? "it is long overdue on its current step"
        : reportedHalt;
  }

  /** Returns whether the robot has only now come to count as stopped. */
  boolean stalls(Step current, double now) {
    boolean stalls = halt().isEmpty() && now - began > timeout + SLOWEST * current.duration();
    stalled |= stalls;
    return stalls;
  }

  /** Notes a finished step, and returns whether that ends a stall. */
  boolean finish(double now) {
    leaveMove();
    finished = Math.max(now, arrived);
    began = now;
    interrupted = false;
    boolean wasStalled = stalled;
    // A robot that is merely slow must not have the fleet's plans withdrawn at every step.
    timeout *= wasStalled ? 2 : 1;
    stalled = false;
    return wasStalled;
  }

  void setHalt(String reason, boolean byOperator, double now) {
    stopped = byOperator;
    interrupted &= !reason.isEmpty();
    reportedHalt = reason;
    stalled = false;
    began = now;
  }
}
