package org.cplp.planner.clearing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cplp.planner.clearing.internal.JointSearch.Step;
import org.jspecify.annotations.Nullable;

/**
 * Where the agents of a joint search stand, and how they got there. Two states are equal when their
 * layouts are.
 */
final class JointState {
  /** A layout holds the stops served, then the leader's vertex, then the others'. */
  static final int LEADER = 1;

  final int[] layout;

  /** By slot; empty unless charge is counted. */
  final double[] charges;

  private final @Nullable JointState parent;
  final int edge;
  final double cost;

  /** The state that had this layout before, with other charges. */
  @Nullable JointState sameLayout;

  /** Whether a later state has this layout, and as much charge for every robot. */
  boolean isOutdone;

  JointState(int[] layout, double[] charges, @Nullable JointState parent, int edge, double cost) {
    this.layout = layout;
    this.charges = charges;
    this.parent = parent;
    this.edge = edge;
    this.cost = cost;
  }

  /** Returns the most charge that any robot has more than in the other state; 0 if none has. */
  double gainOver(JointState other) {
    double gain = 0;
    for (int slot = LEADER; slot < charges.length; slot++) {
      gain = Math.max(gain, charges[slot] - other.charges[slot]);
    }
    return gain;
  }

  /** Each charge stays with its robot. */
  static void sortOthers(int[] layout, double[] charges) {
    for (int next = LEADER + 2; next < layout.length; next++) {
      for (int slot = next; slot > LEADER + 1 && layout[slot - 1] > layout[slot]; slot--) {
        int vertex = layout[slot];
        layout[slot] = layout[slot - 1];
        layout[slot - 1] = vertex;
        if (charges.length > 0) {
          double charge = charges[slot];
          charges[slot] = charges[slot - 1];
          charges[slot - 1] = charge;
        }
      }
    }
  }

  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (JointState state = this; state != null; state = state.parent) {
      steps.add(new Step(state.edge, state.layout[0]));
    }
    Collections.reverse(steps);
    return steps;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JointState state && Arrays.equals(layout, state.layout);
  }

  @Override
  public int hashCode() {
    // Arrays.hashCode multiplies by 31, which collides for vertex numbers that lie close.
    int hash = 0;
    for (int value : layout) {
      hash = (hash + value) * 0x9E3779B9;
    }
    return hash;
  }
}
