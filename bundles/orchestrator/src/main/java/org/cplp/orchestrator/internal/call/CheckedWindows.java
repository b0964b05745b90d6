package org.cplp.orchestrator.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.ChargerVisit;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.dispatch.Windows;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.check.ProposalChecker;
import org.cplp.orchestrator.internal.call.workspace.AgentGoal;
import org.cplp.orchestrator.internal.call.workspace.Charging;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/** Keeps the goals of dense traffic, and asks the window planner service on a policy's behalf. */
final class CheckedWindows implements Windows {
  private final CheckedRound round;
  private final Workspace workspace;
  private final ProposalChecker proposals;
  private final WayProposals ways;
  private final Map<Integer, AgentGoal> goals = new LinkedHashMap<>();

  /** By agent, the task that it is under way to, also during a detour. */
  private final Map<Integer, TaskEntry> tasks = new HashMap<>();

  private Map<Class<?>, Object> memory = new HashMap<>();
  private boolean isInUse;

  // The provider and the network that the other fields hold for.
  private long plannerId = -1;
  private @Nullable Network judged;
  private Optional<String> unfit = Optional.empty();
  private double moveSeconds = Double.NaN;

  CheckedWindows(CheckedRound round, Workspace workspace, ProposalChecker proposals) {
    this.round = round;
    this.workspace = workspace;
    this.proposals = proposals;
    ways = new WayProposals(workspace);
  }

  /** Returns whether the policy has planned a window since it last ended them. */
  boolean isInUse() {
    return isInUse;
  }

  @Override
  public List<String> whyNot() {
    return round.inTurn(
        () -> {
          if (workspace.services().idOf(ServiceKind.WINDOW_PLANNER) < 0) {
            return List.of("no window planner is available");
          }

          followPlanner();
          return unfit.stream().toList();
        });
  }

  @Override
  public double moveSeconds() {
    if (Double.isNaN(moveSeconds)) {
      moveSeconds = typicalMove(workspace.draft().network());
    }
    return moveSeconds;
  }

  @Override
  public void setGoal(int agent, WaitingTask task) {
    round.inTurn(
        () -> {
          TaskEntry entry = round.waiting(task);
          round.setUnderWay(agent, task);
          tasks.put(agent, entry);
          AgentGoal old = goals.get(agent);
          if (old != null && entry.equals(old.task()) && old.isWanted()) {
            return true;
          }
          // A goal that no planner has seen keeps its place in the order.
          if (old != null && !old.isNew()) {
            goals.remove(agent);
          }
          Stop stop = workspace.draft().stopsFor(agent, entry.stopsLeft().subList(0, 1)).get(0);
          goals.put(agent, new AgentGoal(agent, entry, stop));
          return true;
        });
  }

  @Override
  public void setDetour(int agent, Stop stop) {
    round.inTurn(
        () -> {
          DraftPlans draft = workspace.draft();
          Quantities.index("agent", agent, draft.agentCount());
          Quantities.index("vertex", stop.vertex(), workspace.roadmap().vertexCount());
          Stop own = new Stop(draft.vertexFor(agent, stop.vertex()), stop.dwell());
          if (isOnDetour(agent) && requireNonNull(goals.get(agent)).stop().equals(own)) {
            return true;
          }
          if (!workspace.hasRoute(draft.endVertex(agent), own.vertex())
              || !draft.motion().mayRestAt(own.vertex())) {
            throw new IllegalArgumentException(
                workspace.names().agent(agent)
                    + " cannot reach "
                    + workspace.names().vertex(own.vertex())
                    + ", or may not rest there");
          }
          goals.remove(agent);
          goals.put(agent, AgentGoal.detour(agent, tasks.get(agent), own));
          return true;
        });
  }

  @Override
  public boolean isOnDetour(int agent) {
    return round.inTurn(
        () -> {
          AgentGoal goal = goals.get(agent);
          return goal != null && goal.isDetour() && goal.isWanted();
        });
  }

  @Override
  public void suspendGoal(int agent) {
    round.inTurn(() -> goals.remove(agent) != null);
  }

  @Override
  public Optional<ChargerVisit> chargingBefore(
      int agent, List<Stop> stops, double spareMetres, Map<Integer, Double> queueSeconds) {
    return round.inTurn(
        () -> {
          DraftPlans draft = workspace.draft();
          Quantities.index("agent", agent, draft.agentCount());
          stops.forEach(
              stop -> Quantities.index("vertex", stop.vertex(), workspace.roadmap().vertexCount()));
          if (stops.isEmpty() || !(spareMetres >= 0)) {
            throw new IllegalArgumentException(
                "charging needs a stop to plan for, and a spare of 0 m or more");
          }
          return new Charging(workspace)
              .before(agent, draft.stopsFor(agent, stops), spareMetres, queueSeconds);
        });
  }

  @Override
  public void clearGoal(int agent) {
    round.inTurn(
        () -> {
          round.clearUnderWay(agent);
          tasks.remove(agent);
          goals.remove(agent);
          return true;
        });
  }

  @Override
  public double plan(double start) {
    return round.inTurn(
        () -> {
          DraftPlans draft = workspace.draft();
          if (!(start >= draft.start() && start <= TimeLimits.LATEST_PLAN)) {
            throw new IllegalArgumentException("a window cannot start at time " + start);
          }
          List<String> reasons = whyNot();
          if (!reasons.isEmpty()) {
            throw new IllegalStateException("no window can be planned: " + reasons.get(0));
          }
          goals.values().removeIf(goal -> !goal.isWanted());
          isInUse = true;
          ways.propose(goals);
          WindowCall call =
              new WindowCall(
                  workspace,
                  goals,
                  memory,
                  ways::notePrices,
                  start,
                  moveSeconds(),
                  round.random(),
                  round::secondsLeft);
          draft.beginProposal(this::stopsLeft);
          double next = call.ask();
          proposals.acceptWindow(goals);
          goals.values().forEach(goal -> goal.endWindow(draft, start));
          return next;
        });
  }

  @Override
  public double stalledFor(int agent) {
    return round.inTurn(
        () -> {
          AgentGoal goal = goals.get(agent);
          return goal == null ? 0 : goal.stalledSeconds();
        });
  }

  @Override
  public void end() {
    round.inTurn(
        () -> {
          List.copyOf(goals.keySet()).forEach(this::clearGoal);
          List.copyOf(tasks.keySet()).forEach(this::clearGoal);
          isInUse = false;
          memory = new HashMap<>();
          return true;
        });
  }

  @SuppressWarnings("ReferenceEquality") // Networks are replaced, never changed.
  private void followPlanner() {
    long id = workspace.services().idOf(ServiceKind.WINDOW_PLANNER);
    Network network = workspace.draft().network();
    if (id != plannerId) {
      memory = new HashMap<>();
      goals.values().forEach(AgentGoal::renew);
    }
    if (id != plannerId || network != judged) {
      unfit =
          workspace
              .services()
              .call(
                  ServiceKind.WINDOW_PLANNER,
                  WindowPlanner.class,
                  planner -> planner.whyUnfit(network));
      plannerId = id;
      judged = network;
    }
  }

  /**
   * Returns the median duration of an edge, but at least the time to drive one robot's width, or to
   * turn a corner.
   */
  private static double typicalMove(Network network) {
    int edges = network.roadmap().edgeCount();
    return Math.max(
        Math.max(
            2 * network.fleet().radius() / network.fleet().speed(),
            network.fleet().halfTurnSeconds() / 2),
        IntStream.range(0, edges)
            .mapToDouble(network::duration)
            .sorted()
            .skip(edges / 2)
            .findFirst()
            .orElse(0));
  }

  private List<Stop> stopsLeft(int agent) {
    AgentGoal goal = goals.get(agent);
    return goal == null ? List.of() : goal.stopsLeft();
  }
}
