package org.cplp.orchestrator.internal;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Conflicts;

/** Tracks which agents are free, at a cost that follows the changes and not the fleet's size. */
final class Roster {
  private final Schedule schedule;
  private final Ledger ledger;
  // May hold outdated times for agents whose plans have since grown.
  private final MinHeap planEnds = new MinHeap();
  private final BitSet available = new BitSet();
  private final Set<Integer> newlyFree = new LinkedHashSet<>();
  private final BitSet early = new BitSet();
  private int availableCount;

  /**
   * @param interrupted agents that count as free at once, so that their plans go on without a gap
   */
  Roster(Schedule schedule, Ledger ledger, Set<Integer> interrupted) {
    this.schedule = schedule;
    this.ledger = ledger;
    for (int agent = 0; agent < schedule.agentCount(); agent++) {
      if (!schedule.isOutOfService(agent)) {
        early.set(agent, interrupted.contains(agent));
        planEnds.add(early.get(agent) ? 0 : schedule.endTime(agent), agent);
      }
    }
  }

  /** Frees the agents whose plans end by the start of this call's plans. */
  void update() {
    while (planEnds.minKey() <= schedule.start() + Conflicts.TOLERANCE) {
      int agent = planEnds.poll();
      if (isFree(agent)) {
        newlyFree.add(agent);
        setAvailable(agent, ledger.carriedBy(agent) == null);
      }
    }
  }

  void planChanged(int agent) {
    early.clear(agent);
    setAvailable(agent, false);
    newlyFree.remove(agent);
    planEnds.add(schedule.endTime(agent), agent);
  }

  boolean isFree(int agent) {
    return early.get(agent) || schedule.endTime(agent) <= schedule.start() + Conflicts.TOLERANCE;
  }

  /** Returns how many agents are free and carry nothing. */
  int availableCount() {
    return availableCount;
  }

  IntStream available() {
    return available.stream();
  }

  /** Returns the first available agent from this number on, wrapping round; -1 if there is none. */
  int nextAvailable(int from) {
    int agent = available.nextSetBit(from);
    return agent >= 0 ? agent : available.nextSetBit(0);
  }

  /** Returns the agents that have come free and not been looked at; the caller removes them. */
  Set<Integer> newlyFree() {
    return newlyFree;
  }

  /** Returns when the next busy agent may come free; infinite if none is busy. */
  double nextPlanEnd() {
    return planEnds.minKey();
  }

  boolean isAnyBusy() {
    return !planEnds.isEmpty();
  }

  private void setAvailable(int agent, boolean value) {
    availableCount += (value ? 1 : 0) - (available.get(agent) ? 1 : 0);
    available.set(agent, value);
  }
}
