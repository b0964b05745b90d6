package org.cplp.planner.sipp.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.Traffic;

/**
 * The safe intervals of the vertices that one search has met, numbered as they are found. It also
 * keeps, for each interval and number of stops served, the earliest arrival expanded so far.
 */
final class SafeIntervals {
  private final UnsafeTimes unsafe = new UnsafeTimes();
  private int[] loadedIn = new int[0];
  private int[] firsts = new int[0];
  private int[] ends = new int[0];
  private double[] opens = new double[256];
  private double[] closes = new double[256];
  private double[] expandedAt = new double[256];
  private int[] lastExpanded = new int[256];
  private int search;
  private int stages;
  private int count;

  void reset(int vertexCount, int stageCount) {
    if (loadedIn.length < vertexCount || search == Integer.MAX_VALUE) {
      loadedIn = new int[vertexCount];
      firsts = new int[vertexCount];
      ends = new int[vertexCount];
      search = 0;
    }
    search++;
    stages = stageCount;
    count = 0;
  }

  /** Returns the number of the vertex's first interval, loading them if need be. */
  int first(Traffic traffic, RouteQuery query, int vertex, double since) {
    if (loadedIn[vertex] != search) {
      loadedIn[vertex] = search;
      firsts[vertex] = count;
      unsafe.load(traffic, query, vertex, since);
      double open = NEGATIVE_INFINITY;
      for (int i = 0; i < unsafe.count(); i++) {
        add(open, unsafe.from(i));
        open = unsafe.until(i);
      }
      if (open < POSITIVE_INFINITY) {
        add(open, POSITIVE_INFINITY);
      }
      ends[vertex] = count;
    }
    return firsts[vertex];
  }

  /** Returns one past the last interval of a loaded vertex. */
  int end(int vertex) {
    return ends[vertex];
  }

  double opens(int interval) {
    return opens[interval];
  }

  double closes(int interval) {
    return closes[interval];
  }

  /** Returns whether this arrival is earlier than every one expanded in the interval and stage. */
  boolean improves(int interval, int stage, double arrival) {
    return arrival < expandedAt[interval * stages + stage] - Conflicts.TOLERANCE;
  }

  void markExpanded(int interval, int stage, double arrival) {
    expandedAt[interval * stages + stage] = arrival;
  }

  /**
   * Returns the label that was last expanded in the interval and stage, where a search lists them.
   */
  int lastExpanded(int interval, int stage) {
    return lastExpanded[interval * stages + stage];
  }

  void listExpanded(int interval, int stage, int label) {
    lastExpanded[interval * stages + stage] = label;
  }

  private void add(double open, double close) {
    if (count == opens.length) {
      opens = Arrays.copyOf(opens, 2 * count);
      closes = Arrays.copyOf(closes, 2 * count);
    }
    int used = (count + 1) * stages;
    if (used > expandedAt.length) {
      expandedAt = Arrays.copyOf(expandedAt, 2 * used);
      lastExpanded = Arrays.copyOf(lastExpanded, 2 * used);
    }
    for (int state = used - stages; state < used; state++) {
      expandedAt[state] = POSITIVE_INFINITY;
      lastExpanded[state] = Labels.NONE;
    }
    opens[count] = open;
    closes[count++] = close;
  }
}
