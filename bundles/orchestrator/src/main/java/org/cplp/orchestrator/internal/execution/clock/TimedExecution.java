package org.cplp.orchestrator.internal.execution.clock;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.HaltReasons;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.orchestrator.internal.execution.ExecutionMode;
import org.cplp.orchestrator.internal.execution.PlanRevision;
import org.cplp.orchestrator.internal.execution.PlanWithdrawal;
import org.cplp.orchestrator.internal.execution.StepBuilder;
import org.cplp.orchestrator.internal.execution.StoppedRobots;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.BindingFront;
import org.cplp.orchestrator.internal.plans.CommittedPlans;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/**
 * Robots keep perfect time. A step becomes binding shortly before its time, and is done after it.
 */
public final class TimedExecution implements ExecutionMode {
  /** On a fast or stalling clock, the binding part spans at least this many lookaheads. */
  private static final int LOOKAHEADS = 8;

  private static final int STEPS_SEARCHED = 8;

  private final SiteState state;
  private final CommittedPlans plans;
  private @Nullable DraftPlans draft;
  private BindingFront front;
  private double lookahead;
  private double bindingSeconds;

  public TimedExecution(SiteState state) {
    this.state = state;
    plans = state.plans();
    front = new BindingFront(plans, state.map().network());
  }

  @Override
  public DraftPlans newDraft(double now) {
    draft = null;
    revise(now);
    return draft();
  }

  @Override
  public boolean revise(double now) {
    state.map().obstruct(StoppedRobots.aroundHeld(state));
    draft = state.fillDraft(draft, now);
    return true;
  }

  @Override
  public DraftPlans draft() {
    return requireNonNull(draft);
  }

  @Override
  public boolean allowsLateness() {
    return false;
  }

  @Override
  public void setTiming(double newLookahead, double seconds) {
    lookahead = newLookahead;
    bindingSeconds = Math.max(seconds, LOOKAHEADS * newLookahead);
  }

  @Override
  public void commit(List<Extension> extensions, double now) {
    if (extensions.isEmpty() && state.tasks().bookings().isEmpty()) {
      return;
    }
    Map<Integer, List<Step>> added = StepBuilder.of(extensions, state.tasks().bookings(), plans);
    added.forEach(
        (agent, steps) -> {
          plans.of(agent).finishBefore(now);
          steps.forEach(plans.of(agent)::append);
          front.watch(agent);
        });
    StepBuilder.holds(extensions, plans);
    bindWhatIsDue(now);
    for (int agent : added.keySet()) {
      if (plans.of(agent).hasTentative()) {
        publishTentative(agent);
      }
    }
  }

  @Override
  public void serveInPassing(TaskEntry entry, Visit visit, double now) {
    for (Reservations near : List.of(draft().rests(), draft().moves())) {
      for (int i = 0; i < near.count(visit.vertex()); i++) {
        int agent = near.agent(visit.vertex(), i);
        state
            .tasks()
            .serveIfSooner(
                entry,
                agent,
                plans.of(agent).firstTimeAt(plans.vertexFor(agent, visit.vertex()), now));
      }
    }
  }

  @Override
  public double nextEvent() {
    return Math.min(
        state.tasks().nextCompletion(),
        front.nextBinding(lookahead + bindingSeconds / 2, lookahead + lateSeconds() / 2));
  }

  @Override
  public boolean isOverdue(double now) {
    return front.nextBegin() < now;
  }

  @Override
  public boolean advance(double now, boolean planning) {
    // No robot was told of these steps in time, so it has stopped where its binding part ends.
    while (isOverdue(now)) {
      int agent = front.nextAgent();
      new PlanWithdrawal(state, this)
          .withdrawAll(List.of(agent), "the site was held up past their time", now);
    }
    bindWhatIsDue(now);
    state.tasks().completeUntil(now);
    return false;
  }

  @Override
  public void bindAll(double now) {
    front.bind(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    publishBound();
    front = new BindingFront(plans, state.map().network());
  }

  @Override
  public boolean isBusy() {
    return false;
  }

  @Override
  public boolean hasBegun(TaskEntry entry, double now) {
    return entry.state().stopTimes().stream().anyMatch(time -> time <= now)
        || isBoundToDwellInPassing(entry);
  }

  /** Without its job, such a dwell would be a wait where no plan may have one. */
  private boolean isBoundToDwellInPassing(TaskEntry entry) {
    return entry.state().agent().stream()
        .boxed()
        .flatMap(agent -> plans.of(agent).binding().stream())
        .map(PlanStep::step)
        .anyMatch(
            step ->
                step.task() == entry.number()
                    && step.duration() > 0
                    && !state.map().motion().mayRestAt(step.target()));
  }

  @Override
  public int agentInWay(int vertex, double now) {
    return draft().agentsPassing(vertex, -1, now).stream()
        .filter(agent -> isBoundToPass(plans.of(agent), vertex, now))
        .findFirst()
        .orElse(-1);
  }

  @Override
  public List<Integer> agentsPassing(int agent, PlanEnd end) {
    return draft().agentsPassing(end.vertex(), agent, end.arrival());
  }

  @Override
  public void stepsWithdrawn(int agent, List<PlanStep> steps) {
    publishTentative(agent);
  }

  @Override
  public void afterWithdrawal(double now) {
    // Each plan was published as it was cut.
  }

  @Override
  public void add(Agent agent, int predecessor) {
    int number = plans.agentCount() - 1;
    List.copyOf(state.tasks().visitsAt(agent.start()))
        .forEach(visit -> state.tasks().serve(visit, number, List.of(agent.joins())));
  }

  @Override
  public double retire(int agent, double now) {
    if (state.tasks().carriedBy(agent) != null) {
      throw new InvalidInputException(
          "robot "
              + state.names().agent(agent)
              + " is in the middle of a job that is not planned to its end");
    }
    AgentPlan plan = plans.of(agent);
    front.bindFirst(agent, hasColleague(agent) ? ownWork(plan) : plan.size());
    // Binding may have begun another job, which it must then finish too.
    while (ownWork(plan) > plan.bindingCount()) {
      front.bindFirst(agent, ownWork(plan));
    }
    publishBound();
    new PlanWithdrawal(state, this).withdrawAll(List.of(agent), "a robot was retired", now);
    return Math.max(now, plan.end().free());
  }

  @Override
  public void stopAll(double now) {
    List<Integer> all = IntStream.range(0, plans.agentCount()).boxed().toList();
    bindToPlacesOfRest(all);
    new PlanWithdrawal(state, this).withdrawAll(all, "an operator has stopped the fleet", now);
  }

  @Override
  public void setHeld(int agent, boolean held, double now) {
    if (held) {
      bindToPlacesOfRest(List.of(agent));
      new PlanWithdrawal(state, this)
          .withdrawAll(List.of(agent), "an operator has paused a robot", now);
    }
    plans.of(agent).setHalt(held ? HaltReasons.PAUSED : "");
    new PlanRevision(state).forgetFailures();
  }

  @Override
  public int currentStep(int agent, double now) {
    AgentPlan plan = plans.of(agent);
    int index = 0;
    while (index < plan.size() && plan.step(index).step().end() <= now) {
      index++;
    }
    return index;
  }

  @Override
  public boolean isUnderWay(int agent, int step, double now) {
    return plans.of(agent).step(step).begin() <= now;
  }

  /**
   * A wait may be for a move further on, so the next few are searched for one that just gets by.
   */
  @Override
  public Optional<Obstruction> obstruction(int agent, int step, double now) {
    AgentPlan plan = plans.of(agent);
    Reservations moves = draft().moves();
    Obstruction closest = null;
    double leastGap = Double.POSITIVE_INFINITY;
    for (PlanStep move : plan.steps(step, Math.min(plan.size(), step + STEPS_SEARCHED))) {
      int place = move.isMove() ? draft().network().placeOf(move.edge()) : -1;
      for (int i = 0; place >= 0 && i < moves.count(place); i++) {
        double gap = move.begin() - moves.until(place, i);
        if (moves.agent(place, i) != agent
            && moves.until(place, i) > now
            && gap > -Conflicts.PADDING
            && gap < leastGap - Conflicts.PADDING) {
          leastGap = gap;
          closest = new Obstruction(moves.agent(place, i), move.edge());
        }
      }
    }
    return Optional.ofNullable(closest);
  }

  /** No robot is left where none may wait, or in a lift that others need. */
  private void bindToPlacesOfRest(List<Integer> agents) {
    Facilities facilities = state.roadmap().facilities();
    for (boolean anyBound = true; anyBound; ) {
      anyBound = false;
      for (int agent : agents) {
        AgentPlan plan = plans.of(agent);
        int end = plan.bindingEnd().vertex();
        if (plan.hasTentative()
            && (!state.map().motion().mayRestAt(end) || facilities.liftAt(end) >= 0)) {
          front.bindFirst(agent, plan.bindingCount() + 1);
          anyBound = true;
        }
      }
    }
    publishBound();
  }

  /** Returns how many steps it takes to finish the jobs that are begun or pinned. */
  private int ownWork(AgentPlan plan) {
    int count = plan.bindingCount();
    Set<Integer> unbegun = new HashSet<>();
    for (int i = plan.bindingCount(); i < plan.size(); i++) {
      Step step = plan.step(i).step();
      TaskEntry job = state.tasks().get(step.task());
      if (job != null && step.stop() == 0 && job.task().agent().isEmpty()) {
        unbegun.add(job.number());
      } else if (job != null && !unbegun.contains(job.number())) {
        count = i + 1;
      }
    }
    return count;
  }

  private boolean hasColleague(int agent) {
    Roadmap roadmap = state.roadmap();
    int zone = roadmap.zone(plans.of(agent).bindingEnd().vertex());
    return IntStream.range(0, plans.agentCount())
        .anyMatch(
            other ->
                other != agent
                    && !plans.of(other).isRetired()
                    && roadmap.zone(plans.of(other).end().vertex()) == zone);
  }

  private boolean isBoundToPass(AgentPlan plan, int vertex, double now) {
    Network network = state.map().network();
    Conflicts conflicts = network.conflicts();
    return (now < plan.leaveTime() && conflicts.indexOf(plan.bindingEnd().vertex(), vertex) >= 0)
        || plan.binding().stream()
            .filter(PlanStep::isMove)
            .anyMatch(
                move -> {
                  int index = conflicts.indexOf(network.placeOf(move.edge()), vertex);
                  return (index >= 0
                          && move.begin() + conflicts.until(network.placeOf(move.edge()), index)
                              > now)
                      || (move.begin() > now
                          && conflicts.indexOf(move.before().vertex(), vertex) >= 0);
                });
  }

  /** Steps are bound in bunches: those of an agent that is nearly due, for the whole span. */
  private void bindWhatIsDue(double now) {
    front.bind(
        now + lookahead + 0.75 * bindingSeconds,
        now + lookahead + bindingSeconds,
        now + lookahead + 0.75 * lateSeconds());
    publishBound();
  }

  /** Returns the span of the binding part before a long stop: as short as the clock allows. */
  private double lateSeconds() {
    return bindingSeconds == Double.POSITIVE_INFINITY
        ? bindingSeconds
        : Math.max(bindingSeconds / 10, LOOKAHEADS * lookahead);
  }

  private void publishBound() {
    front.takeBound(
        (agent, steps) -> {
          List<Waypoint> waypoints = PlanStep.waypoints(state.roadmap(), steps);
          if (!waypoints.isEmpty()) {
            state.events().post(listener -> listener.planExtended(agent, waypoints));
            state.publishCondition(agent, plans.of(agent).bindingEnd());
          }
          for (PlanStep step : steps) {
            if (step.isMove()) {
              state.tasks().visitsAt(step.step().target()).forEach(state.tasks()::republish);
            } else {
              Optional.ofNullable(state.tasks().get(step.step().task()))
                  .ifPresent(state.tasks()::republish);
            }
          }
        });
  }

  private void publishTentative(int agent) {
    List<Waypoint> waypoints = PlanStep.waypoints(state.roadmap(), plans.of(agent).tentative());
    state.events().post(listener -> listener.tentativePlanChanged(agent, waypoints));
  }
}
