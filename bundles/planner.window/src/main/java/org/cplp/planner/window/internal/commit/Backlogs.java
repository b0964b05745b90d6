package org.cplp.planner.window.internal.commit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.cplp.api.execution.Step;

/** The moves that windows have committed and robots have not yet done, with the windows' times. */
final class Backlogs {
  private final List<Deque<Step>> moves = new ArrayList<>();

  /** By how much the windows' times have been shifted. The moves are stored without it. */
  private double shift;

  void add(int agent, Step move) {
    of(agent).addLast(move.at(move.begin() - shift));
  }

  void shift(double seconds) {
    shift += seconds;
  }

  /** Keeps the agent's last moves, as many as it has yet to do. */
  void keepLast(int agent, int count) {
    while (of(agent).size() > count) {
      of(agent).removeFirst();
    }
  }

  int size(int agent) {
    return of(agent).size();
  }

  /** Returns when the oldest begins; infinite if there is none. */
  double firstBegin(int agent) {
    return of(agent).isEmpty() ? Double.POSITIVE_INFINITY : of(agent).getFirst().begin() + shift;
  }

  void forEach(int agent, Consumer<Step> action) {
    of(agent).forEach(move -> action.accept(move.at(move.begin() + shift)));
  }

  private Deque<Step> of(int agent) {
    while (moves.size() <= agent) {
      moves.add(new ArrayDeque<>());
    }
    return moves.get(agent);
  }
}
