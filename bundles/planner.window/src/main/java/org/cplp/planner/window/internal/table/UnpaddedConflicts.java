package org.cplp.planner.window.internal.table;

import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/**
 * The conflicts of robots that run by precedence, without the padding that keeps one move a hair
 * after another. A window then stays in step, and its times only give the order of the moves.
 */
record UnpaddedConflicts(Network network, Conflicts padded) implements Conflicts {
  @Override
  public int count(int place) {
    return padded.count(place);
  }

  @Override
  public int other(int place, int index) {
    return padded.other(place, index);
  }

  @Override
  public int indexOf(int place, int other) {
    return padded.indexOf(place, other);
  }

  @Override
  public double from(int place, int index) {
    return -bound(-padded.from(place, index), other(place, index), place);
  }

  @Override
  public double until(int place, int index) {
    return bound(padded.until(place, index), place, other(place, index));
  }

  /**
   * Returns how long after the first use the second may begin. A robot may set off with the one
   * right ahead.
   */
  private double bound(double seconds, int first, int second) {
    double duration = isEdge(first) ? network.duration(edgeOf(first)) : 0;

    if (duration > 0 && Math.abs(seconds - duration) <= 2 * PADDING + Math.ulp((float) duration)) {
      return duration;
    }
    Roadmap roadmap = network.roadmap();
    boolean isRightBehind =
        isEdge(second)
            && roadmap.target(edgeOf(second))
                == (isEdge(first) ? roadmap.source(edgeOf(first)) : first);
    return isRightBehind && seconds <= 2 * PADDING ? 0 : seconds;
  }

  private boolean isEdge(int place) {
    return edgeOf(place) >= 0;
  }

  private int edgeOf(int place) {
    return place - network.roadmap().vertexCount();
  }
}
