package org.cplp.orchestrator.internal.call.workspace;

import java.util.List;
import org.cplp.api.dispatch.Goal;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Traffic;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/** One agent's goal in dense traffic, and how the agent has fared on the way there. */
public final class AgentGoal implements Goal {
  private final int agent;
  private final @Nullable TaskEntry task;
  private final boolean isDetour;
  private boolean isServed;
  private final int stopsLeft;
  private final Stop stop;
  private boolean isNew = true;
  private @Nullable List<Integer> way;
  private double stalledSeconds;
  private boolean isStallReported;

  // For a planner that reports no stalls: the least travel time so far, and when that was reached.
  private double nearest = Double.POSITIVE_INFINITY;
  private double nearestSince;

  public AgentGoal(int agent, TaskEntry task, Stop stop) {
    this(agent, task, stop, false);
  }

  private AgentGoal(int agent, @Nullable TaskEntry task, Stop stop, boolean isDetour) {
    this.agent = agent;
    this.task = task;
    this.stop = stop;
    this.isDetour = isDetour;
    stopsLeft = task == null ? 0 : task.stopsLeft().size();
  }

  /** Returns a goal that serves no task. The agent may be on its way to one. */
  public static AgentGoal detour(int agent, @Nullable TaskEntry task, Stop stop) {
    return new AgentGoal(agent, task, stop, true);
  }

  @Override
  public int agent() {
    return agent;
  }

  @Override
  public Stop stop() {
    return stop;
  }

  @Override
  public boolean isNew() {
    return isNew;
  }

  @Override
  public double headStart() {
    return task == null ? 0 : task.headStart();
  }

  @Override
  public List<Integer> way() {
    return way == null ? List.of() : way;
  }

  /** Returns whether it has had its turn to get a way. */
  public boolean isAsked() {
    return way != null || isDetour;
  }

  public void setWay(List<Integer> edges) {
    way = List.copyOf(edges);
    isNew |= !edges.isEmpty();
  }

  /** Returns the task that the stop belongs to; null for a detour. */
  public @Nullable TaskEntry task() {
    return isDetour ? null : task;
  }

  public boolean isDetour() {
    return isDetour;
  }

  public void markServed() {
    isServed = true;
  }

  /** Returns the stops that are left of the task that the agent is on its way to. */
  public List<Stop> stopsLeft() {
    return task != null && task.isWaiting() ? task.stopsLeft() : List.of();
  }

  /** Returns whether the stop is an unserved detour, or still the next one of a task that waits. */
  public boolean isWanted() {
    return isDetour ? !isServed : stopsLeft().size() == stopsLeft;
  }

  public double stalledSeconds() {
    return stalledSeconds;
  }

  public void renew() {
    isNew = true;
  }

  public void reportStall(double seconds) {
    stalledSeconds = seconds;
    isStallReported = true;
  }

  public void endWindow(Traffic traffic, double start) {
    if (!isStallReported) {
      double left = traffic.travelTimes().to(stop.vertex()).time(traffic.endVertex(agent));
      if (left < nearest || isNew) {
        nearest = left;
        nearestSince = traffic.endTime(agent);
      }
      stalledSeconds = Math.max(0, start - nearestSince);
    }
    isStallReported = false;
    isNew = false;
  }
}
