package org.cplp.orchestrator.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.Execution;
import org.cplp.api.internal.ReleaseOrder;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Visit;
import org.cplp.api.site.Snapshot;
import org.jspecify.annotations.Nullable;

/** Robots keep no time: only released steps are binding, and they are done when a robot says so. */
final class ByPrecedence implements Regime {
  /** Seconds between looks at how late the robots are. */
  private static final double REVIEW_INTERVAL = 1;

  private final SiteState state;
  private final Itineraries itineraries;
  private final Lag lag;
  private final Reality reality;

  private final Set<Integer> interrupted = new HashSet<>();

  private Map<String, Position> obstacles = Map.of();

  private @Nullable Schedule schedule;
  private @Nullable Consumer<TaskEntry> forget;
  private double nextReview;
  private boolean planning;

  /**
   * Why the horizons must be withdrawn before anything more is released; empty if they need not.
   */
  private String outdated = "the site was resumed";

  ByPrecedence(SiteState state, Execution execution, Snapshot snapshot) {
    this.state = state;
    itineraries = new Itineraries(state, execution, snapshot);
    lag = new Lag(state.lineup().settings().lagTolerance());
    reality =
        new Reality(
            state, lag, entry -> Optional.ofNullable(forget).ifPresent(loop -> loop.accept(entry)));
  }

  /** Names who must hear of a waiting task that a robot completes in passing. */
  void onForget(Consumer<TaskEntry> receiver) {
    forget = receiver;
  }

  @Override
  public Schedule newSchedule(double now) {
    Revision revision = new Revision(state);
    revision.reopenVisits();
    if (!outdated.isEmpty()) {
      revision.forgetSetbacks();
    }
    List<Itinerary> old = itineraries.all();
    double[] starts = itineraries.starts(old, now);
    List<Itinerary> current = outdated.isEmpty() ? itineraries.retimed(old, starts) : old;
    List<Itinerary> kept = itineraries.retimed(withdraw(current, revision), starts);
    for (int agent = 0; agent < kept.size(); agent++) {
      revision.enter(agent, kept.get(agent), starts[agent]);
      if (!kept.get(agent).equals(old.get(agent))) {
        itineraries.markChanged(agent);
      }
    }
    return restartFrom(kept, now);
  }

  @Override
  public Set<Integer> interrupted() {
    return interrupted;
  }

  @Override
  public boolean allowsLateness() {
    return true;
  }

  @Override
  public void commit(List<Extension> extensions, double now) {
    state.timetable().commit(extensions, now);
    Steps.of(extensions, state.ledger().bookings())
        .forEach(
            (agent, steps) -> {
              steps.forEach(step -> order().append(agent, step));
              itineraries.markChanged(agent);
            });
    release(now);
  }

  @Override
  public void serveInPassing(TaskEntry entry, Visit visit, double now) {
    for (int agent = 0; agent < itineraries.count(); agent++) {
      reality.serveVisits(
          agent,
          order().itinerary(agent),
          vertex ->
              vertex == visit.vertex() && state.ledger().get(entry.number) != null
                  ? List.of(entry)
                  : List.of(),
          now);
    }
  }

  @Override
  public double nextEvent() {
    if (!outdated.isEmpty()) {
      return NEGATIVE_INFINITY;
    }
    return order().hasSteps() || lag.hasStrayed() ? nextReview : POSITIVE_INFINITY;
  }

  @Override
  public boolean advance(double now, boolean isPlanning) {
    planning = isPlanning;
    if (outdated.isEmpty() && now >= nextReview) {
      nextReview = now + REVIEW_INTERVAL;
      review(now);
    }
    return !outdated.isEmpty() || lag.callsForRevision(now);
  }

  @Override
  public boolean isBusy() {
    return order().hasSteps() || !outdated.isEmpty();
  }

  /** A job that a halted robot carries can be cancelled, or nothing would ever be rid of it. */
  @Override
  public boolean hasBegun(TaskEntry entry, double now) {
    if (!dependsOn(entry) || isInterrupted(entry)) {
      return false;
    }
    Itinerary own = order().itinerary(entry.state.agent().orElseThrow());
    return own.base().stream().anyMatch(step -> step.task() == entry.number)
        || (own.halt().isEmpty()
            && own.horizon().stream()
                .noneMatch(step -> step.task() == entry.number && step.stop() == 0));
  }

  @Override
  public void drop(TaskEntry entry) {
    if (dependsOn(entry) && isInterrupted(entry)) {
      int agent = entry.state.agent().orElseThrow();
      Itinerary own = order().itinerary(agent);
      cutBack(agent, own.done(), own.origin(), own.onFloor(), "a job was cancelled");
    }
  }

  private boolean isInterrupted(TaskEntry job) {
    int agent = job.state.agent().orElseThrow();
    return itineraries.track(agent).interrupted
        && order().current(agent).filter(step -> step.task() == job.number).isPresent();
  }

  @Override
  public boolean dependsOn(TaskEntry entry) {
    return entry.task instanceof Job && !entry.state.stopTimes().isEmpty();
  }

  @Override
  public int agentInWay(int vertex, double now) {
    return order().holderOf(vertex, -1);
  }

  @Override
  public void add(Agent agent, int predecessor) {
    // A robot that comes back may still report its old count of steps.
    itineraries.add(agent, predecessor < 0 ? 0 : itineraries.of(predecessor).released());
    outdate("a robot joined");
  }

  @Override
  public double retire(int agent, double now) {
    Itinerary own = order().itinerary(agent);
    TaskEntry carried = state.ledger().carriedBy(agent);
    if (!own.base().isEmpty()
        || carried != null
        || own.horizon().stream()
            .filter(step -> !step.isMove())
            .limit(1)
            .anyMatch(step -> step.stop() > 0)) {
      throw new InvalidInputException(
          "robot "
              + state.agentName(agent)
              + " has released steps or carries a job; let it finish, or free it and cancel the job");
    }
    itineraries.track(agent).setHalt("it is retired", false, now);
    cutBack(agent, own.done(), own.origin(), false, "a robot was retired");
    return now;
  }

  Itineraries itineraries() {
    return itineraries;
  }

  /** The plans are withdrawn at the next step, once for all robots that halt together. */
  void setHalt(int agent, String reason, boolean byOperator, double now, String cause) {
    itineraries.track(agent).setHalt(reason, byOperator, now);
    outdate(cause);
    itineraries.markChanged(agent);
    itineraries.announce();
  }

  /** Books the agent's next steps as done, and releases what waited for them. */
  void finish(int agent, long count, double now) {
    Track track = itineraries.track(agent);
    for (long i = 0; i < count; i++) {
      Step step = order().current(agent).orElseThrow();
      lag.observe(now - step.end());
      reality.book(agent, step, track, now);
      order().finish(agent);
      if (track.finish(now) || !track.halt().isEmpty()) {
        outdate("robot " + state.agentName(agent) + " has moved on");
      }
      itineraries.markChanged(agent);
    }
    release(now);
    state.ledger().commit(state.outbox());
  }

  /** Moves the released steps from this number on back to the horizon, to be withdrawn with it. */
  void cutBack(int agent, long steps, int origin, boolean onFloor, String cause) {
    itineraries.cutBack(agent, steps, origin, onFloor);
    outdate(cause);
  }

  void jump(int agent, int vertex, double now) {
    reality.jump(agent, vertex, itineraries.track(agent), now);
  }

  void setObstacles(Map<String, Position> byName) {
    if (!Obstruction.edgesNear(state, byName).equals(Obstruction.edgesNear(state, obstacles))) {
      outdate("a robot stands outside its own space, or no longer does");
    }
    obstacles = Map.copyOf(byName);
  }

  @Override
  public void outdate(String cause) {
    outdated = outdated.isEmpty() ? cause : outdated;
  }

  /** Withdraws every horizon if the plans are outdated, and otherwise those that are held up. */
  private List<Itinerary> withdraw(List<Itinerary> current, Revision revision) {
    interrupted.clear();
    List<Itinerary> kept = new ArrayList<>();
    Map<Integer, Integer> withdrawn = new TreeMap<>();
    for (int agent = 0; agent < current.size(); agent++) {
      Itinerary own = current.get(agent);
      boolean cut =
          !outdated.isEmpty()
              || (planning && lag.callsForWithdrawal(own) && order().canRest(agent));
      kept.add(cut ? revision.withdraw(agent, own, itineraries.track(agent).halt()) : own);
      if (cut && !own.horizon().isEmpty()) {
        withdrawn.put(agent, own.horizon().size());
        interrupted.add(agent);
      }
    }
    if (!withdrawn.isEmpty()) {
      String cause = outdated.isEmpty() ? "they are held up by robots that run late" : outdated;
      state
          .outbox()
          .post(listener -> listener.plansWithdrawn(Collections.unmodifiableMap(withdrawn), cause));
    }
    return kept;
  }

  private Schedule restartFrom(List<Itinerary> kept, double now) {
    itineraries.replace(kept);
    outdated = "";
    state.groundwork().obstruct(Obstruction.of(state, kept, obstacles));
    schedule = new Schedule(state.groundwork(), state.timetable(), now);
    for (int agent = 0; agent < kept.size(); agent++) {
      reality.serveVisits(agent, kept.get(agent), state.ledger()::visitsAt, now);
      for (Step step :
          kept.get(agent).halt().isEmpty() ? kept.get(agent).base() : List.<Step>of()) {
        claim(agent, step, now);
      }
    }
    lag.revised(now, !interrupted.isEmpty());
    release(now);
    state.ledger().commit(state.outbox());
    return requireNonNull(schedule);
  }

  private void release(double now) {
    if (outdated.isEmpty()) {
      order()
          .release(
              (agent, step) -> {
                if (order().current(agent).orElseThrow().equals(step)) {
                  itineraries.track(agent).began = now;
                }
                claim(agent, step, now);
                itineraries.markChanged(agent);
              });
    }
    itineraries.announce();
  }

  /** A released move may be driven at once, so no later plan may count on passing before it. */
  private void claim(int agent, Step step, double now) {
    if (step.isMove() && now < step.begin()) {
      requireNonNull(schedule)
          .claim(
              agent, state.roadmap().edgeBetween(step.source(), step.target()), now, step.begin());
    }
  }

  private void review(double now) {
    boolean anyReleased = false;
    for (int agent = 0; agent < itineraries.count(); agent++) {
      Step current = order().current(agent).orElse(null);
      Track track = itineraries.track(agent);
      anyReleased |= current != null;
      if (current != null && track.stalls(current, now)) {
        outdate("robot " + state.agentName(agent) + " has stopped");
      } else if (current != null && track.halt().isEmpty()) {
        lag.observe(Math.max(0, now - current.end()));
      }
    }
    if (order().hasSteps() && !anyReleased) {
      state.outbox().notice("no planned step could be released, which is a defect; planning anew");
      outdate("no step could be released");
    }
  }

  private ReleaseOrder order() {
    return itineraries.order();
  }
}
