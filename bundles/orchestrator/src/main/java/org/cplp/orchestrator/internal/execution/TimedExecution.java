package org.cplp.orchestrator.internal.execution;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Reservations;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/** Robots keep perfect time: what is committed is binding, and done when its time has passed. */
public final class TimedExecution implements ExecutionMode {
  private final SiteState state;
  private @Nullable DraftPlans draft;

  public TimedExecution(SiteState state) {
    this.state = state;
  }

  @Override
  public void outdate(String cause) {
    // All that is committed is binding.
  }

  @Override
  public DraftPlans newDraft(double now) {
    draft = new DraftPlans(state.map(), state.plans(), now);
    return draft;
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
        .plans()
        .commit(extensions, now)
        .forEach(
            (agent, added) -> {
              List<Waypoint> waypoints = List.copyOf(added);
              state.events().post(listener -> listener.planExtended(agent, waypoints));
            });
  }

  @Override
  public void serveInPassing(TaskEntry entry, Visit visit, double now) {
    for (Reservations near : List.of(requireNonNull(draft).rests(), draft.moves())) {
      for (int i = 0; i < near.count(visit.vertex()); i++) {
        int agent = near.agent(visit.vertex(), i);
        state
            .tasks()
            .serveIfSooner(entry, agent, state.plans().firstTimeAt(agent, visit.vertex(), now));
      }
    }
  }

  @Override
  public double nextEvent() {
    return state.tasks().nextCompletion();
  }

  @Override
  public boolean advance(double now, boolean planning) {
    state.tasks().completeUntil(now);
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
    return requireNonNull(draft).agentDisturbing(vertex, now);
  }

  @Override
  public void add(Agent agent, int predecessor) {
    int number = state.plans().agentCount() - 1;
    List.copyOf(state.tasks().visitsAt(agent.start()))
        .forEach(visit -> state.tasks().serve(visit, number, List.of(agent.joins())));
  }

  @Override
  public double retire(int agent, double now) {
    if (state.tasks().carriedBy(agent) != null) {
      throw new InvalidInputException(
          "robot "
              + state.names().agent(agent)
              + " is in the middle of a job that is not planned to its end");
    }
    return Math.max(now, state.plans().end(agent).free());
  }
}
