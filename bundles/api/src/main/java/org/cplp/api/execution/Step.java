package org.cplp.api.execution;

import org.cplp.api.model.Roadmap;

/**
 * One thing that a robot does: drive an edge, serve a stop of a job, turn, or charge.
 *
 * @param source where it begins
 * @param target where it ends; the same vertex unless it is a move
 * @param begin when it is planned to begin; robots are not held to this
 * @param end when it is planned to end
 * @param task the number of the job served, or -1
 * @param stop the index of the stop served, or -1
 */
public record Step(
    Kind kind, int source, int target, double begin, double end, int task, int stop) {
  /**
   * Of a job with several stops, the first is a pick and the last a drop. All others are waits. A
   * stop's own action comes before this rule.
   */
  public enum Kind {
    MOVE,
    PICK,
    DROP,
    WAIT,
    /** By precedence, a turn on the spot toward the next move. It belongs to no task. */
    TURN,
    /** By precedence, a stay on a charger. It belongs to no task. */
    CHARGE,
    /** A stop that names an action other than a pick or a drop. */
    ACTION
  }

  public static Step move(int source, int target, double begin, double end) {
    return new Step(Kind.MOVE, source, target, begin, end, -1, -1);
  }

  public boolean isMove() {
    return kind == Kind.MOVE;
  }

  /** Returns whether it serves a stop of a job. */
  public boolean isStop() {
    return task >= 0;
  }

  /** Returns the edge that it drives, or -1 if it is no move or the roadmap lacks that edge. */
  public int edgeOn(Roadmap roadmap) {
    return isMove() ? roadmap.edgeBetween(source, target) : -1;
  }

  public double duration() {
    return end - begin;
  }

  /** Returns the same step, planned to begin at another time. */
  public Step at(double time) {
    return new Step(kind, source, target, time, time + duration(), task, stop);
  }
}
