package org.cplp.planner.window.internal.table;

import static org.cplp.planner.window.internal.tuning.Tuning.CORNER_ALLOWANCE;

import java.util.Arrays;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/**
 * The conflict table in a shorter form, which is cheaper to write plans into.
 *
 * <p>Most conflicts are between robots that pass the same vertex. Keeping their visits a
 * <em>headway</em> apart in time rules those out. Only the other conflicts are listed, such as
 * those on one lane in opposite directions, or between lanes that cross.
 */
public final class Headways {

  private final Network network;
  private final Roadmap roadmap;
  private final Conflicts conflicts;
  private final boolean isForOrder;
  private boolean needGaps;
  private final double[] headways;
  private final double[] startDelays;
  private final int[] first;
  private int[] others = new int[64];
  private float[] bounds = new float[128];

  public Headways(Network network) {
    this(network, network.conflicts(), false);
  }

  /** Returns the table for robots that run by precedence. It is safe only as an order of moves. */
  public static Headways forOrder(Network network) {
    return new Headways(network, new UnpaddedConflicts(network, network.conflicts()), true);
  }

  private Headways(Network network, Conflicts conflicts, boolean isForOrder) {
    this.network = network;
    this.conflicts = conflicts;
    this.isForOrder = isForOrder;
    roadmap = network.roadmap();
    headways = new double[roadmap.vertexCount()];
    chooseHeadways();
    if (isForOrder) {
      widenToGaps();
    }
    startDelays = new double[headways.length];
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      noteStartDelays(edge);
    }
    first = new int[network.placeCount() + 1];
    for (int place = 0; place < network.placeCount(); place++) {
      listOthers(place);
    }
  }

  double headway(int vertex) {
    return headways[vertex];
  }

  /**
   * Returns for how long a move that is over may still keep a robot from leaving the vertex. That
   * is the padding of the conflict table, where moves must be apart in time although their discs
   * are not near: by the swept model, or in a block.
   */
  public double startDelay(int vertex) {
    return startDelays[vertex];
  }

  public int first(int place) {
    return first[place];
  }

  public int end(int place) {
    return first[place + 1];
  }

  public int other(int slot) {
    return others[slot];
  }

  double from(int slot) {
    return bounds[2 * slot];
  }

  double until(int slot) {
    return bounds[2 * slot + 1];
  }

  /**
   * Where it is no longer than the shortest edge, a chain of robots can start at the same instant.
   */
  private void chooseHeadways() {
    double[] shortest = new double[headways.length];
    Arrays.fill(shortest, Double.POSITIVE_INFINITY);
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      int place = network.placeOf(edge);
      double duration = network.duration(edge);
      int source = roadmap.source(edge);
      int target = roadmap.target(edge);
      headways[source] =
          Math.max(headways[source], conflicts.until(place, conflicts.indexOf(place, source)));
      headways[target] =
          Math.max(
              headways[target], duration - conflicts.from(place, conflicts.indexOf(place, target)));
      shortest[source] = Math.min(shortest[source], duration);
      shortest[target] = Math.min(shortest[target], duration);
    }
    Arrays.setAll(
        headways,
        vertex ->
            Math.max(
                Math.max(headways[vertex], 2 * Conflicts.PADDING),
                Math.min(shortest[vertex], CORNER_ALLOWANCE * headways[vertex])));
  }

  /** Returns whether a robot can mostly not set off together with the one right ahead of it. */
  public boolean needGaps() {
    return needGaps;
  }

  /** Returns whether robots set off in turn, so that none in a ring could be the first. */
  boolean forbidRings() {
    return isForOrder;
  }

  /** Makes each headway the least time from one robot's departure to the next one's arrival. */
  private void widenToGaps() {
    double[] gaps = new double[headways.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int balance = 0;
    for (int in = 0; in < roadmap.edgeCount(); in++) {
      int vertex = roadmap.target(in);
      for (int out = roadmap.firstEdge(vertex); out < roadmap.endEdge(vertex); out++) {
        double lead = unsafeUntil(network.placeOf(out), network.placeOf(in));
        gaps[vertex] = Math.min(gaps[vertex], lead + network.duration(in));
        balance +=
            roadmap.target(out) == roadmap.source(in) ? 0 : lead >= network.duration(out) ? 1 : -1;
      }
    }
    needGaps = balance > 0;
    Arrays.setAll(
        headways,
        vertex ->
            Double.isFinite(gaps[vertex])
                ? Math.max(headways[vertex], gaps[vertex])
                : headways[vertex]);
  }

  /**
   * A departure needs no delay if the stay at the edge's target rules it out, or if no robot can be
   * there to depart so soon.
   */
  private void noteStartDelays(int edge) {
    int place = network.placeOf(edge);
    int target = roadmap.target(edge);
    for (int i = 0; i < conflicts.count(place); i++) {
      int other = conflicts.other(place, i);
      double beyond = conflicts.until(place, i) - network.duration(edge);
      if (beyond > 0
          && other >= headways.length
          && roadmap.facilities().liftAt(endOf(other, 1)) < 0) {
        int source = endOf(other, 0);
        if (unsafeUntil(target, other) <= 0
            && unsafeUntil(place, source) < conflicts.until(place, i) - Conflicts.TOLERANCE / 2) {
          startDelays[source] = Math.max(startDelays[source], beyond);
        }
      }
    }
  }

  private double unsafeUntil(int place, int other) {
    int index = conflicts.indexOf(place, other);
    return index < 0 ? Double.NEGATIVE_INFINITY : conflicts.until(place, index);
  }

  private void listOthers(int place) {
    int slot = first[place];
    for (int i = 0; i < conflicts.count(place); i++) {
      int other = conflicts.other(place, i);
      double from = conflicts.from(place, i);
      double until = conflicts.until(place, i);
      if (!isCovered(place, other, from, until)) {
        if (slot == others.length) {
          others = Arrays.copyOf(others, 2 * slot);
          bounds = Arrays.copyOf(bounds, 4 * slot);
        }
        others[slot] = other;
        bounds[2 * slot] = (float) from > from ? Math.nextDown((float) from) : (float) from;
        bounds[2 * slot + 1] = (float) until < until ? Math.nextUp((float) until) : (float) until;
        slot++;
      }
    }
    first[place + 1] = slot;
  }

  private boolean isCovered(int place, int other, double from, double until) {
    for (int own = 0; own < 2; own++) {
      for (int theirs = 0; theirs < 2; theirs++) {
        int vertex = endOf(place, own);
        double shift = theirs * duration(other) - own * duration(place);
        if (vertex == endOf(other, theirs)
            && from + shift >= -headways[vertex]
            && until + shift <= headways[vertex]) {
          return true;
        }
      }
    }
    return false;
  }

  private int endOf(int place, int end) {
    int edge = place - headways.length;
    if (edge < 0) {
      return place;
    }
    return end == 0 ? roadmap.source(edge) : roadmap.target(edge);
  }

  private double duration(int place) {
    return place < headways.length ? 0 : network.duration(place - headways.length);
  }
}
