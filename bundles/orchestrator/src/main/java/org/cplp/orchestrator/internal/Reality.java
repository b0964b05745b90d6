package org.cplp.orchestrator.internal;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Waypoint;

/** Books what robots have really done: the waypoints that they drove, and the stops they served. */
record Reality(SiteState state, Lag lag, Consumer<TaskEntry> forget) {
  /** A shorter wait is the rounding of a departure at once. */
  private static final double SHORTEST_WAIT = 1e-9;

  void book(int agent, Step step, Track track, double now) {
    // Only the end of a step is reported, so the time lost is put before its beginning.
    double begin = Math.max(track.finished, now - step.duration());
    if (step.isMove()) {
      Waypoint arrival = new Waypoint(step.target(), now);
      extend(
          agent,
          begin > track.arrived + SHORTEST_WAIT
              ? List.of(new Waypoint(step.source(), begin), arrival)
              : List.of(arrival));
      track.arrived = now;
      List.copyOf(state.ledger().visitsAt(step.target()))
          .forEach(visit -> completeVisit(visit, agent, now));
      return;
    }
    TaskEntry entry = requireNonNull(state.ledger().get(step.task()));
    state.ledger().retime(entry, step.stop(), begin);
    if (step.stop() == entry.stops.size() - 1) {
      state.ledger().complete(entry);
    }
    lag.stopServed();
  }

  /** Books that the robot was carried to the vertex. */
  void jump(int agent, int vertex, Track track, double now) {
    extend(agent, List.of(new Waypoint(vertex, now)));
    track.arrived = now;
    track.finished = now;
  }

  /** Completes the visits where the robot stands, and books those that its steps will pass. */
  void serveVisits(
      int agent, Itinerary itinerary, IntFunction<Collection<TaskEntry>> visitsAt, double now) {
    if (!itinerary.halt().isEmpty()) {
      return;
    }
    if (itinerary.base().isEmpty() || !itinerary.base().get(0).isMove()) {
      List.copyOf(visitsAt.apply(itinerary.origin()))
          .forEach(visit -> completeVisit(visit, agent, now));
    }
    for (List<Step> steps : List.of(itinerary.base(), itinerary.horizon())) {
      for (Step step : steps) {
        if (step.isMove()) {
          visitsAt
              .apply(step.target())
              .forEach(
                  visit -> state.ledger().serveIfSooner(visit, agent, Math.max(now, step.end())));
        }
      }
    }
  }

  private void completeVisit(TaskEntry visit, int agent, double now) {
    if (visit.isWaiting()) {
      forget.accept(visit);
    }
    state.ledger().serve(visit, agent, List.of(now));
    state.ledger().complete(visit);
    lag.stopServed();
  }

  private void extend(int agent, List<Waypoint> waypoints) {
    state.outbox().post(listener -> listener.planExtended(agent, waypoints));
  }
}
