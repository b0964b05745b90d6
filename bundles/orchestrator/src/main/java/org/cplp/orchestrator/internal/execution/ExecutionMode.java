package org.cplp.orchestrator.internal.execution;

import java.util.List;
import java.util.Optional;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Visit;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** How plans become movement: by the clock, or by precedence. The site's lock guards it. */
public interface ExecutionMode {
  /** Replaces the draft with one that is derived from the plans, and returns it. */
  DraftPlans newDraft(double now);

  /**
   * Like {@link #newDraft}, but fills the present draft anew.
   *
   * @return whether more than times has changed, so that what failed before may now work
   */
  boolean revise(double now);

  DraftPlans draft();

  /** Returns whether plans whose start has passed may still be committed. */
  boolean allowsLateness();

  /** Adds what a call has planned to the tentative steps. */
  void commit(List<Extension> extensions, double now);

  /** Books a waiting visit if an agent is at its vertex, or is planned to pass it. */
  void serveInPassing(TaskEntry entry, Visit visit, double now);

  /** Returns when {@link #advance} next has something to do. */
  double nextEvent();

  /**
   * Does what is due, and returns whether a revision is needed.
   *
   * @param planning whether plans that are withdrawn would be replaced
   */
  boolean advance(double now, boolean planning);

  /** Returns whether more is to happen than the task table shows. */
  boolean isBusy();

  /** Returns whether it is too late to cancel the task. */
  boolean hasBegun(TaskEntry entry, double now);

  /** Returns an agent whose binding steps keep a new one from standing on the vertex, or -1. */
  int agentInWay(int vertex, double now);

  /** Returns the other agents that would run into this one if its plan ended here. */
  List<Integer> agentsPassing(int agent, PlanEnd end);

  /** Takes note that these steps have left the agent's plan. */
  void stepsWithdrawn(int agent, List<PlanStep> steps);

  /** Tells the listeners what a withdrawal has changed, and lets robots go that waited for it. */
  void afterWithdrawal(double now);

  /** Adds an agent; {@code predecessor} is the retired one whose name it takes, or -1. */
  void add(Agent agent, int predecessor);

  /** Returns when the agent, which gets no more work, leaves. */
  double retire(int agent, double now);

  /** Withdraws all tentative steps. A revision must follow. */
  void stopAll(double now);

  /** Stops or resumes one robot. A revision must follow. */
  void setHeld(int agent, boolean held, double now);

  /** Returns the position in the agent's plan of the step that it is on, or will do next. */
  int currentStep(int agent, double now);

  /** Returns whether the agent is doing that step, and not waiting to. */
  boolean isUnderWay(int agent, int step, double now);

  /** Returns who keeps the agent from that step, if anyone does. */
  Optional<Obstruction> obstruction(int agent, int step, double now);

  /** Another agent that must first clear an edge. */
  record Obstruction(int agent, int edge) {}

  /** Lets go of a task that is about to be cancelled. */
  default void drop(TaskEntry entry) {}

  /** By the clock, sets how far ahead steps become binding. */
  default void setTiming(double lookahead, double bindingSeconds) {}

  /** By the clock, makes all tentative steps binding. */
  default void bindAll(double now) {}

  /** By the clock, returns whether a step should have begun that is not binding yet. */
  default boolean isOverdue(double now) {
    return false;
  }
}
