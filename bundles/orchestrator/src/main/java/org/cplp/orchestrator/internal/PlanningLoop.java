package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Snapshot;

/** One site's state, and the planner call that changes it. The site's lock guards all of it. */
final class PlanningLoop {
  /** A burst of releases is ranked over several calls, so that none is slow. */
  private static final int MAX_RANKED_PER_CALL = 2000;

  private final List<Agent> agents;
  private final Lineup lineup;
  private final Outbox outbox;
  private final Timetable timetable = new Timetable();
  private final Ledger ledger = new Ledger();
  private final Queue<TaskEntry> unranked = new ArrayDeque<>();
  private final Random random;
  private final Groundwork groundwork;
  private Workspace workspace;
  private Dispatcher dispatcher;
  private long priorityInUse;
  private double start;
  private double nextCall = POSITIVE_INFINITY;

  PlanningLoop(Instance site, Snapshot snapshot, Lineup lineup, Outbox outbox) {
    agents = new CopyOnWriteArrayList<>(site.agents());
    this.lineup = lineup;
    this.outbox = outbox;
    snapshot.paths().forEach(path -> timetable.add(site.roadmap(), path));
    snapshot.leaveTimes().forEach(timetable::retire);
    snapshot.tasks().stream().filter(Snapshot.Unfinished::isTouched).forEach(this::restore);
    random = new Random(lineup.settings().seed());
    groundwork = new Groundwork(site, lineup);
    priorityInUse = lineup.idOf(ServiceKind.PRIORITY);
    groundwork.close(snapshot.closedEdges());
    rebuild(snapshot.time());
  }

  /** Takes in whatever has changed among the services. No task or plan is touched. */
  void refreshServices(double now) {
    if (!lineup.refresh()) {
      return;
    }
    if (groundwork.follow() || priorityInUse != lineup.idOf(ServiceKind.PRIORITY)) {
      priorityInUse = lineup.idOf(ServiceKind.PRIORITY);
      rebuild(now);
    }
  }

  /** Enters a released task. A visit that committed plans already pass needs no planning. */
  void release(int number, Task task, double now) {
    TaskEntry entry = new TaskEntry(number, task, now);
    ledger.add(entry);
    if (task instanceof Visit visit) {
      for (Reservations near :
          List.of(workspace.schedule().rests(), workspace.schedule().moves())) {
        for (int i = 0; i < near.count(visit.vertex()); i++) {
          int agent = near.agent(visit.vertex(), i);
          double time = timetable.firstTimeAt(agent, visit.vertex(), now);
          if (time < (entry.isScheduled() ? entry.completionTime() : POSITIVE_INFINITY)) {
            ledger.serve(entry, agent, List.of(time));
          }
        }
      }
    }
    if (entry.isWaiting()) {
      unranked.add(entry);
      if (dispatcher.answersEveryRelease() || nextCall == POSITIVE_INFINITY) {
        nextCall = now;
      }
    }
  }

  void complete(double now) {
    ledger.completeUntil(now);
    ledger.commit(outbox);
  }

  OptionalDouble cancel(int number, double now) {
    TaskEntry entry = ledger.get(number);
    if (entry == null || entry.state.stopTimes().stream().anyMatch(time -> time <= now)) {
      return OptionalDouble.empty();
    }
    double effective =
        entry.state.agent().stream()
            .mapToDouble(agent -> timetable.end(agent).free())
            .reduce(now, Math::max);
    boolean wasCarried = entry.isCarried();
    dispatcher.forget(entry);
    ledger.cancel(entry);
    ledger.commit(outbox);
    if (wasCarried) {
      rebuild(now);
    }
    return OptionalDouble.of(effective);
  }

  int addAgent(Agent agent) {
    Roadmap roadmap = groundwork.network().roadmap();
    if (agent.start() < 0 || agent.start() >= roadmap.vertexCount()) {
      throw new InvalidInputException("there is no vertex number " + agent.start());
    }
    if (agents.stream().anyMatch(other -> other.name().equals(agent.name()))) {
      throw new InvalidInputException("the name \"" + agent.name() + "\" is taken");
    }
    int other = workspace.schedule().agentDisturbing(agent.start(), agent.joins());
    if (other >= 0) {
      throw new InvalidInputException(
          "robot "
              + workspace.agentName(other)
              + " is, or is planned to be, too near "
              + workspace.vertexName(agent.start()));
    }
    int number = agents.size();
    agents.add(agent);
    timetable.add(roadmap, List.of(new Waypoint(agent.start(), agent.joins())));
    outbox.post(listener -> listener.agentJoined(number, agent));
    List.copyOf(ledger.visitsAt(agent.start()))
        .forEach(visit -> ledger.serve(visit, number, List.of(agent.joins())));
    ledger.commit(outbox);
    rebuild(agent.joins());
    return number;
  }

  double retire(int agent, double now) {
    if (agent < 0 || agent >= agents.size()) {
      throw new InvalidInputException("there is no agent number " + agent);
    }
    if (workspace.schedule().isRetired(agent) || ledger.carriedBy(agent) != null) {
      throw new InvalidInputException(
          "robot "
              + workspace.agentName(agent)
              + (ledger.carriedBy(agent) == null
                  ? " is retired already"
                  : " is in the middle of a job that is not planned to its end"));
    }
    double leaves = Math.max(now, timetable.end(agent).free());
    timetable.retire(agent, leaves);
    outbox.post(listener -> listener.agentRetired(agent, leaves));
    rebuild(now);
    return leaves;
  }

  double setClosed(Set<Integer> edges, boolean closed, double now) {
    Set<Integer> all = new HashSet<>(groundwork.closedEdges());
    if (closed ? all.addAll(edges) : all.removeAll(edges)) {
      groundwork.close(all);
      outbox.post(listener -> listener.closedEdgesChanged(Set.copyOf(all)));
      rebuild(now);
    }
    return closed ? timetable.lastUseOf(edges, now) : now;
  }

  /** Returns the agents so far; any thread may read it. */
  List<Agent> agents() {
    return agents;
  }

  /**
   * Makes one call as a transaction, and returns whether it was committed.
   *
   * @param clock read when the call is over, to see whether its plans should have begun by then
   */
  boolean call(double now, double lookahead, DoubleSupplier clock) {
    // The lookahead may shrink, but agents once taken for free must stay so.
    start = Math.max(start, now + lookahead);
    Schedule schedule = workspace.schedule();
    schedule.beginCall(now, start);
    try {
      double next = plan();
      if (!schedule.hasSteps() || clock.getAsDouble() <= start) {
        timetable
            .commit(schedule.takeSteps(), now)
            .forEach(
                (agent, added) -> {
                  List<Waypoint> waypoints = List.copyOf(added);
                  outbox.post(listener -> listener.planExtended(agent, waypoints));
                });
        ledger.commit(outbox);
        nextCall = Math.max(now, next - lookahead);
        return true;
      }
    } catch (ProviderFault fault) {
      lineup.setAside(fault);
    }
    ledger.rollback();
    rebuild(now);
    return false;
  }

  /** The paper's Algorithm 1. Returns the time from which new plans are needed. */
  private double plan() {
    workspace.roster().update();
    dispatcher.beginCall();
    rankNewTasks();
    if (ledger.waitingCount() == 0) {
      return POSITIVE_INFINITY;
    }
    if (!dispatcher.hasPrioritizedPair()) {
      dispatcher.planPrioritizedPair();
    }
    dispatcher.extendPlans(dispatcher.assignTasks());
    return unranked.isEmpty() ? dispatcher.nextPlanningTime() : start + Dispatcher.TICK;
  }

  double nextCall() {
    return nextCall;
  }

  double lookahead() {
    return dispatcher.lookahead();
  }

  Ledger ledger() {
    return ledger;
  }

  double precomputeSeconds() {
    return groundwork.seconds();
  }

  private void restore(Snapshot.Unfinished unfinished) {
    TaskState state = unfinished.state();
    ledger.restore(
        new TaskEntry(unfinished.number(), unfinished.task(), unfinished.task().release()), state);
    int last = state.stopTimes().size() - 1;
    if (last >= 0) {
      timetable.hold(
          state.agent().orElseThrow(),
          state.stopTimes().get(last) + unfinished.task().stops().get(last).dwell());
    }
  }

  private void rankNewTasks() {
    List<TaskEntry> batch = new ArrayList<>();
    while (batch.size() < MAX_RANKED_PER_CALL && !unranked.isEmpty()) {
      TaskEntry entry = unranked.remove();
      if (entry.isWaiting()) {
        batch.add(entry);
      }
    }
    if (batch.isEmpty()) {
      return;
    }
    Network network = groundwork.network();
    double[] headStarts =
        lineup.call(
            ServiceKind.PRIORITY,
            TaskPriority.class,
            scheme -> {
              double[] seconds = new double[batch.size()];
              Arrays.setAll(seconds, i -> scheme.headStart(batch.get(i).task, network));
              return seconds;
            });
    for (int i = 0; i < headStarts.length; i++) {
      if (!Double.isFinite(headStarts[i])) {
        throw new ProviderFault(
            ServiceKind.PRIORITY,
            "gave task " + batch.get(i).number + " a head start of " + headStarts[i],
            null);
      }
      // A carried job may have been filed under its old rank since the rebuild.
      dispatcher.forget(batch.get(i));
      batch.get(i).headStart = headStarts[i];
      dispatcher.admit(batch.get(i));
    }
  }

  /** Derives everything but the timetable and the ledger from those two again. */
  private void rebuild(double now) {
    Schedule schedule = new Schedule(groundwork.network(), timetable, now);
    workspace =
        new Workspace(List.copyOf(agents), lineup, ledger, schedule, new Roster(schedule, ledger));
    dispatcher =
        lineup.settings().profile() == Profile.PAPER
            ? new PaperDispatcher(workspace, random)
            : new DefaultDispatcher(workspace);
    unranked.clear();
    unranked.addAll(ledger.waiting());
    nextCall = unranked.isEmpty() ? POSITIVE_INFINITY : now;
  }
}
