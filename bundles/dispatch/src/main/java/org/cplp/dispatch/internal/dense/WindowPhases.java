package org.cplp.dispatch.internal.dense;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.window.FleetWindow;

/** The phases for dense traffic, in which the whole fleet is planned a few moves at a time. */
public final class WindowPhases {
  // The improver's search steps in one simulated call, unless the user has set a budget. More gain
  // about 2%.
  private static final int IMPROVEMENT_STEPS = 14_000;
  private static final int STEPS_WITH_TURNING = 48_000;

  // Those steps do for this many agents under way, and each further one adds some.
  private static final int AGENTS_COVERED = 2000;
  private static final int STEPS_PER_FURTHER_AGENT = 50;

  /** A live call asks the improver up to this many times. */
  private static final int MAX_LIVE_TURNS = 10;

  // After as many typical moves without headway as robots are under way, a task goes to the
  // clearing planner: the
  // fuller the floor, the longer a fair wait and the dearer that planner. These are the bounds.
  private static final int LEAST_STALL = 30;
  private static final int MOST_STALL = 300;
  private static final double STALL_SECONDS = 400;

  /** After this many typical moves without headway, an agent is held up. */
  private static final int HELD_UP = 3;

  /**
   * The seconds that must be left before the latest time that can be planned for. A window is
   * checked as a whole, so a task that might overrun is left to the planners that take one at a
   * time.
   */
  private static final double TIME_FOR_DRIVING = 1e9;

  private final Round round;
  private final Traffic traffic;
  private final Map<WaitingTask, Integer> agentOfTask = new LinkedHashMap<>();
  private final Map<Integer, WaitingTask> taskOfAgent = new HashMap<>();
  private FleetWindow window;
  private double nextStep = Double.NEGATIVE_INFINITY;

  WindowPhases(Round round) {
    this.round = round;
    traffic = round.traffic();
    window = newWindow();
  }

  /** A lift must be booked, and a battery budgeted, further ahead than a window reaches. */
  static boolean suit(Network network) {
    return network.roadmap().facilities().lifts().isEmpty()
        && network.fleet().types().values().stream().allMatch(type -> type.battery().isEmpty())
        && !hasOverlappingVertices(network)
        && IntStream.range(0, network.roadmap().edgeCount())
            .allMatch(edge -> network.duration(edge) < TIME_FOR_DRIVING);
  }

  /**
   * A tail displaces one robot only. Where robots on neighbouring vertices mostly overlap, or are
   * within the margin, a move runs into several, and whole tasks do better.
   */
  private static boolean hasOverlappingVertices(Network network) {
    Roadmap roadmap = network.roadmap();
    Conflicts conflicts = network.conflicts();
    int balance = 0;
    for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
      boolean overlaps = false;
      for (int i = 0; i < conflicts.count(vertex) && !overlaps; i++) {
        int other = overlappingVertex(network, vertex, i);
        overlaps =
            other != vertex
                && !roadmap.isBend(other)
                && roadmap.layerOf(other) == roadmap.layerOf(vertex);
      }
      balance += roadmap.isBend(vertex) ? 0 : overlaps ? 1 : -1;
    }
    return balance > 0;
  }

  /**
   * Returns the vertex that this conflict of a vertex shows to be too near, or else that vertex
   * itself. Two that are within the margin do not conflict, but the arrival at either does.
   */
  private static int overlappingVertex(Network network, int vertex, int index) {
    Roadmap roadmap = network.roadmap();
    int place = network.conflicts().other(vertex, index);
    int edge = place - roadmap.vertexCount();
    if (edge < 0) {
      return place;
    }
    boolean isNearAtTheEnd =
        roadmap.source(edge) != vertex
            && network.conflicts().from(vertex, index) <= -network.duration(edge);
    return isNearAtTheEnd ? roadmap.target(edge) : vertex;
  }

  /**
   * A dwell on a pass-through vertex would turn into a forbidden wait if its task were cancelled.
   */
  static boolean suit(Assignment pair, Traffic traffic) {
    Facilities facilities = traffic.network().roadmap().facilities();
    List<Stop> stops = pair.task().stopsLeft();
    return traffic.endTime(pair.agent()) + TimeLimits.dwell(stops) + TIME_FOR_DRIVING
            <= TimeLimits.LATEST_PLAN
        && (!facilities.hasPassThrough()
            || stops.stream()
                .noneMatch(stop -> stop.dwell() > 0 && facilities.isPassThrough(stop.vertex())));
  }

  /** Sends the agent to the task's next stop. Any task that it was on its way to is returned. */
  Optional<WaitingTask> send(Assignment pair) {
    Optional<WaitingTask> replaced = Optional.ofNullable(taskOfAgent.get(pair.agent()));
    replaced.ifPresent(agentOfTask::remove);
    agentOfTask.put(pair.task(), pair.agent());
    taskOfAgent.put(pair.agent(), pair.task());
    round.setUnderWay(pair.agent(), pair.task());
    window.setStop(pair.agent(), nextStop(pair.agent(), pair.task()));
    return replaced;
  }

  /** Takes note of a change to the task, and returns whether an agent is still on its way to it. */
  public boolean follow(WaitingTask task) {
    Integer agent = agentOfTask.get(task);
    if (agent != null && task.isWaiting() && round.hasRoute(task) && round.canServe(agent, task)) {
      window.setStop(agent, nextStop(agent, task));
      return true;
    }
    drop(task);
    return false;
  }

  void drop(WaitingTask task) {
    Integer agent = agentOfTask.remove(task);
    if (agent != null) {
      taskOfAgent.remove(agent);
      round.clearUnderWay(agent);
      window.setStop(agent, null);
    }
  }

  List<WaitingTask> tasks() {
    return List.copyOf(agentOfTask.keySet());
  }

  int count() {
    return agentOfTask.size();
  }

  /** Returns the tasks that must be looked at again, because a lane has been closed or opened. */
  @SuppressWarnings("ReferenceEquality")
  public List<WaitingTask> floorChanged() {
    if (window.network() == traffic.network()) {
      return tasks().stream()
          .filter(
              task ->
                  !task.isWaiting() || !round.canServe(requireNonNull(agentOfTask.get(task)), task))
          .toList();
    }
    window = newWindow();
    return tasks();
  }

  public boolean isDue() {
    return traffic.start() + margin() >= nextStep - Conflicts.TOLERANCE;
  }

  /** On a running clock a call comes a little late, so it is asked for early. */
  public double nextPlanningTime() {
    return nextStep - margin();
  }

  /** Moves the window on, and extends every agent's tail to its new end. */
  public void extendTails() {
    double time = Math.max(nextStep, traffic.start());
    nextStep = time + window.stepSeconds();
    window.advance(time, traffic, round::committedSteps);
    window.extend();
  }

  /** A simulated call has a fixed number of steps. A live one works until half its time is gone. */
  public void improveTails() {
    OptionalDouble left = round.secondsLeft();
    int usual =
        (window.hasTurns() ? STEPS_WITH_TURNING : IMPROVEMENT_STEPS)
            + STEPS_PER_FURTHER_AGENT * Math.max(0, count() - AGENTS_COVERED);
    int steps = round.budget().orElse(usual);
    if (left.isEmpty()) {
      round.improve(window.window(), new Budget(steps));
      return;
    }
    for (int turn = 0;
        turn < MAX_LIVE_TURNS && round.secondsLeft().orElse(0) > left.getAsDouble() / 2;
        turn++) {
      round.improve(window.window(), new Budget(steps));
    }
  }

  public void commitFirstMoves() {
    FleetWindow.Commitment due = window.takeDue(traffic);
    Map<Integer, WaitingTask> served = new LinkedHashMap<>();
    due.serving().forEach(agent -> served.put(agent, requireNonNull(taskOfAgent.get(agent))));
    round.extend(due.routes(), served);
    window.noteEnds(traffic);
  }

  /** Returns the pairs that windows have failed, because their agents have long made no headway. */
  List<Assignment> stalled() {
    return stalledFor(
        (int)
            Math.min(
                Math.max(LEAST_STALL, count()),
                Math.min(MOST_STALL, STALL_SECONDS / window.moveSeconds())));
  }

  List<Assignment> heldUp() {
    return stalledFor(HELD_UP);
  }

  private List<Assignment> stalledFor(int moves) {
    return agentOfTask.entrySet().stream()
        .filter(pair -> window.stalledFor(pair.getValue()) > moves * window.moveSeconds())
        .map(pair -> new Assignment(pair.getKey(), pair.getValue()))
        .toList();
  }

  private Stop nextStop(int agent, WaitingTask task) {
    return traffic.stopsFor(agent, task.stopsLeft().subList(0, 1)).get(0);
  }

  private double margin() {
    return round.secondsLeft().isPresent() ? window.moveSeconds() / 4 : 0;
  }

  private FleetWindow newWindow() {
    return new FleetWindow(traffic.network(), round::edgeCosts, round.random());
  }
}
