package org.cplp.orchestrator.internal.call;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.dispatch.Window;
import org.cplp.api.dispatch.Windows;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.Traffic;
import org.cplp.api.planning.Verdict;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.check.ChargedRequests;
import org.cplp.orchestrator.internal.call.check.GuidanceCheck;
import org.cplp.orchestrator.internal.call.check.ProposalChecker;
import org.cplp.orchestrator.internal.call.workspace.BlockReasons;
import org.cplp.orchestrator.internal.call.workspace.ChangeLog;
import org.cplp.orchestrator.internal.call.workspace.Charging;
import org.cplp.orchestrator.internal.call.workspace.FreeAgents;
import org.cplp.orchestrator.internal.call.workspace.TaskOffer;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/**
 * What a dispatch policy works with. Its methods take turns and work only during a call, so a
 * policy that hangs can do no harm when it wakes.
 */
final class CheckedRound implements Round {
  private static final int SERVING_STEPS = 400_000;
  private static final int MAX_EFFORT = 3;

  private static final BitSet NO_CHARGES = new BitSet(0);

  private final Workspace workspace;
  private final FreeAgents freeAgents;
  private final ProposalChecker proposals;
  private final ChargedRequests charged;
  private final CheckedWindows windows;
  private final ChangeLog changes;
  private final Random random;
  private final Map<Class<?>, Object> memory = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> destinations = new ConcurrentHashMap<>();
  private int mostStopsAtOnce = Integer.MAX_VALUE;
  private Optional<PlanningMethod> method = Optional.empty();
  private boolean open;
  private Optional<DoubleSupplier> clock = Optional.empty();
  private OptionalDouble nextStart = OptionalDouble.empty();

  /** The first failure of a service that the policy asked. The policy cannot hide it. */
  private @Nullable ProviderFault fault;

  CheckedRound(Workspace workspace, ChangeLog changes, Random random) {
    this.workspace = workspace;
    this.changes = changes;
    this.random = random;
    workspace.tasks().waiting().forEach(entry -> entry.setWaitCause(""));
    freeAgents = workspace.freeAgents();
    proposals = new ProposalChecker(workspace);
    charged = new ChargedRequests(workspace, proposals, MAX_EFFORT);
    windows = new CheckedWindows(this, workspace, proposals);
  }

  synchronized void begin(Optional<DoubleSupplier> runningClock) {
    clock = runningClock;
    open = true;
    nextStart = OptionalDouble.empty();
  }

  /** Returns the time that the policy asked to be called for, or throws a service's fault. */
  synchronized OptionalDouble end() {
    open = false;
    if (fault != null) {
      throw fault;
    }
    return nextStart;
  }

  /** Returns the agents whose tentative steps the policy wants withdrawn. */
  synchronized List<Integer> takeGivingWay() {
    List<Integer> agents = List.copyOf(workspace.givingWay());
    workspace.givingWay().clear();
    return agents;
  }

  /** Plans all the stops that are left of the task, whatever the policy would do. */
  synchronized void finish(TaskEntry entry, int agent) {
    if (hasRoute(entry) && canServe(agent, entry)) {
      Budget budget = new Budget(budget().orElse(SERVING_STEPS));
      ask(
          ServiceKind.CLEARING_PLANNER,
          new Request(agent, entry.stopsLeft(), Double.POSITIVE_INFINITY, MAX_EFFORT, budget),
          entry);
    }
  }

  @Override
  public Traffic traffic() {
    return workspace.draft();
  }

  @Override
  public synchronized List<WaitingTask> waitingTasks() {
    checkOpen();
    return workspace.tasks().waiting().stream()
        .filter(TaskEntry::isWaiting)
        .sorted(WaitingTask.BY_PRIORITY)
        .map(WaitingTask.class::cast)
        .toList();
  }

  @Override
  public synchronized void setPrioritized(WaitingTask task) {
    checkOpen();
    workspace.tasks().history().setPrioritized(task.number());
  }

  @Override
  public synchronized Optional<WaitingTask> prioritized() {
    checkOpen();
    return Optional.ofNullable(workspace.tasks().get(workspace.tasks().history().prioritized()))
        .filter(TaskEntry::isScheduled)
        .map(WaitingTask.class::cast);
  }

  @Override
  public int waitingCount() {
    return workspace.tasks().waitingCount();
  }

  @Override
  public synchronized List<WaitingTask> carriedTasks() {
    checkOpen();
    return workspace.tasks().carriers().stream()
        .filter(TaskEntry::isWaiting)
        .map(WaitingTask.class::cast)
        .toList();
  }

  @Override
  public boolean isFree(int agent) {
    return freeAgents.isFree(agent);
  }

  @Override
  public int availableCount() {
    return freeAgents.availableCount();
  }

  @Override
  public int nextAvailable(int from) {
    return freeAgents.nextAvailable(from);
  }

  @Override
  public double nextPlanEnd() {
    return freeAgents.nextPlanEnd();
  }

  @Override
  public synchronized boolean hasRoute(WaitingTask task) {
    TaskEntry entry = waiting(task);
    return !entry.isTooLong() && workspace.brokenLeg(entry) < 0;
  }

  @Override
  public synchronized boolean canServe(int agent, WaitingTask task) {
    return workspace.canServe(known(agent), waiting(task));
  }

  @Override
  public synchronized Arrivals arrivals(WaitingTask task) {
    return workspace.arrivals(waiting(task));
  }

  @Override
  public synchronized int[] assign(List<WaitingTask> tasks) {
    List<TaskEntry> entries = new ArrayList<>(tasks.size());
    tasks.forEach(task -> entries.add(waiting(task)));
    return watched(() -> new TaskOffer(workspace, entries).assign());
  }

  @Override
  public synchronized boolean serve(WaitingTask task, int agent) {
    if (!hasRoute(task)) {
      block(task, whyNoRoute(task));
      return false;
    }
    Budget budget = new Budget(budget().orElse(SERVING_STEPS));
    Verdict verdict =
        planShort(task, agent, Double.POSITIVE_INFINITY, budget.part(budget.remaining() / 4));
    if (!verdict.isPlanned()) {
      verdict = planClearing(task, agent, MAX_EFFORT, budget);
    }
    if (!verdict.isPlanned()) {
      block(task, whyNoPlan(task, List.of(agent), verdict));
    }
    return verdict.isPlanned();
  }

  @Override
  public Verdict planPrioritized(WaitingTask task, int agent, Budget budget) {
    return plan(ServiceKind.PRIORITIZED_PLANNER, task, agent, Double.POSITIVE_INFINITY, 1, budget);
  }

  @Override
  public Verdict planShort(WaitingTask task, int agent, double horizon, Budget budget) {
    return plan(ServiceKind.SHORT_PLANNER, task, agent, horizon, 1, budget);
  }

  @Override
  public Verdict planClearing(WaitingTask task, int agent, int effort, Budget budget) {
    require(effort >= 1 && effort <= MAX_EFFORT, "the effort must be from 1 to 3");
    return plan(
        ServiceKind.CLEARING_PLANNER, task, agent, Double.POSITIVE_INFINITY, effort, budget);
  }

  @Override
  public Verdict moveToward(int agent, int vertex, double horizon, Budget budget) {
    Quantities.index("vertex", vertex, workspace.roadmap().vertexCount());
    return moveWithoutTask(agent, List.of(new Stop(vertex, 0)), horizon, budget);
  }

  @Override
  public synchronized Verdict sendTo(int agent, int vertex, Budget budget) {
    Verdict verdict =
        moveToward(agent, vertex, Double.POSITIVE_INFINITY, budget.part(budget.remaining() / 4));
    DraftPlans draft = workspace.draft();
    if (verdict.isPlanned()
        || draft.isOutOfService(agent)
        || !workspace.hasRoute(draft.endVertex(agent), draft.vertexFor(agent, vertex))) {
      return verdict;
    }
    return ask(
        ServiceKind.CLEARING_PLANNER,
        new Request(agent, List.of(new Stop(vertex, 0)), Double.POSITIVE_INFINITY, 1, budget),
        null);
  }

  @Override
  public synchronized double topUpBelow(int agent) {
    checkOpen();
    return watched(() -> new Charging(workspace).topUpBelow(known(agent)));
  }

  @Override
  public Verdict stepAside(int agent, double horizon, Budget budget) {
    return moveWithoutTask(agent, List.of(), horizon, budget);
  }

  @Override
  public boolean allowsOwnPlanning() {
    SelectedServices services = workspace.services();
    return !services.settings().isByPrecedence()
        && services.horizon().isEmpty()
        && !services.isPlugIn(ServiceKind.SHORT_PLANNER)
        && !services.isPlugIn(ServiceKind.PRIORITIZED_PLANNER);
  }

  @Override
  public synchronized List<Step> committedSteps(int agent) {
    checkOpen();
    return workspace.committedSteps(agent);
  }

  @Override
  public synchronized void extend(List<Route> routes, Map<Integer, WaitingTask> served) {
    checkOpen();
    require(allowsOwnPlanning(), "this site does not allow the policy to extend plans itself");
    Map<Integer, TaskEntry> entries = new HashMap<>();
    served.forEach(
        (agent, task) -> {
          require(
              workspace.canServe(known(agent), waiting(task)),
              "agent " + agent + " cannot serve task " + task.number());
          entries.put(agent, waiting(task));
        });
    require(
        Set.copyOf(entries.values()).size() == entries.size(), "two agents cannot serve one task");
    watched(
        () -> {
          try {
            proposals.accept(routes, entries);
          } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new ProviderFault(
                ServiceKind.DISPATCH,
                "proposed a route that cannot be driven: " + e.getMessage(),
                e);
          }
          return true;
        });
  }

  @Override
  public synchronized void setUnderWay(int agent, WaitingTask task) {
    checkOpen();
    freeAgents.setUnderWay(known(agent), true);
    destinations.put(agent, task.number());
  }

  /** Returns, by agent, the tasks that the policy is taking agents to. Safe for any thread. */
  Map<Integer, Integer> destinations() {
    return Map.copyOf(destinations);
  }

  @Override
  public synchronized void clearUnderWay(int agent) {
    destinations.remove(agent);
    checkOpen();
    freeAgents.setUnderWay(known(agent), false);
  }

  @Override
  public synchronized void setMethod(PlanningMethod chosen) {
    checkOpen();
    require(
        !chosen.name().isBlank() && !chosen.reason().isBlank(),
        "a method needs a name and a reason");
    method = Optional.of(chosen);
  }

  synchronized boolean isInWindows() {
    return windows.isInUse();
  }

  /** Returns what the policy has said of its method, with the limits that it cannot know of. */
  synchronized PlanningMethod method() {
    return MethodReport.of(method, workspace, windows.isInUse());
  }

  @Override
  public Windows windows() {
    return windows;
  }

  @Override
  public synchronized double[] edgeCosts(Flows flows) {
    checkOpen();
    return watched(
        () -> GuidanceCheck.edgeCosts(workspace.services(), workspace.draft().network(), flows));
  }

  @Override
  public synchronized void improve(Window window, Budget budget) {
    checkOpen();
    watched(() -> workspace.improve(window, budget, random));
  }

  @Override
  public OptionalDouble secondsLeft() {
    return clock.isPresent()
        ? OptionalDouble.of(workspace.draft().start() - clock.get().getAsDouble())
        : OptionalDouble.empty();
  }

  @Override
  public synchronized void withdrawTail(int agent) {
    checkOpen();
    workspace.givingWay().add(known(agent));
  }

  @Override
  public synchronized void planByLegsAbove(int stops) {
    require(stops >= 1, "a plan must cover at least one stop");
    mostStopsAtOnce = stops;
  }

  @Override
  public synchronized int[] recentTaskVertices() {
    checkOpen();
    return workspace.tasks().history().recentVertices();
  }

  @Override
  public Idle idle() {
    return workspace.state().idle();
  }

  @Override
  public synchronized void block(WaitingTask task, String reason) {
    require(!reason.isBlank(), "a blocked task needs a reason");
    workspace.tasks().block(waiting(task), reason);
  }

  @Override
  public synchronized void explainWait(WaitingTask task, String cause) {
    checkOpen();
    Quantities.present("the cause", cause);
    if (!(task instanceof TaskEntry entry)) {
      throw new IllegalArgumentException("task " + task.number() + " is not of this site");
    }
    entry.setWaitCause(cause);
  }

  @Override
  public synchronized String whyNoRoute(WaitingTask task) {
    return BlockReasons.noRoute(workspace, waiting(task));
  }

  @Override
  public synchronized String whyNoPlan(WaitingTask task, List<Integer> tried, Verdict verdict) {
    return BlockReasons.inTheWay(workspace, waiting(task), tried, verdict);
  }

  @Override
  public synchronized void callAgainAt(double time) {
    require(!Double.isNaN(time), "the time of the next call must be a number");
    nextStart = OptionalDouble.of(time);
  }

  @Override
  public <T> T memory(Class<T> type, Supplier<T> create) {
    Object kept = memory.get(type);
    if (kept == null) {
      kept = create.get();
      memory.put(type, kept);
    }
    return type.cast(kept);
  }

  @Override
  public void takeChanges(ChangeListener listener) {
    // The listener is the policy's own code, so it must not run while the turn is held.
    for (Consumer<ChangeListener> change : pendingChanges()) {
      change.accept(listener);
    }
  }

  @Override
  public Random random() {
    return random;
  }

  @Override
  public OptionalDouble horizon() {
    return workspace.services().horizon();
  }

  @Override
  public OptionalInt budget() {
    return workspace.services().budget();
  }

  private synchronized List<Consumer<ChangeListener>> pendingChanges() {
    checkOpen();
    return changes.take(workspace);
  }

  private synchronized Verdict plan(
      ServiceKind kind, WaitingTask task, int agent, double horizon, int effort, Budget budget) {
    TaskEntry entry = waiting(task);
    if (!workspace.canServe(known(agent), entry)) {
      throw new IllegalArgumentException("agent " + agent + " cannot serve task " + entry.number());
    }
    // A robot with a battery is planned to the end, so that it takes no job that it cannot finish.
    List<Stop> stops =
        entry.stops().size() > mostStopsAtOnce
                && workspace.draft().typeOf(agent).battery().isEmpty()
            ? entry.stopsLeft().subList(0, 1)
            : entry.stopsLeft();
    return ask(kind, new Request(agent, stops, horizon, effort, budget), entry);
  }

  private synchronized Verdict moveWithoutTask(
      int agent, List<Stop> stops, double horizon, Budget budget) {
    checkOpen();
    DraftPlans draft = workspace.draft();
    boolean isThere =
        !stops.isEmpty()
            && draft.vertexFor(known(agent), stops.get(0).vertex()) == draft.endVertex(agent);
    if (draft.isOutOfService(known(agent)) || isThere) {
      return isThere ? Verdict.PLANNED : Verdict.GAVE_UP;
    }
    return ask(ServiceKind.SHORT_PLANNER, new Request(agent, stops, horizon, 1, budget), null);
  }

  private Verdict ask(ServiceKind kind, Request request, @Nullable TaskEntry entry) {
    // A planner must not be blamed for what the policy passed it.
    Quantities.present("the budget", request.budget());
    require(!Double.isNaN(request.horizon()), "the horizon must be a number");
    int agent = request.agent();
    if (!workspace.hasTypes() || request.stops().isEmpty()) {
      return watched(() -> proposals.ask(kind, request, entry, NO_CHARGES));
    }
    double horizon =
        workspace.draft().typeOf(agent).battery().isPresent()
            ? Double.POSITIVE_INFINITY
            : request.horizon();
    Request own =
        new Request(
            agent,
            workspace.draft().stopsFor(agent, request.stops()),
            horizon,
            request.effort(),
            request.budget());
    return watched(() -> charged.ask(kind, own, entry));
  }

  /** Does work for the policy, in its turn and only during its call. */
  synchronized <T> T inTurn(Supplier<T> work) {
    checkOpen();
    return watched(work);
  }

  private <T> T watched(Supplier<T> service) {
    try {
      return service.get();
    } catch (ProviderFault failure) {
      fault = failure;
      open = false;
      throw failure;
    }
  }

  TaskEntry waiting(WaitingTask task) {
    checkOpen();
    if (!(task instanceof TaskEntry entry)
        || !entry.isWaiting()
        || !entry.equals(workspace.tasks().get(entry.number()))) {
      throw new IllegalArgumentException("task " + task.number() + " does not wait at this site");
    }
    return entry;
  }

  private int known(int agent) {
    return Quantities.index("agent", agent, workspace.draft().agentCount());
  }

  private void checkOpen() {
    if (!open) {
      throw new IllegalStateException("the round is used outside the call it was passed to");
    }
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
