package org.cplp.simulation.internal.verify;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Things that last a while, in the order of their beginnings. They may overlap. */
public final class Timeline<T> {
  private final List<T> items;

  /** For each item, the latest end of it and all before it. */
  private final double[] reach;

  public Timeline(List<T> items, ToDoubleFunction<T> end) {
    this.items = items;
    reach = new double[items.size()];
    double latest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < reach.length; i++) {
      latest = Math.max(latest, end.applyAsDouble(items.get(i)));
      reach[i] = latest;
    }
  }

  /** Returns the first item that ends at this time or later, and all that follow it. */
  public List<T> from(double time) {
    int low = 0;
    int high = reach.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (reach[middle] >= time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return items.subList(low, reach.length);
  }
}
