package org.cplp.orchestrator.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Reservations;
import org.jspecify.annotations.Nullable;

/** Robots keep perfect time: what is committed is binding, and done when its time has passed. */
final class ByClock implements Regime {
  private final SiteState state;
  private @Nullable Schedule schedule;

  ByClock(SiteState state) {
    this.state = state;
  }

  @Override
  public void outdate(String cause) {
    // All that is committed is binding.
  }

  @Override
  public Schedule newSchedule(double now) {
    schedule = new Schedule(state.groundwork(), state.timetable(), now);
    return schedule;
  }

  @Override
  public Set<Integer> interrupted() {
    return Set.of();
  }

  @Override
  public boolean allowsLateness() {
    return false;
  }

  @Override
  public void commit(List<Extension> extensions, double now) {
    state
        .timetable()
        .commit(extensions, now)
        .forEach(
            (agent, added) -> {
              List<Waypoint> waypoints = List.copyOf(added);
              state.outbox().post(listener -> listener.planExtended(agent, waypoints));
            });
  }

  @Override
  public void serveInPassing(TaskEntry entry, Visit visit, double now) {
    for (Reservations near : List.of(requireNonNull(schedule).rests(), schedule.moves())) {
      for (int i = 0; i < near.count(visit.vertex()); i++) {
        int agent = near.agent(visit.vertex(), i);
        state
            .ledger()
            .serveIfSooner(entry, agent, state.timetable().firstTimeAt(agent, visit.vertex(), now));
      }
    }
  }

  @Override
  public double nextEvent() {
    return state.ledger().nextCompletion();
  }

  @Override
  public boolean advance(double now, boolean planning) {
    state.ledger().completeUntil(now);
    return false;
  }

  @Override
  public boolean isBusy() {
    return false;
  }

  @Override
  public boolean hasBegun(TaskEntry entry, double now) {
    return entry.state.stopTimes().stream().anyMatch(time -> time <= now);
  }

  @Override
  public boolean dependsOn(TaskEntry entry) {
    return entry.isCarried();
  }

  @Override
  public int agentInWay(int vertex, double now) {
    return requireNonNull(schedule).agentDisturbing(vertex, now);
  }

  @Override
  public void add(Agent agent, int predecessor) {
    int number = state.timetable().agentCount() - 1;
    List.copyOf(state.ledger().visitsAt(agent.start()))
        .forEach(visit -> state.ledger().serve(visit, number, List.of(agent.joins())));
  }

  @Override
  public double retire(int agent, double now) {
    if (state.ledger().carriedBy(agent) != null) {
      throw new InvalidInputException(
          "robot "
              + state.agentName(agent)
              + " is in the middle of a job that is not planned to its end");
    }
    return Math.max(now, state.timetable().end(agent).free());
  }
}
