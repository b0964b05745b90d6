package org.cplp.orchestrator.internal.dispatch;

import java.util.List;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** A profile's version of the phases of a call. {@link PlanningLoop} runs them in order. */
public interface Dispatcher extends ProposalChecker.Observer {
  /** Seconds until the next call when one has run out of budget. */
  double TICK = 0.01;

  /** Returns the seconds of lookahead that the settings or the profile ask for. */
  double lookahead();

  /** Takes a waiting task, ranked. */
  void admit(TaskEntry entry);

  void beginCall();

  boolean hasPrioritizedPair();

  void planPrioritizedPair();

  /** Returns the pairs to plan for now, highest priority first. */
  List<Assignment> assignTasks();

  void extendPlans(List<Assignment> pairs);

  /** Returns when new plans are next needed, or infinity if only a release can tell. */
  double nextPlanningTime();

  /** Returns whether a release brings the next call forward when one is already due later. */
  boolean answersEveryRelease();
}
