package org.cplp.planner.window.internal.search;

import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.table.UnsafeTable;

/**
 * Looks at robots that set off at once, each into the place of the next. By precedence they go in
 * turn, so a ring of them could never start, and a long train starts late.
 */
record Trains(Losses losses, UnsafeTable table, Region region) {
  /** Departures that differ by less are taken to be at once. */
  private static final double AT_ONCE = 1e-4;

  boolean forbid(int edge, double departure) {
    int source = losses.roadmap.source(edge);
    int vertex = losses.roadmap.target(edge);
    // The count ends a walk that has run into another ring.
    for (int length = 0; vertex != source && length < losses.roadmap.vertexCount(); length++) {
      int leader = leaving(vertex, departure);
      if (leader < 0) {
        return false;
      }
      if (length + 1 >= losses.longestTrain) {
        return true;
      }
      if (!region.has(leader)) {
        // Another thread may be changing what lies beyond.
        return isEnteredAtOnce(source, departure);
      }
      vertex = targetFrom(region.agent(leader).tail, vertex, departure);
      if (vertex < 0) {
        return false;
      }
    }
    return true;
  }

  private int leaving(int vertex, double departure) {
    double[] row = table.row(vertex);
    double until = departure + table.headway(vertex);
    for (int at = 1; at < row[0]; at += UnsafeTable.WIDTH) {
      if (row[at + 2] >= 0 && Math.abs(row[at + 1] - until) < AT_ONCE) {
        return (int) row[at + 2];
      }
    }
    return -1;
  }

  private boolean isEnteredAtOnce(int vertex, double departure) {
    double[] row = table.row(vertex);
    for (int at = 1; at < row[0]; at += UnsafeTable.WIDTH) {
      if (row[at + 2] >= 0
          && row[at] > departure - AT_ONCE
          && row[at] < departure + table.headway(vertex) / 2) {
        return true;
      }
    }
    return false;
  }

  private int targetFrom(Tail tail, int vertex, double departure) {
    for (int move = 0; move < tail.size(); move++) {
      if (losses.roadmap.source(tail.edges()[move]) == vertex
          && Math.abs(tail.departures()[move] - departure) < AT_ONCE) {
        return losses.roadmap.target(tail.edges()[move]);
      }
    }
    return -1;
  }
}
