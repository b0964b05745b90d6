package org.cplp.assignment.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.internal.MinHeap;

/**
 * A least-cost matching of rows to columns over the pairs allowed, as large as can be. Rows are
 * added one at a time along shortest augmenting paths (the Hungarian method).
 */
final class Matching {
  private record Pair(int column, double cost) {}

  private final List<List<Pair>> pairs = new ArrayList<>();
  private final Map<Integer, Integer> columnOfId = new HashMap<>();
  private final List<Integer> ids = new ArrayList<>();
  private double lowest = POSITIVE_INFINITY;
  private double highest = NEGATIVE_INFINITY;

  Matching(int rows) {
    for (int row = 0; row < rows; row++) {
      pairs.add(new ArrayList<>());
    }
  }

  /** Allows the row to be matched with the column that has this id. */
  void allow(int row, int id, double cost) {
    if (columnOfId.putIfAbsent(id, ids.size()) == null) {
      ids.add(id);
    }
    pairs.get(row).add(new Pair(requireNonNull(columnOfId.get(id)), cost));
    lowest = Math.min(lowest, cost);
    highest = Math.max(highest, cost);
  }

  /** Returns the id matched with each row, or -1. Call it once. */
  int[] solve() {
    int rows = pairs.size();
    int[] result = new int[rows];
    Arrays.fill(result, -1);
    if (ids.isEmpty()) {
      return result;
    }
    // Each row gets a column of its own for staying unmatched, dearer than any rearrangement.
    double unmatched = highest + (highest - lowest + 1) * rows;
    for (int row = 0; row < rows; row++) {
      pairs.get(row).add(new Pair(ids.size() + row, unmatched));
    }
    Solver solver = new Solver(ids.size() + rows);
    for (int row = 0; row < rows; row++) {
      solver.add(row);
    }
    for (int column = 0; column < ids.size(); column++) {
      if (solver.rowOf[column] >= 0) {
        result[solver.rowOf[column]] = ids.get(column);
      }
    }
    return result;
  }

  private final class Solver {
    private final int[] rowOf;
    private final double[] price;
    // What the row that holds a column pays for it.
    private final double[] heldCost;
    private final double[] distance;
    private final int[] cameFrom;
    private final double[] offeredCost;
    private final boolean[] done;
    private final MinHeap open = new MinHeap();

    Solver(int columns) {
      rowOf = new int[columns];
      Arrays.fill(rowOf, -1);
      price = new double[columns];
      heldCost = new double[columns];
      distance = new double[columns];
      cameFrom = new int[columns];
      offeredCost = new double[columns];
      done = new boolean[columns];
    }

    void add(int row) {
      int free = nearestFreeColumn(row);
      for (int column = 0; column < done.length; column++) {
        if (done[column]) {
          price[column] += distance[free] - distance[column];
        }
      }
      for (int column = free; column >= 0; column = cameFrom[column]) {
        rowOf[column] = cameFrom[column] < 0 ? row : rowOf[cameFrom[column]];
        heldCost[column] = offeredCost[column];
      }
    }

    private int nearestFreeColumn(int row) {
      Arrays.fill(distance, POSITIVE_INFINITY);
      Arrays.fill(done, false);
      open.clear();
      relax(row, -1, 0);
      while (true) {
        int column = open.poll();
        if (!done[column]) {
          done[column] = true;
          if (rowOf[column] < 0) {
            return column;
          }
          relax(rowOf[column], column, distance[column] - heldCost[column] - price[column]);
        }
      }
    }

    private void relax(int row, int via, double base) {
      for (Pair pair : pairs.get(row)) {
        int column = pair.column();
        double reached = base + pair.cost() + price[column];
        if (!done[column] && reached < distance[column]) {
          distance[column] = reached;
          cameFrom[column] = via;
          offeredCost[column] = pair.cost();
          open.add(reached, column);
        }
      }
    }
  }
}
