package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;
import org.cplp.api.model.Waypoint;

/**
 * The changes that users make to a site between calls. The site's lock guards them.
 *
 * @param successors for each retired agent whose name was used again, the agent that took it
 */
record SiteChanges(
    SiteState state, Regime regime, PlanningLoop loop, Map<Integer, Integer> successors) {
  OptionalDouble cancel(int number, double now) {
    TaskEntry entry = state.ledger().get(number);
    if (entry == null || regime.hasBegun(entry, now)) {
      return OptionalDouble.empty();
    }
    OptionalInt agent = entry.state.agent();
    boolean outdates = regime.dependsOn(entry);
    regime.drop(entry);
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
    int namesake = agentNamed(agent.name());
    if (namesake >= 0 && state.timetable().leaveTime(namesake) > agent.joins()) {
      double leaves = state.timetable().leaveTime(namesake);
      throw new InvalidInputException(
          "the name \""
              + agent.name()
              + "\" is taken"
              + (leaves < POSITIVE_INFINITY
                  ? " until its retired robot leaves at time " + leaves
                  : ""));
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
    if (namesake >= 0) {
      passOnName(namesake, number);
    }
    state.agents().add(agent);
    state.timetable().add(state.roadmap(), List.of(new Waypoint(agent.start(), agent.joins())));
    state.outbox().post(listener -> listener.agentJoined(number, agent));
    regime.add(agent, namesake);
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

  /** Returns the task for the robot that now has the name of the one that it is pinned to. */
  Task repinned(Task task) {
    Integer successor = task.agent().isPresent() ? successors.get(task.agent().getAsInt()) : null;
    return successor != null && task instanceof Job job ? repinned(job.pinnedTo(successor)) : task;
  }

  /** Histories name each stay of a robot, so the earlier one becomes "name~1". */
  private void passOnName(int retired, int successor) {
    Agent old = state.agents().get(retired);
    String name =
        IntStream.iterate(1, count -> count + 1)
            .mapToObj(count -> old.name() + "~" + count)
            .filter(free -> agentNamed(free) < 0)
            .findFirst()
            .orElseThrow();
    state.agents().set(retired, new Agent(name, old.start(), old.joins()));
    state.outbox().post(listener -> listener.agentRenamed(retired, name));
    successors.put(retired, successor);
    for (TaskEntry entry : state.ledger().waiting()) {
      if (entry.boundAgent() == retired) {
        state.ledger().reopen(entry, 0);
        entry.task = repinned(entry.task);
      }
    }
  }

  private int agentNamed(String name) {
    return IntStream.range(0, state.agents().size())
        .filter(agent -> state.agents().get(agent).name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  private void planAnew(double now, String cause) {
    regime.outdate(cause);
    loop.rebuild(now);
  }
}
