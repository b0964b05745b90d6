package org.cplp.orchestrator.internal.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.site.Outlook;
import org.cplp.orchestrator.internal.execution.ExecutionMode;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.Conditions;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/**
 * Reads from the plans what each robot is doing, and why it stands.
 *
 * @param destinations by agent, the tasks that the policy takes agents to a few moves at a time
 * @param standstill why nothing is planned; empty while the site plans
 */
record OutlookBuilder(
    SiteState state,
    ExecutionMode mode,
    Map<Integer, Integer> destinations,
    String standstill,
    double now) {
  private static final Comparator<TaskEntry> NEXT_FIRST =
      Comparator.comparing(TaskEntry::isBlocked).thenComparing(WaitingTask.BY_PRIORITY);

  /** Why a robot does what it does, and whom it waits for. */
  private record Cause(Outlook.State state, String words, int waitsOn) {
    Cause(Outlook.State state, String words) {
      this(state, words, -1);
    }
  }

  Outlook build() {
    List<Outlook.Activity> robots = new ArrayList<>();
    Map<Integer, Outlook.Forecast> forecasts = new HashMap<>();
    int[] visits = new int[state.agents().size()];
    Arrays.fill(visits, -1);
    for (TaskEntry entry : state.tasks().scheduled()) {
      int agent = entry.state().agent().orElseThrow();
      forecasts.put(
          entry.number(),
          new Outlook.Forecast(agent, entry.state().stopTimes(), entry.completionTime()));
      visits[agent] = visits[agent] < 0 ? entry.number() : visits[agent];
    }
    List<TaskEntry> waiting = state.tasks().waiting();
    Map<Integer, TaskEntry> pinned = new HashMap<>();
    for (TaskEntry entry : waiting) {
      if (entry.boundAgent() >= 0) {
        pinned.merge(entry.boundAgent(), entry, BinaryOperator.minBy(NEXT_FIRST));
      }
    }
    for (int agent = 0; agent < visits.length; agent++) {
      TaskEntry carried = state.tasks().carriedBy(agent);
      TaskEntry unplanned =
          carried != null ? carried : state.tasks().get(destinations.getOrDefault(agent, -1));
      if (unplanned != null) {
        forecasts.putIfAbsent(unplanned.number(), estimate(agent, unplanned));
      }
      int task = visits[agent] < 0 && unplanned != null ? unplanned.number() : visits[agent];
      TaskEntry next = pinned.get(agent);
      boolean hasStep = mode.currentStep(agent, now) < state.plans().of(agent).size();
      robots.add(activity(agent, task < 0 && !hasStep && next != null ? next.number() : task));
    }
    return standstill.isEmpty()
        ? new WaitCauses(state, robots, now).explain(forecasts, waiting)
        : new Outlook(now, robots, forecasts, standstill);
  }

  /** Straight lines need no search, so the estimate is on the early side. */
  private Outlook.Forecast estimate(int agent, TaskEntry entry) {
    PlanEnd end = state.plans().of(agent).end();
    double time = Math.max(now, end.free());
    int at = end.vertex();
    for (Stop stop : entry.stopsLeft()) {
      time +=
          state.roadmap().distance(at, stop.vertex())
                  / state.map().network().typeAt(end.vertex()).speed()
              + stop.dwell();
      at = stop.vertex();
    }
    return new Outlook.Forecast(
        agent, entry.state().stopTimes(), entry.isBlocked() ? Double.POSITIVE_INFINITY : time);
  }

  private Outlook.Activity activity(int agent, int task) {
    AgentPlan plan = state.plans().of(agent);
    int index = mode.currentStep(agent, now);
    PlanEnd here = plan.endAfter(index);
    Cause cause = cause(agent, index, task);
    Roadmap roadmap = state.roadmap();
    return new Outlook.Activity(
        cause.state(),
        roadmap.siteVertex(here.vertex()),
        task,
        cause.words(),
        cause.waitsOn(),
        index < plan.size() && plan.step(index).isMove()
            ? roadmap.siteVertex(plan.step(index).step().target())
            : -1,
        state.map().network().typeAt(here.vertex()).battery().isPresent()
            ? OptionalDouble.of(
                state
                    .plans()
                    .conditions()
                    .chargeAt(
                        here, index < plan.size() ? Math.min(now, plan.step(index).begin()) : now))
            : OptionalDouble.empty());
  }

  private Cause cause(int agent, int index, int task) {
    AgentPlan plan = state.plans().of(agent);
    boolean hasStep = index < plan.size();
    if (plan.leaveTime() <= now) {
      return new Cause(Outlook.State.RETIRED, "");
    }
    if (!plan.halt().isEmpty() && !(hasStep && plan.keepsTime())) {
      return new Cause(Outlook.State.HALTED, plan.halt());
    }
    if (hasStep && mode.isUnderWay(agent, index, now)) {
      return new Cause(
          switch (plan.step(index).step().kind()) {
            case MOVE -> Outlook.State.DRIVING;
            case TURN -> Outlook.State.TURNING;
            case CHARGE -> Outlook.State.CHARGING;
            default -> Outlook.State.SERVING;
          },
          "");
    }
    return hasStep ? beforeStep(agent, index) : withoutSteps(plan.end(), state.tasks().get(task));
  }

  private Cause beforeStep(int agent, int index) {
    PlanStep next = state.plans().of(agent).step(index);
    Facilities facilities = state.roadmap().facilities();
    Optional<ExecutionMode.Obstruction> obstruction = mode.obstruction(agent, index, now);
    int other = obstruction.map(ExecutionMode.Obstruction::agent).orElse(-1);
    if (next.isMove() && state.plans().of(agent).keepsTime()) {
      if (next.begin() - now
          <= state.plans().conditions().turnSeconds(next.before(), next.edge())) {
        return new Cause(Outlook.State.TURNING, "");
      }
      if (isCharging(next.before())) {
        return new Cause(Outlook.State.CHARGING, "");
      }
    }
    if (facilities.entersLift(next.step().source(), next.step().target())) {
      String lift = facilities.lifts().get(facilities.liftAt(next.step().target())).id();
      return new Cause(Outlook.State.WAITING, "for the lift \"" + lift + '"', other);
    }
    return new Cause(
        Outlook.State.WAITING,
        obstruction
            .map(
                inWay ->
                    "for "
                        + state.names().agent(other)
                        + " to clear the lane from "
                        + state.names().vertex(state.roadmap().source(inWay.edge()))
                        + " to "
                        + state.names().vertex(state.roadmap().target(inWay.edge())))
            .orElse("for its planned time to set off"),
        other);
  }

  private Cause withoutSteps(PlanEnd end, @Nullable TaskEntry task) {
    if (isCharging(end)) {
      return new Cause(Outlook.State.CHARGING, "");
    }
    if (task != null && task.needsPlanning()) {
      String why =
          task.isBlocked()
              ? "for a way to go on: " + task.state().reason()
              : "for a gap in the traffic";
      return new Cause(Outlook.State.WAITING, standstill.isEmpty() ? why : standstill);
    }
    return new Cause(Outlook.State.IDLE, standstill.isEmpty() ? "for a job" : standstill);
  }

  private boolean isCharging(PlanEnd at) {
    Conditions conditions = state.plans().conditions();
    return conditions.matter() && conditions.chargeAt(at, now + 1) > conditions.chargeAt(at, now);
  }
}
