package org.cplp.orchestrator.internal.site;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;
import org.cplp.api.model.Waypoint;
import org.cplp.orchestrator.internal.execution.ExecutionMode;
import org.cplp.orchestrator.internal.execution.PlanWithdrawal;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/**
 * The changes that users make to a site between calls. The site's lock guards them.
 *
 * @param successors for each retired agent whose name was used again, the agent that took it
 */
record SiteChanges(
    SiteState state, ExecutionMode mode, PlanningLoop loop, Map<Integer, Integer> successors) {
  OptionalDouble cancel(int number, double now) {
    TaskEntry entry = state.tasks().get(number);
    if (entry == null || mode.hasBegun(entry, now)) {
      return OptionalDouble.empty();
    }
    OptionalInt agent = entry.state().agent();
    mode.drop(entry);
    state.tasks().cancel(entry);
    agent.ifPresent(own -> withdrawal().forCancelled(own, entry, now));
    loop.advance(now, true);
    loop.floorChanged(now);
    return OptionalDouble.of(
        agent.stream()
            .mapToDouble(own -> state.plans().of(own).end().free())
            .reduce(now, Math::max));
  }

  boolean amend(int number, double priority, OptionalInt agent, double now) {
    agent.ifPresent(this::checkInService);
    UnaryOperator<Task> change = task -> amended(task, priority, agent);
    if (!state.tasks().pending().amend(number, change)) {
      TaskEntry entry = state.tasks().get(number);
      if (entry == null || mode.hasBegun(entry, now) || hasBindingStop(entry)) {
        return false;
      }
      Task task = change.apply(entry.task());
      entry.state().agent().ifPresent(own -> withdrawal().forCancelled(own, entry, now));
      state.tasks().repin(entry, task);
      loop.taskAmended(entry, now);
    }
    state.events().post(listener -> listener.taskAmended(number, priority, agent));
    return true;
  }

  double stopAll(double now) {
    mode.stopAll(now);
    loop.revise(now);
    return IntStream.range(0, state.agents().size())
        .mapToDouble(agent -> restsAt(agent, now))
        .reduce(now, Math::max);
  }

  double setHeld(int agent, boolean held, double now) {
    checkInService(agent);
    mode.setHeld(agent, held, now);
    loop.revise(now);
    return restsAt(agent, now);
  }

  private double restsAt(int agent, double now) {
    return Math.max(now, state.plans().of(agent).bindingEnd().arrival());
  }

  private Task amended(Task task, double priority, OptionalInt agent) {
    if (!(task instanceof Job job)) {
      throw new InvalidInputException("a visit has no priority, and no robot of its own");
    }
    Job ranked = job.withPriority(priority);
    Job amended = agent.isPresent() ? ranked.pinnedTo(agent.getAsInt()) : ranked.unpinned();
    Instance.checkTypes(state.map().site().fleet(), state.agents(), amended);
    return amended;
  }

  private boolean hasBindingStop(TaskEntry entry) {
    return entry.state().agent().stream()
        .boxed()
        .flatMap(agent -> state.plans().of(agent).binding().stream())
        .anyMatch(step -> step.step().task() == entry.number());
  }

  private void checkInService(int agent) {
    state.checkAgent(agent);
    if (state.plans().of(agent).isRetired()) {
      throw new InvalidInputException("robot " + state.names().agent(agent) + " is retired");
    }
  }

  int addAgent(Agent agent) {
    Instance.checkAgent(state.map().site().roadmap(), state.map().site().fleet(), agent);
    int layer = state.roadmap().layers().indexOf(agent.type());
    if (layer < 0) {
      throw new InvalidInputException(
          "the robot needs a type; the types are " + String.join(", ", state.roadmap().layers()));
    }
    state.checkRange(agent);
    int namesake = agentNamed(agent.name());
    if (namesake >= 0 && state.plans().of(namesake).leaveTime() > agent.joins()) {
      double leaves = state.plans().of(namesake).leaveTime();
      throw new InvalidInputException(
          "the name \""
              + agent.name()
              + "\" is taken"
              + (leaves < POSITIVE_INFINITY
                  ? " until its retired robot leaves at time " + leaves
                  : ""));
    }
    int other = mode.agentInWay(state.roadmap().inLayer(layer, agent.start()), agent.joins());
    if (other >= 0) {
      throw new InvalidInputException(
          "robot "
              + state.names().agent(other)
              + " is, or is planned to be, too near "
              + state.names().vertex(agent.start()));
    }
    int number = state.agents().size();
    if (namesake >= 0) {
      passOnName(namesake, number);
    }
    state.agents().add(agent);
    state.plans().add(agent, List.of(new Waypoint(agent.start(), agent.joins())));
    state.events().post(listener -> listener.agentJoined(number, agent));
    mode.add(agent, namesake);
    mode.draft().add(state.plans().of(number));
    withdrawal().forNewAgent(number, agent.joins());
    loop.fleetChanged(number, agent.joins());
    return number;
  }

  double retire(int agent, double now) {
    state.checkAgent(agent);
    if (state.plans().of(agent).isRetired()) {
      throw new InvalidInputException(
          "robot " + state.names().agent(agent) + " is retired already");
    }
    double leaves = mode.retire(agent, now);
    if (state.plans().of(agent).keepsTime() && !state.plans().of(agent).halt().isEmpty()) {
      setHeld(agent, false, now);
    }
    state.plans().of(agent).retire(leaves);
    mode.draft().retire(agent, leaves);
    state.events().post(listener -> listener.agentRetired(agent, leaves));
    loop.fleetChanged(agent, now);
    return leaves;
  }

  double setClosed(Set<Integer> edges, boolean closed, double now) {
    Set<Integer> all = new HashSet<>(state.map().closedEdges());
    if (closed ? all.addAll(edges) : all.removeAll(edges)) {
      state.map().close(all);
      state.events().post(listener -> listener.closedEdgesChanged(Set.copyOf(all)));
      if (closed) {
        withdrawal().forClosed(state.map().layers().copiesOf(edges), now);
      }
      loop.floorChanged(now);
    }
    return closed ? state.plans().lastUseOf(state.map().layers().copiesOf(edges), now) : now;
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
    state.agents().set(retired, old.withName(name));
    state.events().post(listener -> listener.agentRenamed(retired, name));
    successors.put(retired, successor);
    for (TaskEntry entry : state.tasks().waiting()) {
      if (entry.boundAgent() == retired) {
        state.tasks().repin(entry, repinned(entry.task()));
      }
    }
  }

  private int agentNamed(String name) {
    return IntStream.range(0, state.agents().size())
        .filter(agent -> state.agents().get(agent).name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  private PlanWithdrawal withdrawal() {
    return new PlanWithdrawal(state, mode);
  }
}
