package org.cplp.orchestrator.internal.execution;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Visit;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskReasons;

/**
 * Brings the committed plans and the task table in line with itineraries that are cut short or
 * timed anew.
 */
public record PlanRevision(SiteState state) {
  /** Returns the itinerary without its horizon, and opens the stops that were in that. */
  public Itinerary withdraw(int agent, Itinerary old, String halt) {
    // Backward, so that the agent never carries two jobs.
    for (int i = old.horizon().size() - 1; i >= 0; i--) {
      Step step = old.horizon().get(i);
      TaskEntry entry = state.tasks().get(step.task());
      if (entry != null && entry.state().agent().equals(OptionalInt.of(agent))) {
        state.tasks().reopen(entry, step.stop());
      }
    }
    return new Itinerary(old.done(), old.origin(), old.onFloor(), old.base(), List.of(), halt);
  }

  /** Makes the itinerary the agent's plan from this time on. */
  public void enter(int agent, Itinerary itinerary, double start) {
    state.plans().of(agent).replace(itinerary, start);
    Stream.concat(itinerary.base().stream(), itinerary.horizon().stream())
        .filter(Step::isStop)
        .forEach(stop -> state.tasks().retime(entryOf(stop), stop.stop(), stop.begin()));
    if (!itinerary.halt().isEmpty()) {
      blockJobsOf(agent, itinerary);
    }
  }

  /** Opens the visits again: the plans that passed them may be gone. */
  public void reopenVisits() {
    for (TaskEntry entry : state.tasks().all()) {
      if (entry.task() instanceof Visit && entry.isScheduled()) {
        state.tasks().reopen(entry, 0);
      }
    }
  }

  /** Gives every task a fresh start, since other robots or other lanes may now be of use. */
  public void forgetFailures() {
    state
        .tasks()
        .all()
        .forEach(entry -> state.tasks().reopen(entry, entry.state().stopTimes().size()));
  }

  /** Blocks the jobs that a halted robot carries, or holds a released step of. */
  private void blockJobsOf(int agent, Itinerary itinerary) {
    Stream.concat(
            Stream.ofNullable(state.tasks().carriedBy(agent)),
            itinerary.base().stream().filter(Step::isStop).map(this::entryOf))
        .forEach(
            entry ->
                state
                    .tasks()
                    .block(
                        entry, TaskReasons.halted(state.names().agent(agent), itinerary.halt())));
  }

  private TaskEntry entryOf(Step stop) {
    return requireNonNull(state.tasks().get(stop.task()));
  }
}
