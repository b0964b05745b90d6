package org.cplp.orchestrator.internal.call.check;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Planner;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.Verdict;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.workspace.AgentGoal;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.TimeLimitExceeded;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;
import org.jspecify.annotations.Nullable;

/** Asks planners for proposals, checks each, and books what the accepted ones complete. */
public final class ProposalChecker {

  private final Workspace workspace;
  private final DraftPlans draft;
  private final TaskTable tasks;

  private final StallingCheck stalling;
  private final RuleCheck rules;
  private final PlannerFaults faults;

  public ProposalChecker(Workspace workspace) {
    this.workspace = workspace;

    draft = workspace.draft();
    tasks = workspace.tasks();
    stalling = new StallingCheck(draft);
    rules = new RuleCheck(draft, workspace::names);
    faults = new PlannerFaults(workspace);
  }

  /**
   * Asks the planner of this kind. A built-in one that fails counts as having given up.
   *
   * @param entry the task that the stops belong to, if any
   * @param charges the indices of the stops that are only for charging
   */
  public Verdict ask(ServiceKind kind, Request request, @Nullable TaskEntry entry, BitSet charges) {
    if (workspace.services().idOf(kind) < 0) {
      return Verdict.GAVE_UP;
    }
    if (entry != null) {
      entry.setFault("");
    }
    try {
      return askAndCheck(kind, request, entry, charges);
    } catch (TimeLimitExceeded late) {
      faults.planWouldEndTooLate(request.agent(), entry);
    } catch (ProviderFault fault) {
      if (!workspace.services().isBuiltIn(kind)) {
        throw fault;
      }
      faults.plannerFailed(kind, fault, request.agent(), entry);
    }
    draft.endProposal(false);
    return Verdict.GAVE_UP;
  }

  private Verdict askAndCheck(
      ServiceKind kind, Request request, @Nullable TaskEntry entry, BitSet charges) {
    int agent = request.agent();
    int origin = draft.endVertex(agent);
    double ready = draft.endTime(agent);

    draft.beginProposal(other -> stopsLeft(other == agent ? entry : null));
    Verdict verdict =
        workspace
            .services()
            .call(
                kind,
                Planner.class,
                planner ->
                    request.stops().isEmpty() && planner instanceof ShortPlanner brief
                        ? brief.planWithoutTask(request, draft)
                        : planner.plan(request, draft));

    if (!verdict.isPlanned()) {
      draft.endProposal(false);
      if (verdict.blockers().stream()
          .anyMatch(blocker -> blocker < 0 || blocker >= draft.agentCount())) {
        throw new ProviderFault(
            kind, "blamed agents that do not exist: " + verdict.blockers(), null);
      }
      return verdict;
    }
    checkCollisions(kind);
    List<Double> served = serviceTimes(agent, request.stops(), origin, ready, draft.proposal());
    if (kind == ServiceKind.SHORT_PLANNER
        ? served.isEmpty() && draft.endTime(agent) <= ready
        : served.size() < request.stops().size()) {
      throw new ProviderFault(
          kind,
          "claimed a plan for "
              + workspace.names().agent(agent)
              + " that serves "
              + served.size()
              + " of its "
              + request.stops().size()
              + " stops",
          null);
    }
    List<Double> ofTask =
        charges.isEmpty()
            ? served
            : IntStream.range(0, served.size())
                .filter(stop -> !charges.get(stop))
                .mapToObj(served::get)
                .toList();
    if (rules.applies()) {
      checkRules(
          kind,
          IntStream.range(0, served.size())
              .filter(stop -> !charges.get(stop))
              .mapToObj(
                  stop ->
                      new RuleCheck.Dwell(
                          agent,
                          request.stops().get(stop).vertex(),
                          served.get(stop),
                          request.stops().get(stop).dwell()))
              .toList());
    }
    if (!workspace.services().isBuiltIn(kind)) {
      stalling
          .complaint(request, ready, !served.isEmpty())
          .ifPresent(
              complaint -> {
                throw new ProviderFault(kind, complaint, null);
              });
    }
    if (!served.isEmpty()) {
      int last = served.size() - 1;
      draft.hold(agent, served.get(last) + request.stops().get(last).dwell());
    }
    draft.endProposal(true);
    book(agent, entry, ofTask);
    return verdict;
  }

  /** Checks and books the routes that the policy has planned itself. */
  public void accept(List<Route> routes, Map<Integer, TaskEntry> served) {

    List<RuleCheck.Dwell> dwells = new ArrayList<>();
    draft.beginProposal(agent -> stopsLeft(served.get(agent)));
    for (Route route : routes) {
      int agent = route.agent();
      int origin = draft.endVertex(agent);
      double ready = draft.endTime(agent);
      int mark = draft.proposal().size();
      draft.append(route);
      TaskEntry entry = served.get(agent);
      if (entry != null) {
        List<Stop> next = draft.stopsFor(agent, entry.stopsLeft().subList(0, 1));
        List<Double> own =
            serviceTimes(
                agent,
                next,
                origin,
                ready,
                draft.proposal().subList(mark, draft.proposal().size()));
        if (own.isEmpty()) {
          throw new ProviderFault(
              ServiceKind.DISPATCH,
              "claimed that " + workspace.names().agent(agent) + " serves a stop that it does not",
              null);
        }
        draft.hold(agent, own.get(0) + next.get(0).dwell());

        dwells.add(
            new RuleCheck.Dwell(agent, next.get(0).vertex(), own.get(0), next.get(0).dwell()));
      }
    }
    keepFleetMoves(
        ServiceKind.DISPATCH, dwells, served::get, routes.stream().map(Route::agent).toList());
  }

  /** Checks and books the open proposal of a window planner. */
  public void acceptWindow(Map<Integer, AgentGoal> goals) {
    Map<Integer, List<Extension>> byAgent = new TreeMap<>();
    draft
        .proposal()
        .forEach(
            step -> byAgent.computeIfAbsent(step.agent(), agent -> new ArrayList<>(2)).add(step));
    for (AgentGoal goal : goals.values()) {
      if (draft.endVertex(goal.agent()) == goal.stop().vertex() && goal.stop().dwell() == 0) {
        byAgent.putIfAbsent(goal.agent(), List.of());
      }
    }
    List<RuleCheck.Dwell> dwells = new ArrayList<>();
    byAgent.forEach(
        (agent, steps) -> {
          AgentGoal goal = goals.get(agent);
          if (goal != null && mayServe(goal)) {
            Stop stop = goal.stop();
            int origin = steps.isEmpty() ? draft.endVertex(agent) : steps.get(0).before().vertex();
            double ready =
                steps.isEmpty()
                    ? draft.endTime(agent)
                    : Math.max(draft.start(), steps.get(0).before().free());
            for (double begin : serviceTimes(agent, List.of(stop), origin, ready, steps)) {
              // A window may end on a stop that its agent is only pushed through.
              if (begin + stop.dwell() <= draft.endTime(agent) + Conflicts.TOLERANCE) {
                draft.hold(agent, begin + stop.dwell());
                dwells.add(new RuleCheck.Dwell(agent, stop.vertex(), begin, stop.dwell()));
                goal.markServed();
              }
            }
          }
        });
    keepFleetMoves(
        ServiceKind.WINDOW_PLANNER,
        dwells,
        agent -> requireNonNull(goals.get(agent)).task(),
        byAgent.keySet());
  }

  /**
   * @param dwells at most one for each agent, at the next stop of its task
   */
  private void keepFleetMoves(
      ServiceKind kind,
      List<RuleCheck.Dwell> dwells,
      IntFunction<@Nullable TaskEntry> tasksServed,
      Collection<Integer> agents) {
    checkCollisions(kind);
    if (rules.applies()) {
      checkRules(kind, dwells);
    }
    draft.endProposal(true);
    dwells.forEach(
        dwell ->
            bookStops(dwell.agent(), tasksServed.apply(dwell.agent()), List.of(dwell.begin())));
    for (Extension step : draft.proposal()) {
      if (step.isMove()) {
        completeVisits(step.agent(), step.after());
      }
    }
    agents.forEach(workspace.freeAgents()::movedByPolicy);
  }

  private static List<Stop> stopsLeft(@Nullable TaskEntry entry) {
    return entry == null ? List.of() : entry.stopsLeft();
  }

  /** A withdrawal may have given the agent an earlier job back, which it must finish first. */
  private boolean mayServe(AgentGoal goal) {
    TaskEntry task = goal.task();
    return task == null
        ? !draft.isOutOfService(goal.agent())
        : workspace.mayTake(goal.agent(), task);
  }

  private void checkCollisions(ServiceKind kind) {
    draft
        .findCollision()
        .ifPresent(
            collision -> {
              throw new ProviderFault(kind, describe(collision), null);
            });
  }

  private void checkRules(ServiceKind kind, List<RuleCheck.Dwell> dwells) {
    rules
        .complaint(
            dwells,
            kind == ServiceKind.WINDOW_PLANNER && workspace.services().settings().isByPrecedence())
        .ifPresent(
            complaint -> {
              throw new ProviderFault(kind, complaint, null);
            });
  }

  /** Reads from the proposed moves when the agent serves each stop, as far as it gets. */
  private List<Double> serviceTimes(
      int agent, List<Stop> stops, int origin, double ready, List<Extension> steps) {
    List<Double> times = new ArrayList<>();
    int vertex = origin;
    double arrival = ready;
    for (Extension step : steps) {
      if (step.agent() == agent && step.isMove()) {
        serveDuringStay(stops, times, vertex, arrival, step.departure() - step.preparation());
        vertex = step.after().vertex();
        arrival = step.after().arrival();
      }
    }
    serveDuringStay(stops, times, vertex, arrival, POSITIVE_INFINITY);
    return times;
  }

  private static void serveDuringStay(
      List<Stop> stops, List<Double> times, int vertex, double from, double until) {
    double begin = from;
    while (times.size() < stops.size()) {
      Stop stop = stops.get(times.size());
      if (stop.vertex() != vertex || begin + stop.dwell() > until + Conflicts.TOLERANCE) {
        return;
      }
      times.add(begin);
      begin += stop.dwell();
    }
  }

  private void bookStops(int agent, @Nullable TaskEntry entry, List<Double> served) {
    if (entry != null && entry.task() instanceof Job && !served.isEmpty()) {
      List<Double> times = new ArrayList<>(entry.state().stopTimes());
      times.addAll(served);
      tasks.serve(entry, agent, times);
    } else if (entry != null && !served.isEmpty()) {
      tasks.serveIfSooner(entry, agent, served.get(0));
    }
  }

  private void book(int agent, @Nullable TaskEntry entry, List<Double> served) {
    bookStops(agent, entry, served);
    Set<Integer> changed = new LinkedHashSet<>(List.of(agent));
    for (Extension step : draft.proposal()) {
      changed.add(step.agent());
      if (step.isMove()) {
        completeVisits(step.agent(), step.after());
      }
    }
    changed.forEach(workspace.freeAgents()::planExtended);
  }

  private void completeVisits(int agent, PlanEnd passed) {
    for (TaskEntry visit : tasks.visitsAt(passed.vertex())) {
      tasks.serveIfSooner(visit, agent, passed.arrival());
    }
  }

  private String describe(DraftPlans.Collision collision) {
    Extension step = collision.step();
    return String.format(
        Locale.ROOT,
        "proposed a collision of %s with %s, on the way from %s to %s at time %.3f or where it then rests",
        workspace.names().agent(step.agent()),
        workspace.names().agent(collision.other()),
        workspace.names().vertex(step.before().vertex()),
        workspace.names().vertex(step.after().vertex()),
        step.departure());
  }
}
