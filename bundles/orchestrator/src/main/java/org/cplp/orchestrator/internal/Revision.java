package org.cplp.orchestrator.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Visit;

/**
 * Brings the timetable and the ledger in line with itineraries that are cut short or timed anew.
 */
record Revision(SiteState state) {
  /** Returns the itinerary without its horizon, and opens the stops that were in that. */
  Itinerary withdraw(int agent, Itinerary old, String halt) {
    // Backward, so that the agent never carries two jobs.
    for (int i = old.horizon().size() - 1; i >= 0; i--) {
      Step step = old.horizon().get(i);
      TaskEntry entry = state.ledger().get(step.task());
      if (entry != null && entry.state.agent().equals(OptionalInt.of(agent))) {
        state.ledger().reopen(entry, step.stop());
      }
    }
    return new Itinerary(old.done(), old.origin(), old.onFloor(), old.base(), List.of(), halt);
  }

  /** Makes the itinerary the agent's plan from this time on. */
  void enter(int agent, Itinerary itinerary, double start) {
    PlanEnd end = new PlanEnd(itinerary.origin(), start, start);
    List<Extension> moves = new ArrayList<>();
    for (Step step :
        Stream.concat(itinerary.base().stream(), itinerary.horizon().stream()).toList()) {
      if (step.isMove()) {
        PlanEnd after = new PlanEnd(step.target(), step.end(), step.end());
        moves.add(
            new Extension(
                agent,
                state.roadmap().edgeBetween(step.source(), step.target()),
                step.begin(),
                end,
                after));
        end = after;
      } else {
        state.ledger().retime(entryOf(step), step.stop(), step.begin());
        end = end.heldUntil(step.end());
      }
    }
    state.timetable().replace(agent, moves, end, itinerary.halt());
    if (!itinerary.halt().isEmpty()) {
      blockJobsOf(agent, itinerary);
    }
  }

  /** Opens the visits again: the plans that passed them may be gone. */
  void reopenVisits() {
    for (TaskEntry entry : state.ledger().all()) {
      if (entry.task instanceof Visit && entry.isScheduled()) {
        state.ledger().reopen(entry, 0);
      }
    }
  }

  /** Gives every task a fresh start, since other robots or other lanes may now be of use. */
  void forgetSetbacks() {
    state
        .ledger()
        .all()
        .forEach(entry -> state.ledger().reopen(entry, entry.state.stopTimes().size()));
  }

  /** Blocks the jobs that a halted robot carries, or holds a released step of. */
  private void blockJobsOf(int agent, Itinerary itinerary) {
    Stream.concat(
            Stream.ofNullable(state.ledger().carriedBy(agent)),
            itinerary.base().stream().filter(step -> !step.isMove()).map(this::entryOf))
        .forEach(
            entry ->
                state
                    .ledger()
                    .block(entry, Reasons.halted(state.agentName(agent), itinerary.halt())));
  }

  private TaskEntry entryOf(Step stop) {
    return requireNonNull(state.ledger().get(stop.task()));
  }
}
