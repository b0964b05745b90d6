package org.cplp.orchestrator.internal.plans;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.TravelTimes;

/**
 * The committed plans plus what the current call has appended: the one thing that planners see. It
 * is derived from the committed plans, so it can be abandoned to a planner that hangs, and built
 * anew.
 */
public final class DraftPlans implements Draft {

  private Network network;
  private TravelTimes travelTimes;
  private final Conditions conditions;
  private final ProposalStates states;
  private final IntFunction<List<Stop>> carried;
  private ReservationBook book;
  private Reservations rests;
  private PlanEnd[] ends = {};
  private final int[] agentEndingAt;
  private final List<Extension> steps = new ArrayList<>();
  private final BitSet moved = new BitSet();
  private int firstProposed;
  private boolean proposing;
  private boolean byPrecedence;
  private double start;
  private double latestEnd;

  /**
   * @param carried by agent, the stops left of the job that it has begun; empty if there is none
   */
  public DraftPlans(
      Network network,
      TravelTimes travelTimes,
      CommittedPlans plans,
      IntFunction<List<Stop>> carried,
      double now) {
    this(network, travelTimes, plans.conditions(), carried);
    fill(plans, now);
  }

  private DraftPlans(
      Network network,
      TravelTimes travelTimes,
      Conditions conditions,
      IntFunction<List<Stop>> carried) {
    this.network = network;
    this.travelTimes = travelTimes;
    this.conditions = conditions;
    this.carried = carried;
    states = new ProposalStates(this, conditions, carried);
    book = new ReservationBook(network);
    rests = book.rests(this::endTime);
    agentEndingAt = new int[network.roadmap().vertexCount()];
  }

  /** Fills this draft anew from the plans, so that whoever holds it can go on using it. */
  public void reload(Network changed, TravelTimes changedTimes, CommittedPlans plans, double now) {
    useNetwork(changed, changedTimes);
    book = new ReservationBook(network);
    rests = book.rests(this::endTime);
    latestEnd = 0;
    fill(plans, now);
  }

  private void fill(CommittedPlans plans, double now) {
    book.advanceTo(now);
    byPrecedence = plans.isByPrecedence();
    ends = new PlanEnd[plans.agentCount()];
    Arrays.fill(agentEndingAt, -1);
    for (int agent = 0; agent < ends.length; agent++) {
      enter(agent, plans.of(agent));
    }
  }

  /** Returns a draft with the same ends, in which no plan or rest reserves anything. */
  public DraftPlans withoutTraffic() {
    DraftPlans empty = new DraftPlans(network, travelTimes, conditions, carried);
    empty.ends = ends.clone();
    empty.start = start;
    empty.byPrecedence = byPrecedence;
    return empty;
  }

  /**
   * Drops the proposal on a draft {@linkplain #withoutTraffic without traffic}, and the rests that
   * it leaves.
   */
  public void discardAlone() {
    int[] agents = proposal().stream().mapToInt(Extension::agent).distinct().toArray();
    endProposal(false);
    Arrays.stream(agents).forEach(agent -> book.removeRest(agent, endVertex(agent)));
  }

  /** Takes the same network with other edges closed. */
  public void useNetwork(Network changed, TravelTimes changedTimes) {
    network = changed;
    travelTimes = changedTimes;
  }

  /** Enters an agent that has just joined. */
  public void add(AgentPlan plan) {
    ends = Arrays.copyOf(ends, ends.length + 1);
    enter(ends.length - 1, plan);
  }

  /** Frees what the agent's last steps reserved. It then rests where the first of them began. */
  public void withdraw(int agent, List<PlanStep> withdrawn) {
    for (PlanStep step : withdrawn) {
      if (step.isMove()) {
        unreserve(agent, step.before(), step.edge(), step.begin());
      }
    }
    PlanEnd old = ends[agent];
    ends[agent] = withdrawn.get(0).before();
    moveRest(agent, old, ends[agent]);
    forgetEnd(agent, old);
    agentEndingAt[endVertex(agent)] = agent;
  }

  /**
   * Returns what the search finds if the agent's plan ends here. What it has planned beyond stays
   * reserved, which hinders only others. Not for use during a proposal.
   *
   * @param stopsLeft of the job that it has there, or begins next
   */
  public <T> T asIfEndingAt(
      int agent, PlanEnd end, List<Stop> stopsLeft, boolean isLoaded, Supplier<T> search) {
    PlanEnd real = ends[agent];
    ends[agent] = end;
    states.assume(agent, stopsLeft, isLoaded, endTime(agent));
    try {
      return search.get();
    } finally {
      ends[agent] = real;
      states.reset(any -> List.of());
    }
  }

  /** Ends the agent's rest at this time, and takes it out of service. */
  public void retire(int agent, double leaves) {
    PlanEnd end = ends[agent];
    if (!isOutOfService(agent)) {
      book.removeRest(agent, end.vertex());
      book.reserve(agent, end.vertex(), end.arrival(), leaves);
      forgetEnd(agent, end);
      ends[agent] = end.heldUntil(POSITIVE_INFINITY);
    }
  }

  private void enter(int agent, AgentPlan plan) {
    ends[agent] = plan.end();
    latestEnd = Math.max(latestEnd, ends[agent].free());
    if (!plan.halt().isEmpty() && !plan.keepsTime()) {
      // The edges near it are closed instead.
      ends[agent] = ends[agent].heldUntil(POSITIVE_INFINITY);
      return;
    }
    // A lift that the agent has left may still be on its way to the next floor.
    plan.endAfter(0)
        .condition()
        .liftExits()
        .forEach(
            exit ->
                book.reserve(
                    agent, network.placeOf(exit.edge()), exit.departure(), exit.departure()));
    for (PlanStep step : plan.steps(0, plan.size())) {
      if (step.isMove()) {
        reserve(agent, step.before(), step.edge(), step.begin());
      }
    }
    book.reserveRest(agent, endVertex(agent), ends[agent].arrival());
    if (plan.isRetired() || !plan.halt().isEmpty()) {
      retire(agent, plan.leaveTime());
    } else {
      agentEndingAt[endVertex(agent)] = agent;
    }
  }

  private void forgetEnd(int agent, PlanEnd end) {
    if (agentEndingAt[end.vertex()] == agent) {
      agentEndingAt[end.vertex()] = -1;
    }
  }

  @Override
  public Network network() {
    return network;
  }

  @Override
  public TravelTimes travelTimes() {
    return travelTimes;
  }

  @Override
  public double start() {
    return start;
  }

  @Override
  public boolean isByPrecedence() {
    return byPrecedence;
  }

  @Override
  public int agentCount() {
    return ends.length;
  }

  @Override
  public int endVertex(int agent) {
    return ends[agent].vertex();
  }

  @Override
  public double endTime(int agent) {
    return Math.max(start, ends[agent].free());
  }

  @Override
  public MotionModel motion() {
    return conditions.motion();
  }

  @Override
  public MotionState state(int agent) {
    return states.at(agent, ends[agent]);
  }

  @Override
  public double heading(int agent) {
    return ends[agent].condition().heading();
  }

  @Override
  public double charge(int agent, double time) {
    return conditions.chargeAt(ends[agent], time);
  }

  @Override
  public double liftReadyAt(int agent, int cabin) {
    return motion().liftReadyAt(conditions.stateAt(ends[agent], endTime(agent)), cabin);
  }

  public ProposalStates states() {
    return states;
  }

  public Conditions conditions() {
    return conditions;
  }

  @Override
  public Reservations moves() {
    return book.moves();
  }

  @Override
  public Reservations rests() {
    return rests;
  }

  @Override
  public double nextSafeTime(int place, int agent, double time) {
    return book.nextSafeTime(place, agent, time);
  }

  @Override
  public double safeUntil(int place, int agent, double time) {
    return book.safeUntil(place, agent, time);
  }

  @Override
  public List<Integer> restingInWayOf(Route route) {
    List<Integer> agents = new ArrayList<>();
    for (int use = 0; use < route.useCount(); use++) {
      book.collectResting(route.agent(), route.place(use), route.until(use), agents);
    }
    return agents;
  }

  @Override
  public void move(int agent, int edge, double departure) {
    applyMove(agent, edge, departure);
    moveRest(agent, steps.get(steps.size() - 1).before(), ends[agent]);
  }

  /** Moves the agent's rest once for the whole route, instead of at every vertex on it. */
  @Override
  public void append(Route route) {
    PlanEnd before = ends[route.agent()];
    try {
      for (int move = 0; move < route.moveCount(); move++) {
        applyMove(route.agent(), route.edge(move), route.departure(move));
      }
    } finally {
      moveRest(route.agent(), before, ends[route.agent()]);
    }
    hold(route.agent(), route.endTime());
  }

  @Override
  public void hold(int agent, double until) {
    checkTurn(until);
    PlanEnd end = ends[agent];
    if (until > endTime(agent)) {
      take(states.hold(agent, end, until));
    }
  }

  @Override
  public int mark() {
    return steps.size();
  }

  @Override
  public void rollback(int mark) {
    checkTurn(0);
    if (mark < firstProposed || mark > steps.size()) {
      throw new IllegalArgumentException("mark " + mark + " is not from this proposal");
    }
    undoTo(mark);
  }

  public void beginCall(double now, double earliestDeparture) {
    book.advanceTo(now);
    start = earliestDeparture;
  }

  /** Opens the draft to moves that begin no job. */
  public void beginProposal() {
    beginProposal(agent -> List.of());
  }

  /**
   * Opens the draft to a planner.
   *
   * @param jobs by agent, the stops left of the task that it is planned for; empty if there is none
   */
  public void beginProposal(IntFunction<List<Stop>> jobs) {
    states.reset(jobs);
    firstProposed = steps.size();
    proposing = true;
  }

  /** Returns what the planner has appended so far. */
  public List<Extension> proposal() {
    return steps.subList(firstProposed, steps.size());
  }

  /** Describes a collision in the proposal, if there is one. */
  public Optional<Collision> findCollision() {
    moved.clear();
    for (int index = firstProposed; index < steps.size(); index++) {
      Extension step = steps.get(index);
      if (!step.isMove()) {
        continue;
      }
      int agent = step.agent();
      PlanEnd before = step.before();
      int other =
          book.collider(agent, network.placeOf(step.edge()), step.departure(), step.departure());
      // The rest that it leaves first was checked when it was planned, perhaps by another model.
      boolean isFirst = !moved.get(agent);
      moved.set(agent);
      if (!isFirst && other < 0) {
        other = book.collider(agent, before.vertex(), before.arrival(), step.departure());
      }
      if (isFirst && other < 0) {
        other =
            book.collider(agent, ends[agent].vertex(), ends[agent].arrival(), POSITIVE_INFINITY);
      }
      if (other >= 0) {
        return Optional.of(new Collision(step, other));
      }
    }
    return Optional.empty();
  }

  /** Closes the draft, keeping the proposal or not. */
  public void endProposal(boolean keep) {
    proposing = false;
    states.reset(agent -> List.of());
    if (!keep) {
      undoTo(firstProposed);
      return;
    }
    for (Extension step : proposal()) {
      forgetEnd(step.agent(), step.before());
    }
    for (Extension step : proposal()) {
      agentEndingAt[endVertex(step.agent())] = step.agent();
      latestEnd = Math.max(latestEnd, step.after().free());
    }
  }

  /** Returns when all accepted plans are over. */
  public double latestEnd() {
    return Math.max(start, latestEnd);
  }

  /** Returns the agent whose plan ends at the vertex, or -1. Not for use during a proposal. */
  public int agentEndingAt(int vertex) {
    return agentEndingAt[vertex];
  }

  /** Returns the other agents that are too near the vertex at any time after this one. */
  public List<Integer> agentsPassing(int vertex, int agent, double since) {
    List<Integer> agents = new ArrayList<>();
    for (int i = 0; i < moves().count(vertex); i++) {
      if (moves().agent(vertex, i) != agent
          && moves().until(vertex, i) > since + Conflicts.TOLERANCE) {
        agents.add(moves().agent(vertex, i));
      }
    }
    book.collectResting(agent, vertex, POSITIVE_INFINITY, agents);
    return agents;
  }

  /** Reserves the edge as if the agent could depart on it at any time in the span. */
  public void claim(int agent, int edge, double from, double until) {
    book.reserve(agent, network.placeOf(edge), from, until);
  }

  /** Returns whether the agent is retired or halted. */
  public boolean isOutOfService(int agent) {
    return ends[agent].free() == POSITIVE_INFINITY;
  }

  public boolean hasSteps() {
    return !steps.isEmpty();
  }

  /** Hands over what this call has appended. */
  public List<Extension> takeSteps() {
    List<Extension> taken = List.copyOf(steps);
    steps.clear();
    return taken;
  }

  private void applyMove(int agent, int edge, double departure) {
    checkTurn(departure);
    PlanEnd before = ends[agent];
    if (network.roadmap().source(edge) != before.vertex()) {
      throw new IllegalArgumentException(
          "edge " + edge + " does not leave the vertex where the plan of agent " + agent + " ends");
    }
    if (departure < endTime(agent)) {
      throw new IllegalArgumentException(
          "agent " + agent + " cannot depart at " + departure + ", before " + endTime(agent));
    }
    if (network.roadmap().isClosed(edge)) {
      throw new IllegalArgumentException("edge " + edge + " is closed");
    }
    take(states.move(agent, before, edge, departure, departure + network.duration(edge)));
    reserve(agent, before, edge, departure);
  }

  private void take(Extension step) {
    steps.add(step);
    ends[step.agent()] = step.after();
  }

  private void reserve(int agent, PlanEnd before, int edge, double departure) {
    // A stay of no length is covered by the moves on either side of it.
    if (departure > before.arrival()) {
      book.reserve(agent, before.vertex(), before.arrival(), departure);
    }
    book.reserve(agent, network.placeOf(edge), departure, departure);
  }

  private void unreserve(int agent, PlanEnd before, int edge, double departure) {
    if (departure > before.arrival()) {
      book.unreserve(agent, before.vertex(), before.arrival(), departure);
    }
    book.unreserve(agent, network.placeOf(edge), departure, departure);
  }

  private void undoTo(int mark) {
    while (steps.size() > mark) {
      int agent = steps.get(steps.size() - 1).agent();
      PlanEnd last = ends[agent];
      while (steps.size() > mark && steps.get(steps.size() - 1).agent() == agent) {
        undo(steps.remove(steps.size() - 1));
      }
      moveRest(agent, last, ends[agent]);
    }
  }

  private void undo(Extension step) {
    ends[step.agent()] = step.before();
    states.undo(step);
    if (step.isMove()) {
      unreserve(step.agent(), step.before(), step.edge(), step.departure());
    }
  }

  private void moveRest(int agent, PlanEnd from, PlanEnd to) {
    if (from.vertex() != to.vertex() || from.arrival() != to.arrival()) {
      book.removeRest(agent, from.vertex());
      book.reserveRest(agent, to.vertex(), to.arrival());
    }
  }

  private void checkTurn(double time) {
    if (!proposing) {
      throw new IllegalStateException("the draft is used outside the call it was passed to");
    }
    if (!(time <= TimeLimits.LATEST_PLAN)) {
      throw new TimeLimitExceeded(time);
    }
  }

  /** The step, or the stay before it or the rest after it, hits the other agent. */
  public record Collision(Extension step, int other) {}
}
