package org.cplp.simulation.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;

/** Builds a plan, and the times of the calls, from what a site reports. */
final class PlanRecorder implements SiteListener {
  private final Instance instance;
  private final List<List<Waypoint>> paths = new ArrayList<>();
  private final TaskState[] states;
  private final DoubleSummaryStatistics callSeconds = new DoubleSummaryStatistics();
  private final double lookahead;
  private final boolean byPrecedence;
  private final BitSet halted = new BitSet();
  private final Map<PlanningMethod, Double> methodSeconds = new LinkedHashMap<>();
  private PlanningMethod method = PlanningMethod.NONE;
  private double methodSince;
  private long overruns;
  private long taskChanges;

  PlanRecorder(Instance instance, double lookahead, boolean byPrecedence) {
    this.byPrecedence = byPrecedence;
    this.instance = instance;
    this.lookahead = lookahead;
    instance
        .agents()
        .forEach(agent -> paths.add(new ArrayList<>(List.of(new Waypoint(agent.start(), 0)))));
    states = new TaskState[instance.tasks().size()];
    Arrays.fill(states, TaskState.OPEN);
  }

  @Override
  public void planExtended(int agent, List<Waypoint> waypoints) {
    paths.get(agent).addAll(waypoints);
  }

  @Override
  public void taskChanged(int task, TaskState state) {
    taskChanges += state.status() == states[task].status() ? 0 : 1;
    states[task] = state;
  }

  @Override
  public void callEnded(double seconds, boolean discarded) {
    callSeconds.accept(seconds);
    overruns += seconds > lookahead ? 1 : 0;
  }

  @Override
  public void itineraryChanged(int agent, Itinerary itinerary) {
    halted.set(agent, !itinerary.halt().isEmpty());
  }

  @Override
  public void methodChanged(PlanningMethod changed, double time) {
    if (!method.name().isEmpty()) {
      methodSeconds.merge(method, time - methodSince, Double::sum);
    }
    method = changed;
    methodSince = time;
  }

  boolean isAnyHalted() {
    return !halted.isEmpty();
  }

  /** Returns how often a task has changed its status. */
  long taskChanges() {
    return taskChanges;
  }

  /** Ends the record; tasks still open get the status and reason given. */
  Run finish(TaskState.Status leftOver, String reason, Site site) {
    if (byPrecedence) {
      FirstVisits.credit(instance.tasks(), paths, states);
    }
    List<TaskState> tasks =
        Arrays.stream(states)
            .map(
                state ->
                    state.status() == TaskState.Status.OPEN
                        ? new TaskState(leftOver, state.agent(), state.stopTimes(), reason)
                        : state)
            .toList();
    methodChanged(PlanningMethod.NONE, site.status().time());
    Plan plan = new Plan(instance.fleet(), paths, tasks, Map.of());
    return new Run(
        plan,
        Summaries.of(
            instance,
            plan,
            callSeconds,
            overruns,
            lookahead,
            site.status().precomputeSeconds(),
            Providers.setAside(site.services()),
            methodSeconds.entrySet().stream()
                .map(use -> new Summary.MethodUse(use.getKey(), use.getValue()))
                .toList()));
  }
}
