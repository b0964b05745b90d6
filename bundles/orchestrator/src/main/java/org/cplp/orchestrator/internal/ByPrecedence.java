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
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.execution.Execution;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.ReleaseOrder;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Visit;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Snapshot;
import org.jspecify.annotations.Nullable;

/** Robots keep no time: only released steps are binding, and they are done when a robot says so. */
final class ByPrecedence implements Regime {
  /** Seconds between looks at how late the robots are. */
  private static final double REVIEW_INTERVAL = 1;

  private final SiteState state;
  private final Execution execution;
  private final Settings settings;
  private final Lag lag;
  private final Reality reality;
  private final List<Track> tracks = new ArrayList<>();
  private final Set<Integer> interrupted = new HashSet<>();
  private final Set<Integer> changed = new TreeSet<>();
  private Map<String, Position> obstacles = Map.of();
  private ReleaseOrder order;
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
    this.execution = execution;
    settings = state.lineup().settings();
    lag = new Lag(settings.lagTolerance());
    reality =
        new Reality(
            state, lag, entry -> Optional.ofNullable(forget).ifPresent(loop -> loop.accept(entry)));
    List<Itinerary> itineraries = new ArrayList<>();
    for (int agent = 0; agent < state.agents().size(); agent++) {
      PlanEnd end = state.timetable().end(agent);
      itineraries.add(
          snapshot.itineraries().getOrDefault(agent, Itinerary.standingAt(end.vertex())));
      tracks.add(new Track(end.arrival(), snapshot.time(), settings.stallTimeout()));
      tracks.get(agent).setHalt(itineraries.get(agent).halt(), snapshot.time());
    }
    order = newOrder(itineraries);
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
    List<Itinerary> old = itineraries();
    double[] starts =
        IntStream.range(0, old.size())
            .mapToDouble(agent -> tracks.get(agent).start(old.get(agent), now))
            .toArray();
    List<Itinerary> kept =
        retime(withdraw(outdated.isEmpty() ? retime(old, starts) : old, revision), starts);
    for (int agent = 0; agent < kept.size(); agent++) {
      revision.enter(agent, kept.get(agent), starts[agent]);
      if (!kept.get(agent).equals(old.get(agent))) {
        changed.add(agent);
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
              steps.forEach(step -> order.append(agent, step));
              changed.add(agent);
            });
    release(now);
  }

  @Override
  public void serveInPassing(TaskEntry entry, Visit visit, double now) {
    for (int agent = 0; agent < tracks.size(); agent++) {
      reality.serveVisits(
          agent,
          order.itinerary(agent),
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
    return order.hasSteps() || lag.hasStrayed() ? nextReview : POSITIVE_INFINITY;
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
    return order.hasSteps() || !outdated.isEmpty();
  }

  /** A job that a halted robot carries can be cancelled, or nothing would ever be rid of it. */
  @Override
  public boolean hasBegun(TaskEntry entry, double now) {
    if (!dependsOn(entry)) {
      return false;
    }
    Itinerary own = order.itinerary(entry.state.agent().orElseThrow());
    return own.base().stream().anyMatch(step -> step.task() == entry.number)
        || (own.halt().isEmpty()
            && own.horizon().stream()
                .noneMatch(step -> step.task() == entry.number && step.stop() == 0));
  }

  @Override
  public boolean dependsOn(TaskEntry entry) {
    return entry.task instanceof Job && !entry.state.stopTimes().isEmpty();
  }

  @Override
  public int agentInWay(int vertex, double now) {
    return order.holderOf(vertex, -1);
  }

  @Override
  public void add(Agent agent) {
    List<Itinerary> all = itineraries();
    all.add(Itinerary.standingAt(agent.start()));
    tracks.add(new Track(agent.joins(), agent.joins(), settings.stallTimeout()));
    changed.add(all.size() - 1);
    order = newOrder(all);
    outdate("a robot joined");
  }

  @Override
  public double retire(int agent, double now) {
    Itinerary own = order.itinerary(agent);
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
    tracks.get(agent).setHalt("it is retired", now);
    cutBack(agent, own.done(), own.origin(), false, "a robot was retired");
    return now;
  }

  ReleaseOrder order() {
    return order;
  }

  Itinerary itinerary(int agent) {
    Itinerary own = order.itinerary(agent);
    return new Itinerary(
        own.done(),
        own.origin(),
        own.onFloor(),
        own.base(),
        own.horizon(),
        tracks.get(agent).halt());
  }

  /** The plans are withdrawn at the next step, once for all robots that halt together. */
  void setHalt(int agent, String reason, double now, String cause) {
    tracks.get(agent).setHalt(reason, now);
    outdate(cause);
    changed.add(agent);
    announce();
  }

  Track track(int agent) {
    return tracks.get(agent);
  }

  /** Books the agent's next steps as done, and releases what waited for them. */
  void finish(int agent, long count, double now) {
    Track track = tracks.get(agent);
    for (long i = 0; i < count; i++) {
      Step step = order.current(agent).orElseThrow();
      lag.observe(now - step.end());
      reality.book(agent, step, track, now);
      order.finish(agent);
      if (track.finish(now) || !track.halt().isEmpty()) {
        outdate("robot " + state.agentName(agent) + " has moved on");
      }
      changed.add(agent);
    }
    release(now);
    state.ledger().commit(state.outbox());
  }

  /** Moves the released steps from this number on back to the horizon, to be withdrawn with it. */
  void cutBack(int agent, long steps, int origin, boolean onFloor, String cause) {
    List<Itinerary> all = itineraries();
    Itinerary old = all.get(agent);
    int kept = (int) (steps - old.done());
    // A robot that has vanished may yet report steps that it dropped, so their numbers are skipped.
    long done = onFloor && origin == old.origin() ? old.done() : old.released();
    all.set(
        agent,
        new Itinerary(
            done,
            origin,
            onFloor,
            old.base().subList(0, kept),
            Stream.concat(old.base().stream().skip(kept), old.horizon().stream()).toList(),
            old.halt()));
    order = newOrder(all);
    changed.add(agent);
    outdate(cause);
  }

  void jump(int agent, int vertex, double now) {
    reality.jump(agent, vertex, tracks.get(agent), now);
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
  private List<Itinerary> withdraw(List<Itinerary> itineraries, Revision revision) {
    interrupted.clear();
    List<Itinerary> kept = new ArrayList<>();
    Map<Integer, Integer> withdrawn = new TreeMap<>();
    for (int agent = 0; agent < itineraries.size(); agent++) {
      Itinerary own = itineraries.get(agent);
      boolean cut =
          !outdated.isEmpty()
              || (planning && lag.callsForWithdrawal(waitingIn(own)) && order.canRest(agent));
      kept.add(cut ? revision.withdraw(agent, own, tracks.get(agent).halt()) : own);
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

  private static double waitingIn(Itinerary itinerary) {
    List<Step> steps = itinerary.horizon();
    return steps.isEmpty()
        ? 0
        : steps.get(steps.size() - 1).end()
            - steps.get(0).begin()
            - steps.stream().mapToDouble(Step::duration).sum();
  }

  private List<Itinerary> retime(List<Itinerary> itineraries, double[] starts) {
    return execution.retime(state.groundwork().network(), itineraries, starts);
  }

  private Schedule restartFrom(List<Itinerary> kept, double now) {
    order = newOrder(kept);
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
      order.release(
          (agent, step) -> {
            if (order.current(agent).orElseThrow().equals(step)) {
              tracks.get(agent).began = now;
            }
            claim(agent, step, now);
            changed.add(agent);
          });
    }
    announce();
  }

  /** A released move may be driven at once, so no later plan may count on passing before it. */
  private void claim(int agent, Step step, double now) {
    if (step.isMove() && now < step.begin()) {
      requireNonNull(schedule)
          .claim(
              agent, state.roadmap().edgeBetween(step.source(), step.vertex()), now, step.begin());
    }
  }

  private void review(double now) {
    boolean anyReleased = false;
    for (int agent = 0; agent < tracks.size(); agent++) {
      Step current = order.current(agent).orElse(null);
      Track track = tracks.get(agent);
      anyReleased |= current != null;
      if (current != null && track.stalls(current, now)) {
        outdate("robot " + state.agentName(agent) + " has stopped");
      } else if (current != null && track.halt().isEmpty()) {
        lag.observe(Math.max(0, now - current.end()));
      }
    }
    if (order.hasSteps() && !anyReleased) {
      state.outbox().notice("no planned step could be released, which is a defect; planning anew");
      outdate("no step could be released");
    }
  }

  private void announce() {
    for (int agent : changed) {
      Itinerary itinerary = itinerary(agent);
      state.outbox().post(listener -> listener.itineraryChanged(agent, itinerary));
    }
    changed.clear();
  }

  private List<Itinerary> itineraries() {
    return IntStream.range(0, tracks.size())
        .mapToObj(order::itinerary)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private ReleaseOrder newOrder(List<Itinerary> itineraries) {
    return execution.order(state.groundwork().network(), itineraries, settings.releaseAhead());
  }
}
