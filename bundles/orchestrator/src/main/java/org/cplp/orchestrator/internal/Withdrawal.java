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
 * Cuts every plan back to its released steps, and times those from the present. No two robots'
 * released steps meet, so any timing of them is a valid plan.
 */
record Withdrawal(SiteState state, double now) {
  /** Returns what is left of the itinerary, and brings the timetable and the ledger in line. */
  Itinerary cut(int agent, Itinerary old, Track track) {
    // Backward, so that the agent never carries two jobs.
    for (int i = old.horizon().size() - 1; i >= 0; i--) {
      unbook(agent, old.horizon().get(i));
    }
    List<Step> base = new ArrayList<>();
    double time =
        old.base().isEmpty() ? now : Math.max(track.began, now - old.base().get(0).duration());
    PlanEnd end = new PlanEnd(old.origin(), time, time);
    List<Extension> moves = new ArrayList<>();
    for (Step step : old.base()) {
      Step timed = step.at(end.free());
      base.add(timed);
      if (step.isMove()) {
        int edge = state.roadmap().edgeBetween(step.source(), step.vertex());
        PlanEnd after = PlanEnd.after(state.groundwork().network(), edge, timed.begin());
        moves.add(new Extension(agent, edge, timed.begin(), end, after));
        end = after;
      } else {
        state
            .ledger()
            .retime(requireNonNull(state.ledger().get(step.task())), step.stop(), timed.begin());
        end = end.heldUntil(timed.end());
      }
    }
    state.timetable().replace(agent, moves, end, track.halt());
    return new Itinerary(old.done(), old.origin(), old.onFloor(), base, List.of(), track.halt());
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
  void blockJobsOf(int agent, Itinerary itinerary) {
    Stream.concat(
            Stream.ofNullable(state.ledger().carriedBy(agent)),
            itinerary.base().stream()
                .filter(step -> !step.isMove())
                .map(step -> requireNonNull(state.ledger().get(step.task()))))
        .forEach(
            entry ->
                state
                    .ledger()
                    .block(entry, Reasons.halted(state.agentName(agent), itinerary.halt())));
  }

  private void unbook(int agent, Step step) {
    TaskEntry entry = state.ledger().get(step.task());
    if (entry != null && entry.state.agent().equals(OptionalInt.of(agent))) {
      state.ledger().reopen(entry, step.stop());
    }
  }
}
