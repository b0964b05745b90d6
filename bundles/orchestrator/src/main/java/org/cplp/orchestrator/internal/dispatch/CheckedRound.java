package org.cplp.orchestrator.internal.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Traffic;
import org.cplp.api.planning.Verdict;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/**
 * What a dispatch policy works with. Its methods take turns and work only during a call, so a
 * policy that hangs can do no harm when it wakes.
 */
final class CheckedRound implements Round {
  private static final int SERVING_STEPS = 400_000;
  private static final int MAX_EFFORT = 3;

  private final Workspace workspace;
  private final FreeAgents freeAgents;
  private final ProposalChecker proposals;
  private final ChangeLog changes;
  private final Random random;
  private final Map<Class<?>, Object> memory = new ConcurrentHashMap<>();
  private boolean open;
  private OptionalDouble nextStart = OptionalDouble.empty();

  /** The first failure of a service that the policy asked. The policy cannot hide it. */
  private @Nullable ProviderFault fault;

  CheckedRound(Workspace workspace, ChangeLog changes, Random random) {
    this.workspace = workspace;
    this.changes = changes;
    this.random = random;
    freeAgents = workspace.freeAgents();
    proposals = new ProposalChecker(workspace);
  }

  synchronized void begin() {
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
    return workspace.brokenLeg(waiting(task)) < 0;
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
    workspace.state().checkVertex(vertex);
    return moveWithoutTask(agent, List.of(new Stop(vertex, 0)), horizon, budget);
  }

  @Override
  public Verdict stepAside(int agent, double horizon, Budget budget) {
    return moveWithoutTask(agent, List.of(), horizon, budget);
  }

  @Override
  public synchronized void block(WaitingTask task, String reason) {
    require(!reason.isBlank(), "a blocked task needs a reason");
    workspace.tasks().block(waiting(task), reason);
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
    return ask(kind, new Request(agent, entry.stopsLeft(), horizon, effort, budget), entry);
  }

  private synchronized Verdict moveWithoutTask(
      int agent, List<Stop> stops, double horizon, Budget budget) {
    checkOpen();
    DraftPlans draft = workspace.draft();
    boolean isThere = !stops.isEmpty() && stops.get(0).vertex() == draft.endVertex(known(agent));
    if (draft.isOutOfService(known(agent)) || isThere) {
      return isThere ? Verdict.PLANNED : Verdict.GAVE_UP;
    }
    return ask(ServiceKind.SHORT_PLANNER, new Request(agent, stops, horizon, 1, budget), null);
  }

  private Verdict ask(ServiceKind kind, Request request, @Nullable TaskEntry entry) {
    // A planner must not be blamed for what the policy passed it.
    Quantities.present("the budget", request.budget());
    require(!Double.isNaN(request.horizon()), "the horizon must be a number");
    return watched(() -> proposals.ask(kind, request, entry));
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

  private TaskEntry waiting(WaitingTask task) {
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
