package org.cplp.orchestrator.internal.call.workspace;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Conflicts;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/** Tracks which agents are free, at a cost that follows the changes and not the fleet's size. */
public final class FreeAgents {
  /**
   * An agent that a policy has moved is not free while a stop of more seconds than this holds it.
   */
  private static final double MOST_EARLY = 20;

  private final DraftPlans draft;
  private final TaskTable tasks;
  private final ChangeLog changes;

  /** May hold outdated times for agents whose plans have since changed. */
  private final MinHeap planEnds = new MinHeap();

  private final BitSet available = new BitSet();

  /**
   * Agents whose tentative steps were withdrawn. They count as free at once, so that they need not
   * stop.
   */
  private final BitSet early = new BitSet();

  /** Agents that the policy is taking to a task by itself. */
  private final BitSet underWay = new BitSet();

  private int availableCount;
  private final int[] availableByLayer;

  public FreeAgents(DraftPlans draft, TaskTable tasks, ChangeLog changes) {
    this.draft = draft;
    this.tasks = tasks;
    this.changes = changes;
    availableByLayer = new int[draft.network().roadmap().layers().size()];
    IntStream.range(0, draft.agentCount()).forEach(this::lookAgain);
  }

  /** Frees the agents whose plans end by the start of this call's plans. */
  public void update() {
    while (planEnds.minKey() <= draft.start() + Conflicts.TOLERANCE) {
      int agent = planEnds.poll();
      if (isFree(agent)) {
        changes.add(listener -> listener.agentFreed(agent));
        setAvailable(agent, tasks.carriedBy(agent) == null);
      }
    }
  }

  public void planExtended(int agent) {
    lookAgain(agent);
    changes.add(listener -> listener.planExtended(agent));
  }

  public void setUnderWay(int agent, boolean value) {
    if (underWay.get(agent) != value) {
      underWay.set(agent, value);
      lookAgain(agent);
      freeEarly(agent);
    }
  }

  int underWayCount() {
    return underWay.cardinality();
  }

  boolean isUnderWay(int agent) {
    return underWay.get(agent);
  }

  /** The policy has moved the agent by itself. One that only makes way for others stays free. */
  public void movedByPolicy(int agent) {
    if (!underWay.get(agent) && !early.get(agent)) {
      lookAgain(agent);
      freeEarly(agent);
    }
  }

  private void freeEarly(int agent) {
    if (!underWay.get(agent) && draft.endTime(agent) < draft.start() + MOST_EARLY) {
      early.set(agent);
      planEnds.add(0, agent);
    }
  }

  public void planWithdrawn(int agent) {
    if (!draft.isOutOfService(agent)) {
      early.set(agent);
      planEnds.add(0, agent);
      changes.add(listener -> listener.planWithdrawn(agent));
    }
  }

  /**
   * Takes note that any plan may end at another time. An agent that counted as free early still
   * does.
   */
  public void lookAtAllAgain() {
    planEnds.clear();
    for (int agent = 0; agent < draft.agentCount(); agent++) {
      boolean wasEarly = early.get(agent);
      lookAgain(agent);
      if (wasEarly) {
        freeEarly(agent);
      }
    }
  }

  /** Takes note of an agent that has joined, has been retired, or has a longer plan. */
  public void lookAgain(int agent) {
    early.clear(agent);
    setAvailable(agent, false);
    if (!draft.isOutOfService(agent) && !underWay.get(agent)) {
      planEnds.add(draft.endTime(agent), agent);
    }
  }

  public boolean isFree(int agent) {
    return !underWay.get(agent)
        && (early.get(agent) || draft.endTime(agent) <= draft.start() + Conflicts.TOLERANCE);
  }

  /** Returns how many agents are free and carry nothing. */
  public int availableCount() {
    return availableCount;
  }

  int[] availableByLayer() {
    return availableByLayer.clone();
  }

  IntStream available() {
    return available.stream();
  }

  /** Returns the first available agent from this number on, wrapping round; -1 if there is none. */
  public int nextAvailable(int from) {
    int agent = available.nextSetBit(from);
    return agent >= 0 ? agent : available.nextSetBit(0);
  }

  /** Returns when the next busy agent may come free; infinite if none is busy. */
  public double nextPlanEnd() {
    return planEnds.minKey();
  }

  private void setAvailable(int agent, boolean value) {
    int change = (value ? 1 : 0) - (available.get(agent) ? 1 : 0);
    availableCount += change;
    availableByLayer[draft.network().roadmap().layerOf(draft.endVertex(agent))] += change;
    available.set(agent, value);
  }
}
