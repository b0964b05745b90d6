package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Waypoint;

/** The changes that users make to a site between calls. The site's lock guards them. */
record SiteChanges(SiteState state, Regime regime, PlanningLoop loop) {
  OptionalDouble cancel(int number, double now) {
    TaskEntry entry = state.ledger().get(number);
    if (entry == null || regime.hasBegun(entry, now)) {
      return OptionalDouble.empty();
    }
    OptionalInt agent = entry.state.agent();
    boolean outdates = regime.dependsOn(entry);
    loop.forget(entry);
    state.ledger().cancel(entry);
    state.ledger().commit(state.outbox());
    if (outdates) {
      planAnew(now, "a job was cancelled");
    }
    return OptionalDouble.of(
        agent.stream()
            .mapToDouble(own -> state.timetable().end(own).free())
            .reduce(now, Math::max));
  }

  int addAgent(Agent agent) {
    state.checkVertex(agent.start());
    if (state.agents().stream().anyMatch(other -> other.name().equals(agent.name()))) {
      throw new InvalidInputException("the name \"" + agent.name() + "\" is taken");
    }
    int other = regime.agentInWay(agent.start(), agent.joins());
    if (other >= 0) {
      throw new InvalidInputException(
          "robot "
              + state.agentName(other)
              + " is, or is planned to be, too near "
              + state.vertexName(agent.start()));
    }
    int number = state.agents().size();
    state.agents().add(agent);
    state.timetable().add(state.roadmap(), List.of(new Waypoint(agent.start(), agent.joins())));
    state.outbox().post(listener -> listener.agentJoined(number, agent));
    regime.add(agent);
    state.ledger().commit(state.outbox());
    planAnew(agent.joins(), "a robot joined");
    return number;
  }

  double retire(int agent, double now) {
    state.checkAgent(agent);
    if (state.timetable().leaveTime(agent) < POSITIVE_INFINITY) {
      throw new InvalidInputException("robot " + state.agentName(agent) + " is retired already");
    }
    double leaves = regime.retire(agent, now);
    state.timetable().retire(agent, leaves);
    state.outbox().post(listener -> listener.agentRetired(agent, leaves));
    planAnew(now, "a robot was retired");
    return leaves;
  }

  double setClosed(Set<Integer> edges, boolean closed, double now) {
    Set<Integer> all = new HashSet<>(state.groundwork().closedEdges());
    if (closed ? all.addAll(edges) : all.removeAll(edges)) {
      state.groundwork().close(all);
      state.outbox().post(listener -> listener.closedEdgesChanged(Set.copyOf(all)));
      planAnew(now, "a lane was " + (closed ? "closed" : "reopened"));
    }
    return closed ? state.timetable().lastUseOf(edges, now) : now;
  }

  private void planAnew(double now, String cause) {
    regime.outdate(cause);
    loop.rebuild(now);
  }
}
