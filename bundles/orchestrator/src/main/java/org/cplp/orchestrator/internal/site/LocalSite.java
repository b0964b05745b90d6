package org.cplp.orchestrator.internal.site;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.execution.Progress;
import org.cplp.api.internal.Traces;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.site.Health;
import org.cplp.api.site.Outlook;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.SiteStatus;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.events.EventQueue;
import org.cplp.orchestrator.internal.events.SiteLog;
import org.cplp.orchestrator.internal.execution.ExecutionMode;
import org.cplp.orchestrator.internal.execution.clock.TimedExecution;
import org.cplp.orchestrator.internal.execution.precedence.OrderedExecution;
import org.cplp.orchestrator.internal.execution.precedence.ProgressReports;
import org.cplp.orchestrator.internal.services.InstalledServices;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.PendingTasks;
import org.cplp.orchestrator.internal.tasks.TaskTable;
import org.jspecify.annotations.Nullable;

/** Drives the planning loop by a clock, and guards it against the threads of its users. */
final class LocalSite implements Site {
  /**
   * How often a followed clock is read; its rate is unknown, so there is no telling how long to
   * sleep.
   */
  private static final long POLL_NANOS = 2_000_000;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final Roadmap roadmap;
  private final PendingTasks pending;
  private final EventQueue events;
  private final SelectedServices services;
  private final SiteState state;
  private final ExecutionMode mode;
  private final PlanningLoop loop;
  private final SiteChanges changes;
  private final Optional<Progress> progress;

  private final Consumer<Site> onClose;
  private final double setUpSeconds;
  private volatile boolean closed;
  private @Nullable DoubleSupplier followed;
  private volatile boolean paused;
  private volatile boolean stopped;
  private volatile double now;
  private volatile Optional<String> failure = Optional.empty();
  private final CompletableFuture<Throwable> fatalCause = new CompletableFuture<>();
  private long unreportedNanos;

  LocalSite(
      Instance instance,
      Settings settings,
      Snapshot snapshot,
      Supplier<InstalledServices> installed,
      SiteLog log,
      Consumer<Site> onClose) {
    this.onClose = onClose;
    roadmap = instance.roadmap();

    now = snapshot.time();
    events = new EventQueue(log);
    services = new SelectedServices(installed, settings, events);
    long began = System.nanoTime();
    try {
      state = SiteState.restore(instance.withTasks(List.of()), snapshot, services, events);
      mode =
          settings.isByPrecedence()
              ? new OrderedExecution(state, snapshot)
              : new TimedExecution(state);
      loop = new PlanningLoop(state, mode, now);
    } catch (RuntimeException e) {
      services.close();
      throw e;
    }
    pending = state.tasks().pending();
    if (settings.profile() == Profile.PAPER && roadmap.facilities().hasParking()) {
      events.notice(
          "the paper profile does not honour the key parking: idle robots move by its own rule");
    }
    changes = new SiteChanges(state, mode, loop, new HashMap<>());
    if (mode instanceof OrderedExecution byPrecedence) {

      progress =
          Optional.of(
              new ProgressReports(
                  state, byPrecedence, time -> loop.advance(time, true), this::report));
    } else {
      progress = Optional.empty();
    }
    setUpSeconds = (System.nanoTime() - began) / 1e9 - state.map().seconds();
  }

  @Override
  public int submit(Task task) {
    checkOpen();
    Instance.checkTask(roadmap, state.agents(), Quantities.present("the task", task));
    Instance.checkTypes(state.map().site().fleet(), state.agents(), task);
    return pending.add(task);
  }

  @Override
  public OptionalDouble cancel(int task) {
    return change(
        () -> {
          if (!pending.cancel(task)) {
            return settled().cancel(task, now);
          }
          events.post(listener -> listener.taskChanged(task, PendingTasks.CANCELLED));
          pending.publish(events);
          return OptionalDouble.of(now);
        });
  }

  @Override
  public int addAgent(String name, int vertex) {
    return addAgent(new Agent(name, vertex));
  }

  @Override
  public int addAgent(Agent agent) {
    return change(() -> settled().addAgent(Quantities.present("the agent", agent).joiningAt(now)));
  }

  @Override
  public double retireAgent(int agent) {
    return change(
        () -> {
          state.checkAgent(agent);
          SiteChanges settled = settled();
          if (state.tasks().carriedBy(agent) != null && isPlanning()) {
            loop.finishJobOf(agent, now, Optional.ofNullable(followed));
          }
          return settled.retire(agent, now);
        });
  }

  @Override
  public double setClosed(Set<Integer> edges, boolean isClosed) {
    for (Integer edge : Quantities.present("the set of edges", edges)) {
      Quantities.index("edge", Quantities.present("an edge", edge), roadmap.edgeCount());
    }
    return change(() -> settled().setClosed(Set.copyOf(edges), isClosed, now));
  }

  @Override
  public void advanceTo(double time) {
    if (!Double.isFinite(time)) {
      throw new InvalidInputException("a site cannot advance to time " + time);
    }
    boolean more = true;
    while (more) {
      more = locked(() -> stepToward(time));
    }
  }

  @Override
  public void follow(DoubleSupplier clock) {
    Quantities.present("the clock", clock);
    locked(
        () -> {
          checkNotFollowing();
          followed = clock;
          return true;
        });
    Thread thread = new Thread(() -> runBy(clock), "cplp-site");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void setPaused(boolean value) {
    locked(() -> paused = value);
  }

  @Override
  public double setStopped(boolean value) {
    return change(
        () -> {
          stopped = value;
          return value ? settled().stopAll(now) : now;
        });
  }

  @Override
  public double setHeld(int agent, boolean held) {
    return change(() -> settled().setHeld(agent, held, now));
  }

  @Override
  public boolean amend(int task, double priority, OptionalInt agent) {
    Quantities.finite("priority", priority);
    return change(
        () -> settled().amend(task, priority, Quantities.present("the agent", agent), now));
  }

  @Override
  public Outlook outlook() {
    String standstill =
        stopped ? "for the fleet to be resumed" : isPlanning() ? "" : "for planning to be resumed";
    return locked(
        () -> new OutlookBuilder(state, mode, loop.destinations(), standstill, now).build());
  }

  @Override
  public void choose(ServiceKind kind, String name) {
    locked(
        () -> {
          services.choose(
              Quantities.present("the kind", kind), Quantities.present("the name", name));
          return true;
        });
  }

  @Override
  public List<ServiceInfo> services() {
    return locked(services::describe);
  }

  @Override
  public SiteStatus status() {
    return locked(
        () -> {
          if (followed == null && !closed) {
            loop.refreshServices(now);
          }
          TaskTable tasks = state.tasks();
          boolean settled =
              pending.size() == 0
                  && !pending.hasNews()
                  && !mode.isBusy()
                  && tasks.scheduledCount() == 0
                  && ((tasks.waitingCount() == 0 && !(isPlanning() && state.idle() == Idle.PARK))
                      || loop.nextCall() == POSITIVE_INFINITY);
          return new SiteStatus(
              now,
              nextEvent(),
              pending.size(),
              tasks.waitingCount() + pending.heldCount(),
              tasks.blockedCount() + pending.blockedCount(),
              tasks.scheduledCount(),
              tasks.completedCount(),
              settled,
              services.missing(),
              loop.lookahead(now),
              setUpSeconds + state.map().seconds(),
              health().problems(),
              loop.method());
        });
  }

  @Override
  public Health health() {
    List<String> problems = services.problems();
    problems.addAll(events.problems());
    failure.ifPresent(problems::add);
    return new Health(now, services.missing(), problems);
  }

  @Override
  public Progress progress() {
    return progress.orElseThrow(
        () -> new IllegalStateException("the site does not run by precedence"));
  }

  @Override
  public CompletionStage<Throwable> failure() {
    return fatalCause.minimalCompletionStage();
  }

  @Override
  public void addListener(SiteListener listener) {
    events.add(Quantities.present("the listener", listener));
  }

  @Override
  public void removeListener(SiteListener listener) {
    events.remove(Quantities.present("the listener", listener));
  }

  @Override
  public void close() {
    closed = true;
    locked(
        () -> {
          services.close();
          return true;
        });
    onClose.accept(this);
  }

  /** Handles the next event up to the time, and returns whether there was one. */
  private boolean stepToward(double time) {
    checkNotFollowing();
    loop.refreshServices(now);
    double next = nextEvent();
    // A caller may ask for the end of time, but the clock must stay where plans can still be made.
    now = Math.max(now, next <= time ? next : Math.min(time, Quantities.MAX_TIME));
    if (next > Math.max(now, time)) {
      return false;
    }
    step(() -> now);
    return true;
  }

  private void runBy(DoubleSupplier clock) {
    try {
      while (!closed) {
        if (!locked(() -> !closed && stepBy(clock))) {
          LockSupport.parkNanos(POLL_NANOS);
        }
      }
    } catch (RuntimeException | Error e) {
      // First, since what follows needs memory.
      fatalCause.complete(e);
      String message =
          "planning has stopped, and the robots will rest where their plans end: "
              + Traces.describe(e, clock);
      failure = Optional.of(message + "; restart the site");
      events.notice(message);
      events.deliver();
      throw e;
    }
  }

  private boolean stepBy(DoubleSupplier clock) {
    loop.refreshServices(now);
    now = Math.max(now, Quantities.seconds("the clock", clock.getAsDouble()));
    if (nextEvent() > now) {
      return false;
    }
    step(clock);
    return true;
  }

  /** Does what is due now. Bookkeeping between calls is charged to the next call. */
  private void step(DoubleSupplier clock) {
    long began = System.nanoTime();
    if (mode.isOverdue(now)) {
      loop.noteStall(mode.nextEvent(), now);
      // The plans that were missed go first, or a new visit could count on them.
      loop.advance(now, isPlanning());
    }
    pending.publish(events);
    // A job that is completed may release others, which this call should see.
    do {
      for (PendingTasks.Submission due = pending.pollReleased(now);
          due != null;
          due = pending.pollReleased(now)) {
        loop.release(due.number(), changes.repinned(due.task()), now);
      }
      loop.advance(now, isPlanning());
    } while (pending.nextRelease() <= now);
    if (nextCall() > now) {
      unreportedNanos += System.nanoTime() - began;
      return;
    }
    boolean committed = loop.call(now, Optional.ofNullable(followed));
    loop.noteStall(now, clock.getAsDouble());
    double seconds = (unreportedNanos + System.nanoTime() - began) / 1e9;
    unreportedNanos = 0;
    events.post(listener -> listener.callEnded(seconds, !committed));
  }

  /** A change must begin from a draft that matches the plans. */
  private SiteChanges settled() {
    loop.advance(now, isPlanning());
    return changes;
  }

  private double nextCall() {
    return isPlanning() ? loop.nextCall() : POSITIVE_INFINITY;
  }

  private boolean isPlanning() {
    return !paused && !stopped && services.missing().isEmpty();
  }

  private void report(DoubleConsumer work) {
    change(
        () -> {
          if (followed != null) {
            now = Math.max(now, Quantities.seconds("the clock", followed.getAsDouble()));
          }
          work.accept(now);
          return true;
        });
  }

  private double nextEvent() {
    return pending.hasNews()
        ? now
        : Math.max(now, Math.min(nextCall(), Math.min(pending.nextRelease(), mode.nextEvent())));
  }

  private <T> T change(Supplier<T> work) {
    checkOpen();
    T result = locked(work);
    events.awaitDelivery();
    return result;
  }

  private <T> T locked(Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      // A clock or plug-in that calls the site from within a call is no end of that call.
      boolean outermost = lock.getHoldCount() == 1;
      if (outermost) {
        events.checkpoint(now);
      }
      lock.unlock();
      if (outermost) {
        events.deliver();
      }
    }
  }

  private void checkNotFollowing() {
    checkOpen();
    if (followed != null) {
      throw new IllegalStateException("the site already follows a clock");
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the site is closed");
    }
  }
}
