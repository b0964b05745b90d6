package org.cplp.orchestrator.internal.execution.precedence;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Visit;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.execution.ExecutionMode;
import org.cplp.orchestrator.internal.execution.PlanRevision;
import org.cplp.orchestrator.internal.execution.PlanWithdrawal;
import org.cplp.orchestrator.internal.execution.Preparations;
import org.cplp.orchestrator.internal.execution.StepBuilder;
import org.cplp.orchestrator.internal.execution.revision.DelayMonitor;
import org.cplp.orchestrator.internal.execution.revision.ExpectedLosses;
import org.cplp.orchestrator.internal.execution.revision.HorizonRevision;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.Conditions;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/** Robots keep no time: only released steps are binding, and they are done when a robot says so. */
public final class OrderedExecution implements ExecutionMode {
  /** Seconds between looks at how late the robots are. */
  private static final double REVIEW_INTERVAL = 1;

  private static final String RETIRED = "it is retired";

  private final SiteState state;
  private final Itineraries itineraries;
  private final DelayMonitor delays;
  private final ProgressRecorder recorder;

  private final double reviewInterval;

  private final Obstacles obstacles;
  private final ReportedCharges charges;
  private @Nullable DraftPlans draft;

  private double nextReview;
  private boolean planning;

  /**
   * Why the horizons must be withdrawn before anything more is released; empty if they need not.
   */
  private String outdated = "the site was resumed";

  public OrderedExecution(SiteState state, Snapshot snapshot) {
    this.state = state;
    itineraries = new Itineraries(state, snapshot);
    Settings settings = state.services().settings();
    // Where every move is late by minutes, looking each second would only slow the simulation.
    double slowness = settings.delay().orElse(0) / 2;
    reviewInterval = Math.max(REVIEW_INTERVAL, slowness / 5);
    delays = new DelayMonitor(settings.lagTolerance(), Math.max(settings.lagTolerance(), slowness));
    recorder = new ProgressRecorder(state, delays);
    charges = new ReportedCharges(state);
    obstacles = new Obstacles(state, itineraries);
  }

  @Override
  public DraftPlans newDraft(double now) {
    draft = null;
    revise(now);
    return draft();
  }

  @Override
  public boolean revise(double now) {
    PlanRevision revision = new PlanRevision(state);
    charges
        .apply(now)
        .forEach(
            agent ->
                outdate(
                    "robot " + state.names().agent(agent) + " has another charge than planned"));
    revision.reopenVisits();
    boolean wasOutdated = !outdated.isEmpty();
    if (wasOutdated) {
      revision.forgetFailures();
    }
    List<Itinerary> old = itineraries.all();
    double[] starts = itineraries.starts(old, now);
    HorizonRevision horizons =
        new HorizonRevision(state, agent -> itineraries.progress(agent).halt(), delays, starts);
    HorizonRevision.Revised revised =
        outdated.isEmpty()
            ? horizons.improve(old, planning, now)
            : horizons.withdrawAll(old, outdated);
    List<Itinerary> kept = revised.itineraries();
    for (int agent = 0; agent < kept.size(); agent++) {
      revision.enter(agent, kept.get(agent), starts[agent]);
      if (!kept.get(agent).equals(old.get(agent))) {
        itineraries.markChanged(agent);
      }
    }
    restartFrom(kept, revised.anyWithdrawn(), now);
    return wasOutdated;
  }

  @Override
  public DraftPlans draft() {
    return requireNonNull(draft);
  }

  @Override
  public boolean allowsLateness() {
    return true;
  }

  @Override
  public void commit(List<Extension> extensions, double now) {

    Map<Integer, Deque<Extension>> moves = new HashMap<>();
    extensions.stream()
        .filter(Extension::isMove)
        .forEach(
            move -> moves.computeIfAbsent(move.agent(), agent -> new ArrayDeque<>()).add(move));
    StepBuilder.of(extensions, state.tasks().bookings(), state.plans())
        .forEach(
            (agent, steps) ->
                append(agent, steps, moves.getOrDefault(agent, new ArrayDeque<>()), now));
    StepBuilder.holds(extensions, state.plans());
    release(now);
  }

  @Override
  public void serveInPassing(TaskEntry entry, Visit visit, double now) {
    for (int agent = 0; agent < itineraries.count(); agent++) {
      recorder.serveVisits(
          agent,
          state.plans().of(agent).itinerary(),
          vertex ->
              state.roadmap().siteVertex(vertex) == visit.vertex()
                      && state.tasks().get(entry.number()) != null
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
    return order().hasSteps() || delays.hasStrayed() ? nextReview : POSITIVE_INFINITY;
  }

  @Override
  public boolean advance(double now, boolean isPlanning) {
    planning = isPlanning;
    if (outdated.isEmpty() && now >= nextReview) {
      nextReview = now + reviewInterval;
      review(now);
    }
    return !outdated.isEmpty() || delays.callsForRevision(now, planning && order().hasSteps());
  }

  @Override
  public boolean isBusy() {
    return order().hasSteps() || !outdated.isEmpty();
  }

  /** A job that a halted robot carries can be cancelled, or nothing would ever be rid of it. */
  @Override
  public boolean hasBegun(TaskEntry entry, double now) {
    if (!isPlannedJob(entry) || isInterrupted(entry)) {
      return false;
    }
    Itinerary own = state.plans().of(entry.state().agent().orElseThrow()).itinerary();
    return own.base().stream().anyMatch(step -> step.task() == entry.number())
        || (own.halt().isEmpty()
            && own.horizon().stream()
                .noneMatch(step -> step.task() == entry.number() && step.stop() == 0));
  }

  @Override
  public void drop(TaskEntry entry) {
    if (isPlannedJob(entry) && isInterrupted(entry)) {
      int agent = entry.state().agent().orElseThrow();
      Itinerary own = state.plans().of(agent).itinerary();
      cutBack(agent, own.done(), own.origin(), own.onFloor(), "a job was cancelled");
    }
  }

  private boolean isInterrupted(TaskEntry job) {
    int agent = job.state().agent().orElseThrow();
    return itineraries.progress(agent).interrupted
        && order().current(agent).filter(step -> step.task() == job.number()).isPresent();
  }

  private static boolean isPlannedJob(TaskEntry entry) {
    return entry.task() instanceof Job && !entry.state().stopTimes().isEmpty();
  }

  @Override
  public int agentInWay(int vertex, double now) {
    return order().holderOf(vertex, -1);
  }

  @Override
  public List<Integer> agentsPassing(int agent, PlanEnd end) {
    return order().agentsNear(end.vertex(), agent);
  }

  @Override
  public void stepsWithdrawn(int agent, List<PlanStep> steps) {
    order().withdrawn(agent, steps);
    itineraries.markChanged(agent);
  }

  @Override
  public void afterWithdrawal(double now) {
    release(now);
  }

  @Override
  public void add(Agent agent, int predecessor) {
    // A robot that comes back may still report its old count of steps.
    itineraries.add(agent, predecessor < 0 ? 0 : itineraries.of(predecessor).released());
    int number = itineraries.count() - 1;
    recorder.serveVisits(number, itineraries.of(number), state.tasks()::visitsAt, agent.joins());
  }

  @Override
  public double retire(int agent, double now) {
    Itinerary own = state.plans().of(agent).itinerary();
    TaskEntry carried = state.tasks().carriedBy(agent);
    if (!own.base().isEmpty()
        || carried != null
        || own.horizon().stream().filter(Step::isStop).limit(1).anyMatch(step -> step.stop() > 0)) {
      throw new InvalidInputException(
          "robot "
              + state.names().agent(agent)
              + " has released steps or carries a job; let it finish, or free it and cancel the job");
    }
    new PlanWithdrawal(state, this).withdraw(agent, 0, 0, "a robot was retired", now);
    if (!own.halt().isEmpty()) {
      outdate("a robot that had stopped was retired");
    }
    if (own.onFloor()) {
      order().leave(agent);
    }
    itineraries.progress(agent).setHalt(RETIRED, false, now);
    state
        .plans()
        .of(agent)
        .replace(
            new Itinerary(own.done(), own.origin(), false, List.of(), List.of(), RETIRED), now);
    itineraries.markChanged(agent);
    release(now);
    return now;
  }

  @Override
  public void stopAll(double now) {
    outdate("an operator has stopped the fleet");
  }

  @Override
  public void setHeld(int agent, boolean held, double now) {
    throw new InvalidInputException(
        "these robots run by precedence, so they are paused through their driver");
  }

  @Override
  public int currentStep(int agent, double now) {
    return 0;
  }

  @Override
  public boolean isUnderWay(int agent, int step, double now) {
    return state.plans().of(agent).bindingCount() > 0
        && order().leaderOf(agent, itineraries.progress(agent).share()) < 0;
  }

  @Override
  public Optional<Obstruction> obstruction(int agent, int step, double now) {
    int other = order().leaderOf(agent, itineraries.progress(agent).share());
    return other < 0
        ? Optional.empty()
        : Optional.of(new Obstruction(other, state.plans().of(agent).step(0).edge()));
  }

  Itineraries itineraries() {
    return itineraries;
  }

  Obstacles obstacles() {
    return obstacles;
  }

  /** The plans are withdrawn at the next step, once for all robots that halt together. */
  void setHalt(int agent, String reason, boolean byOperator, double now, String cause) {
    itineraries.progress(agent).setHalt(reason, byOperator, now);
    outdate(cause);
    itineraries.markChanged(agent);
    itineraries.announce();
  }

  /** Books the agent's next steps as done, and releases what waited for them. */
  void finish(int agent, long count, double now) {
    RobotProgress progress = itineraries.progress(agent);
    for (long i = 0; i < count; i++) {
      Step step = order().current(agent).orElseThrow();
      delays.observe(now - step.end());
      // Several steps in one report say nothing of how long each took.
      if (step.isMove() && count == 1 && progress.halt().isEmpty()) {
        PlanStep move = state.plans().of(agent).step(0);
        double driving = now - progress.began - new ExpectedLosses(state).turnBefore(move);
        state
            .plans()
            .pace()
            .observe(agent, move.edge(), step.duration(), Math.max(0, driving), now);
      }
      recorder.book(agent, step, progress, now);
      order().finish(agent);
      state.publishCondition(agent, state.plans().of(agent).endAfter(0));
      if (progress.finish(now) || !progress.halt().isEmpty()) {
        outdate("robot " + state.names().agent(agent) + " has moved on");
      }
      itineraries.markChanged(agent);
    }
    release(now);
    state.tasks().commit(state.events());
  }

  /** Takes how much of its move the agent has driven, and returns the share that holds. */
  double moved(int agent, double share, double now) {
    RobotProgress progress = itineraries.progress(agent);
    order().current(agent).filter(Step::isMove).ifPresent(move -> progress.move(move, share, now));
    if (order().moved(agent)) {
      release(now);
    }
    return progress.share();
  }

  /** Moves the released steps from this number on back to the horizon, to be withdrawn with it. */
  void cutBack(int agent, long steps, int origin, boolean onFloor, String cause) {
    itineraries.cutBack(agent, steps, origin, onFloor);
    outdate(cause);
  }

  void jump(int agent, int vertex, double now) {
    recorder.jump(agent, vertex, itineraries.progress(agent), now);
  }

  void setObstacles(Map<String, Position> byName) {
    if (obstacles.setStrays(byName)) {
      outdate("a robot stands outside its own space, or no longer does");
    }
  }

  void setUnusable(Map<String, Set<Integer>> edgesByCause) {
    if (obstacles.setUnusable(edgesByCause)) {
      outdate("a door or lift has failed, or works again");
    }
  }

  void setCharge(int agent, double charge, double now) {
    if (charges.take(agent, charge, now)) {
      delays.observe(POSITIVE_INFINITY);
    }
  }

  /**
   * @param moves the moves among the steps, as the planner saw them
   */
  private void append(int agent, List<Step> steps, Deque<Extension> moves, double now) {
    AgentPlan plan = state.plans().of(agent);
    Conditions conditions = state.plans().conditions();
    if (plan.size() == 0 && conditions.matter()) {
      plan.countCharging(
          now - Math.max(itineraries.progress(agent).finished, plan.end().condition().chargeTime()),
          now);
      state.publishCondition(agent, plan.end());
    }
    for (Step step : steps) {
      if (step.isMove()) {
        Preparations.before(moves.removeFirst(), plan.end(), state)
            .forEach(first -> order().appended(agent, plan.append(first)));
      }
      order().appended(agent, plan.append(step));
    }
    itineraries.markChanged(agent);
  }

  /** Has all tentative steps withdrawn at the next step, for this reason. */
  void outdate(String cause) {
    outdated = outdated.isEmpty() ? cause : outdated;
  }

  private void restartFrom(List<Itinerary> kept, boolean anyWithdrawn, double now) {
    itineraries.reorder();
    outdated = "";
    state.map().obstruct(obstacles.obstructedEdges());
    draft = state.fillDraft(draft, now);
    for (int agent = 0; agent < kept.size(); agent++) {
      recorder.serveVisits(agent, kept.get(agent), state.tasks()::visitsAt, now);
      for (Step step :
          kept.get(agent).halt().isEmpty() ? kept.get(agent).base() : List.<Step>of()) {
        claim(agent, step, now);
      }
    }
    delays.revised(now, anyWithdrawn);
    release(now);
    state.tasks().commit(state.events());
  }

  private void release(double now) {
    if (outdated.isEmpty()) {
      order()
          .release(
              (agent, step) -> {
                if (order().current(agent).orElseThrow().equals(step)) {
                  itineraries.progress(agent).began = now;
                }
                claim(agent, step, now);
                itineraries.markChanged(agent);
              },
              leader ->
                  recorder.bookAhead(
                      leader, order().current(leader).orElseThrow(), itineraries.progress(leader)));
    }
    itineraries.announce();
  }

  /** A released move may be driven at once, so no later plan may count on passing before it. */
  private void claim(int agent, Step step, double now) {
    if (step.isMove() && now < step.begin()) {
      requireNonNull(draft).claim(agent, step.edgeOn(state.roadmap()), now, step.begin());
    }
  }

  private void review(double now) {
    boolean anyReleased = false;
    for (int agent = 0; agent < itineraries.count(); agent++) {
      Step current = order().current(agent).orElse(null);
      RobotProgress progress = itineraries.progress(agent);
      anyReleased |= current != null;
      if (current != null && progress.stalls(current, now)) {
        outdate("robot " + state.names().agent(agent) + " has stopped");
      } else if (current != null && progress.halt().isEmpty()) {
        delays.observe(Math.max(0, now - current.end()));
      }
    }
    if (order().hasSteps() && !anyReleased) {
      state.events().notice("no planned step could be released, which is a defect; planning anew");
      outdate("no step could be released");
    }
  }

  private ReleaseOrder order() {
    return itineraries.order();
  }
}
