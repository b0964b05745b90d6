package org.cplp.orchestrator.internal.dispatch;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Conflicts;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/** Tracks which agents are free, at a cost that follows the changes and not the fleet's size. */
public final class FreeAgents {
  private final DraftPlans draft;
  private final TaskTable tasks;
  // May hold outdated times for agents whose plans have since grown.
  private final MinHeap planEnds = new MinHeap();
  private final BitSet available = new BitSet();
  private final Set<Integer> newlyFree = new LinkedHashSet<>();
  private final BitSet early = new BitSet();
  private int availableCount;

  /**
   * @param interrupted agents that count as free at once, so that their plans go on without a gap
   */
  public FreeAgents(DraftPlans draft, TaskTable tasks, Set<Integer> interrupted) {
    this.draft = draft;
    this.tasks = tasks;
    for (int agent = 0; agent < draft.agentCount(); agent++) {
      if (!draft.isOutOfService(agent)) {
        early.set(agent, interrupted.contains(agent));
        planEnds.add(early.get(agent) ? 0 : draft.endTime(agent), agent);
      }
    }
  }

  /** Frees the agents whose plans end by the start of this call's plans. */
  public void update() {
    while (planEnds.minKey() <= draft.start() + Conflicts.TOLERANCE) {
      int agent = planEnds.poll();
      if (isFree(agent)) {
        newlyFree.add(agent);
        setAvailable(agent, tasks.carriedBy(agent) == null);
      }
    }
  }

  void planChanged(int agent) {
    early.clear(agent);
    setAvailable(agent, false);
    newlyFree.remove(agent);
    planEnds.add(draft.endTime(agent), agent);
  }

  boolean isFree(int agent) {
    return early.get(agent) || draft.endTime(agent) <= draft.start() + Conflicts.TOLERANCE;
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
