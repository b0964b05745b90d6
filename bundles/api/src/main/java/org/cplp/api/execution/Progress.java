package org.cplp.api.execution;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Task;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Tells a site that runs by precedence what its robots really do. Safe for any thread. A report
 * that cannot be true is refused with an {@link InvalidInputException}, and changes nothing.
 */
@ProviderType
public interface Progress {
  Itinerary itinerary(int agent);

  /** The robot has done this many steps in all. A count that is not new is ignored. */
  void done(int agent, long steps);

  /**
   * The robot has driven this share of its current move, from 0 to 1. Others may then be released
   * into the space behind it. This is ignored unless the robot has done exactly that many steps.
   *
   * @return the share that now holds. It is above the one given if the robot has gone back into
   *     space that another robot was given
   */
  double moved(int agent, long steps, double share);

  /**
   * Returns how far the robots may drive that follow another, by agent. A limit of 12.4 lets a
   * robot do 12 steps in all, and 0.4 of the next. Limits grow as the robots ahead report. A robot
   * with no limit may drive its whole base.
   */
  Map<Integer, Double> limits();

  /**
   * The robot gets no further steps. The space released to it stays reserved, and others are
   * planned around that.
   *
   * @param reason in words for an operator; not empty
   */
  void halt(int agent, String reason);

  /** Like {@link #halt}, and marks the itinerary as {@linkplain Itinerary#stopped stopped}. */
  void stop(int agent, String reason);

  /**
   * The halted robot is known to have broken off its only released step, which serves a stop. The
   * stop stays with this robot, but its job can now be cancelled.
   */
  void interrupt(int agent);

  /** Returns whether the robot has been retired, and so takes no more work. */
  boolean isRetired(int agent);

  /** Returns the task with this number, if it is released and not finished. */
  Optional<Task> task(int number);

  /** Ends a halt. The robot must be on the floor. */
  void resume(int agent);

  /**
   * The halted robot is known to have dropped all but this many steps in all. It keeps a move if
   * another robot was released into the space behind it.
   */
  void takeBack(int agent, long steps);

  /** The halted robot is known to have dropped its steps, and to stand on this vertex. */
  void place(int agent, int vertex);

  /**
   * The halted robot is known to have dropped its steps, and to stand somewhere on this edge. The
   * edge becomes its one released step. Obstacles are told from the robot by its name.
   */
  void placeOnEdge(int agent, int edge);

  /** The halted robot is no longer on the floor: its space is free until it is placed again. */
  void free(int agent);

  /** No move is released near these robots, which stand outside any space of their own. */
  void setObstacles(Map<String, Position> byName);

  /**
   * The robot says that it has this charge, from 0 to 1. Plans that counted on more are made anew.
   */
  void setCharge(int agent, double charge);

  /**
   * Returns whether the robot, whose first step is a stay on a charger, could leave now with this
   * charge: it would have a charger within range at every step that is planned for it.
   */
  boolean hasEnoughCharge(int agent, double charge);

  /**
   * Keeps listeners from hearing that a task is blocked until it has been so for this many seconds.
   * That is for halts which are expected to pass. Repeat the call while they last, and end with 0.
   */
  void deferBlocks(double seconds);

  /**
   * No move on these edges is planned or released. Unlike closures they are not stored, so give
   * them again after a restart.
   *
   * @param edgesByCause each cause names a thing, and its fault in brackets: {@code door "A" (it is
   *     offline)}
   */
  void setUnusable(Map<String, Set<Integer>> edgesByCause);
}
