package org.cplp.orchestrator.internal.execution;

import java.util.List;
import java.util.Set;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Visit;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** How plans become movement: by the clock, or by precedence. The site's lock guards it. */
public interface ExecutionMode {
  /** Returns a draft of the plans that still hold. */
  DraftPlans newDraft(double now);

  /** Has the next draft leave out all that is not binding, for this reason. */
  void outdate(String cause);

  /** Returns the agents to plan for at once, although the new draft has them busy. */
  Set<Integer> interrupted();

  /** Returns whether plans whose start has passed may still be committed. */
  boolean allowsLateness();

  void commit(List<Extension> extensions, double now);

  /** Books a new visit if an agent is at its vertex, or is planned to pass it. */
  void serveInPassing(TaskEntry entry, Visit visit, double now);

  /** Returns when {@link #advance} next has something to do. */
  double nextEvent();

  /**
   * Does what is due, and returns whether a new draft is needed.
   *
   * @param planning whether plans that are withdrawn would be replaced
   */
  boolean advance(double now, boolean planning);

  /** Returns whether more is to happen than the task table shows. */
  boolean isBusy();

  /** Returns whether it is too late to cancel the task. */
  boolean hasBegun(TaskEntry entry, double now);

  /** Lets go of a task that is about to be cancelled. */
  default void drop(TaskEntry entry) {}

  /** Returns whether cancelling the task leaves the draft or the dispatcher out of date. */
  boolean dependsOn(TaskEntry entry);

  /** Returns an agent that keeps a new one from standing on the vertex, or -1. */
  int agentInWay(int vertex, double now);

  /** Adds an agent; {@code predecessor} is the retired one whose name it takes, or -1. */
  void add(Agent agent, int predecessor);

  /** Returns when the agent, which gets no more work, leaves. */
  double retire(int agent, double now);
}
