package org.cplp.orchestrator.internal.call;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.dispatch.Goal;
import org.cplp.api.dispatch.Window;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.dispatch.WindowRequest;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Quantities;
import org.cplp.api.planning.Budget;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.check.GuidanceCheck;
import org.cplp.orchestrator.internal.call.workspace.AgentGoal;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.jspecify.annotations.Nullable;

/** One call of the window planner. It works only until the planner returns or is given up on. */
final class WindowCall implements WindowRequest {
  private final Workspace workspace;
  private final Map<Integer, AgentGoal> goalOfAgent;
  private final List<Goal> goals;
  private final Map<Class<?>, Object> memory;
  private final Consumer<double[]> priceListener;
  private final double start;
  private final double moveSeconds;
  private final Random random;
  private final Supplier<OptionalDouble> secondsLeft;
  private volatile boolean open = true;

  /** The first failure of a service that the planner asked. The planner cannot hide it. */
  private volatile @Nullable ProviderFault fault;

  WindowCall(
      Workspace workspace,
      Map<Integer, AgentGoal> goals,
      Map<Class<?>, Object> memory,
      Consumer<double[]> priceListener,
      double start,
      double moveSeconds,
      Random random,
      Supplier<OptionalDouble> secondsLeft) {
    this.workspace = workspace;
    goalOfAgent = goals;
    this.goals = List.copyOf(goals.values());
    this.memory = memory;
    this.priceListener = priceListener;
    this.start = start;
    this.moveSeconds = moveSeconds;
    this.random = random;
    this.secondsLeft = secondsLeft;
  }

  /** Lets the planner append to the draft, and returns when it wants the next window to start. */
  double ask() {
    double next;
    try {
      next =
          workspace
              .services()
              .call(
                  ServiceKind.WINDOW_PLANNER,
                  WindowPlanner.class,
                  planner -> planner.plan(this, workspace.draft()));
    } catch (ProviderFault own) {
      throw Objects.requireNonNullElse(fault, own);
    } finally {
      open = false;
    }
    if (fault != null) {
      throw fault;
    }
    if (!(next > start && next < Double.POSITIVE_INFINITY)) {
      throw new ProviderFault(
          ServiceKind.WINDOW_PLANNER,
          "wants the window after that of time " + start + " to start at " + next,
          null);
    }
    return next;
  }

  @Override
  public double start() {
    return start;
  }

  @Override
  public double moveSeconds() {
    return moveSeconds;
  }

  @Override
  public List<Goal> goals() {
    return goals;
  }

  @Override
  public List<Step> committedSteps(int agent) {
    checkOpen();
    return workspace.committedSteps(agent);
  }

  @Override
  public void withdraw(int agent) {
    checkOpen();
    workspace.givingWay().add(Quantities.index("agent", agent, workspace.draft().agentCount()));
  }

  @Override
  public double[] edgeCosts(Flows flows) {
    double[] costs =
        watched(
            () ->
                GuidanceCheck.edgeCosts(workspace.services(), workspace.draft().network(), flows));
    priceListener.accept(costs);
    return costs;
  }

  @Override
  public void improve(Window window, Budget budget) {
    watched(() -> workspace.improve(window, budget, random));
  }

  @Override
  public void setStalled(int agent, double seconds) {
    checkOpen();
    AgentGoal goal = goalOfAgent.get(agent);
    if (goal == null || !(seconds >= 0)) {
      throw new IllegalArgumentException(
          "agent "
              + agent
              + (goal == null ? " has no goal" : " cannot be stalled for " + seconds + " s"));
    }
    goal.reportStall(seconds);
  }

  @Override
  public OptionalDouble secondsLeft() {
    return secondsLeft.get();
  }

  @Override
  public OptionalInt budget() {
    return workspace.services().budget();
  }

  @Override
  public Random random() {
    return random;
  }

  @Override
  public <T> T memory(Class<T> type, Supplier<T> create) {
    checkOpen();
    Object kept = memory.get(type);
    if (kept == null) {
      kept = create.get();
      memory.put(type, kept);
    }
    return type.cast(kept);
  }

  private <T> T watched(Supplier<T> service) {
    checkOpen();
    try {
      return service.get();
    } catch (ProviderFault failure) {
      fault = failure;
      open = false;
      throw failure;
    }
  }

  private void checkOpen() {
    if (!open) {
      throw new IllegalStateException("the request is used outside the call it was passed to");
    }
  }
}
