package org.cplp.dispatch.internal.dense;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.dispatch.Windows;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.mission.Leg;
import org.cplp.dispatch.internal.mission.Missions;
import org.cplp.dispatch.internal.queue.Assignment;

/** The phases for dense traffic, in which the whole fleet is planned a few moves at a time. */
public final class WindowPhases {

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

  /** By agent, where it should wait before it goes on to its task's next stop. */
  private final Map<Integer, Integer> waitingPlaces = new HashMap<>();

  private final Optional<Missions> missions;

  /** The agents that must charge or take a lift before they go on. */
  private final BitSet onLeg = new BitSet();

  private final Windows windows;
  private Network network;
  private double nextStep = Double.NEGATIVE_INFINITY;

  WindowPhases(Round round) {
    this.round = round;
    traffic = round.traffic();
    windows = round.windows();
    missions = Missions.of(round);
    network = traffic.network();
  }

  static List<String> whyUnfit(Network network) {
    List<String> reasons = new ArrayList<>();
    if (IntStream.range(0, network.roadmap().edgeCount())
        .anyMatch(edge -> network.duration(edge) >= TIME_FOR_DRIVING)) {
      reasons.add("an edge takes 10^9 s or more");
    }
    return reasons;
  }

  /**
   * A dwell on a pass-through vertex would turn into a forbidden wait if its task were cancelled.
   */
  static boolean suit(Assignment pair, Traffic traffic) {
    MotionModel motion = traffic.motion();
    List<Stop> stops = pair.task().stopsLeft();
    return traffic.endTime(pair.agent()) + TimeLimits.dwell(stops) + TIME_FOR_DRIVING
            <= TimeLimits.LATEST_PLAN
        && (!motion.hasRules()
            || stops.stream()
                .noneMatch(
                    stop ->
                        stop.dwell() > 0
                            && !motion.mayRestAt(traffic.vertexFor(pair.agent(), stop.vertex()))));
  }

  /** Sends the agent to the task's next stop. Any task that it was on its way to is returned. */
  Optional<WaitingTask> send(Assignment pair) {
    Optional<WaitingTask> replaced = Optional.ofNullable(taskOfAgent.get(pair.agent()));
    replaced.ifPresent(agentOfTask::remove);
    agentOfTask.put(pair.task(), pair.agent());
    taskOfAgent.put(pair.agent(), pair.task());
    waitingPlaces.remove(pair.agent());
    windows.setGoal(pair.agent(), pair.task());
    return replaced;
  }

  /**
   * Has an agent that is under way go to this vertex, and wait until {@link #goOn}. It makes way
   * for others meanwhile. Calling this again brings it back.
   */
  void waitAt(int agent, int vertex) {
    waitingPlaces.put(agent, vertex);
    if (!onLeg.get(agent)) {
      windows.setDetour(agent, new Stop(vertex, 0));
    }
  }

  /** Sends an agent that was told to wait on to its task's next stop. */
  void goOn(int agent) {
    if (waitingPlaces.remove(agent) != null) {
      follow(requireNonNull(taskOfAgent.get(agent)));
    }
  }

  /** Takes note of a change to the task, and returns whether an agent is still on its way to it. */
  public boolean follow(WaitingTask task) {
    Integer agent = agentOfTask.get(task);
    if (agent != null && task.isWaiting() && round.hasRoute(task) && round.canServe(agent, task)) {
      if (!waitingPlaces.containsKey(agent) && !onLeg.get(agent)) {
        windows.setGoal(agent, task);
      }
      return true;
    }
    drop(task);
    return false;
  }

  void drop(WaitingTask task) {
    Integer agent = agentOfTask.remove(task);
    if (agent != null) {
      taskOfAgent.remove(agent);
      waitingPlaces.remove(agent);
      windows.clearGoal(agent);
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
    if (network == traffic.network()) {
      return tasks().stream()
          .filter(
              task ->
                  !task.isWaiting() || !round.canServe(requireNonNull(agentOfTask.get(task)), task))
          .toList();
    }
    network = traffic.network();
    return tasks();
  }

  public boolean isDue() {
    return traffic.start() + margin() >= nextStep - Conflicts.TOLERANCE;
  }

  /** On a running clock a call comes a little late, so it is asked for early. */
  public double nextPlanningTime() {
    return nextStep - margin();
  }

  /** Has the window planner move the fleet on. */
  public void planNextWindow() {
    missions.ifPresent(this::steer);
    nextStep = windows.plan(Math.max(nextStep, traffic.start()));
  }

  /** Puts the legs to chargers and through lifts in front of the agents' goals. */
  private void steer(Missions legs) {
    legs.beginWindow();
    for (int agent = 0; agent < traffic.agentCount(); agent++) {
      WaitingTask task = taskOfAgent.get(agent);
      Integer place = waitingPlaces.get(agent);
      Optional<Leg> leg = legs.legOf(agent, task, place);
      Optional<Stop> stop = leg.flatMap(Leg::stop);
      if (stop.isPresent()) {
        windows.setDetour(agent, stop.get());
      } else if (leg.isPresent() || onLeg.get(agent)) {
        windows.suspendGoal(agent);
      }
      if (leg.isEmpty() && onLeg.get(agent) && task != null) {
        if (place == null) {
          windows.setGoal(agent, task);
        } else {
          windows.setDetour(agent, new Stop(place, 0));
        }
      }
      onLeg.set(agent, leg.isPresent());
    }
  }

  /** Returns the pairs that windows have failed, because their agents have long made no headway. */
  List<Assignment> stalled() {
    return stalledFor(
        (int)
            Math.min(
                Math.max(LEAST_STALL, count()),
                Math.min(MOST_STALL, STALL_SECONDS / windows.moveSeconds())));
  }

  List<Assignment> heldUp() {
    return stalledFor(HELD_UP);
  }

  private List<Assignment> stalledFor(int moves) {
    return agentOfTask.entrySet().stream()
        .filter(pair -> windows.stalledFor(pair.getValue()) > moves * windows.moveSeconds())
        .map(pair -> new Assignment(pair.getKey(), pair.getValue()))
        .toList();
  }

  private double margin() {
    return round.secondsLeft().isPresent() ? windows.moveSeconds() / 4 : 0;
  }
}
