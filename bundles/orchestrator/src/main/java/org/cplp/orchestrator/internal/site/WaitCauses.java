package org.cplp.orchestrator.internal.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.Outlook;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/** Traces the waits of robots and tasks to their causes, once it is known what each robot does. */
final class WaitCauses {
  /** Of the tasks that any robot may take, only so many of the oldest are looked into. */
  private static final int MAX_UNASSIGNED = 200;

  private record Cause(String words, int waitsOn) {}

  private final SiteState state;
  private final List<Outlook.Activity> robots;
  private final double now;
  private @Nullable HoldUpSearch search;

  WaitCauses(SiteState state, List<Outlook.Activity> robots, double now) {
    this.state = state;
    this.robots = robots;
    this.now = now;
  }

  /** Returns the outlook of a site that is planning. */
  Outlook explain(Map<Integer, Outlook.Forecast> forecasts, List<TaskEntry> waiting) {
    List<Outlook.Activity> explained = new ArrayList<>();
    List<Integer> free = new ArrayList<>();
    Map<Integer, String> waits = new HashMap<>();
    for (int agent = 0; agent < robots.size(); agent++) {
      Outlook.Activity robot = robots.get(agent);
      TaskEntry task = state.tasks().get(robot.task());
      Optional<Cause> cause = Optional.empty();
      if (robot.state() == Outlook.State.WAITING) {
        cause = Optional.of(causeOf(agent, robot, task));
        explained.add(
            new Outlook.Activity(
                robot.state(),
                robot.vertex(),
                robot.task(),
                cause.get().words,
                cause.get().waitsOn,
                robot.nextVertex(),
                robot.charge()));
      } else {
        explained.add(robot);
        if (robot.state() == Outlook.State.CHARGING && task != null && isUnplanned(agent, task)) {
          cause = holdUp(agent, task);
        }
      }
      // The reason of a blocked task needs no repeating.
      cause
          .filter(own -> task != null && !(task.isBlocked() && own.words.equals(robot.cause())))
          .ifPresent(own -> waits.put(robot.task(), own.words));
      if (!forecasts.containsKey(robot.task()) && isStanding(agent)) {
        free.add(agent);
      }
    }
    waiting.stream()
        .filter(task -> task.boundAgent() < 0 && !forecasts.containsKey(task.number()))
        .limit(free.isEmpty() ? 0 : MAX_UNASSIGNED)
        .forEach(
            task ->
                nearest(free, task).stream()
                    .mapToObj(agent -> holdUp(agent, task))
                    .flatMap(Optional::stream)
                    .forEach(cause -> waits.put(task.number(), cause.words)));
    waiting.stream()
        .filter(task -> !task.waitCause().isEmpty())
        .forEach(task -> waits.putIfAbsent(task.number(), task.waitCause()));
    return new Outlook(now, explained, forecasts, "", waits);
  }

  private Cause causeOf(int agent, Outlook.Activity robot, @Nullable TaskEntry task) {
    int other = robot.waitsOn();
    if (other >= 0) {
      return new Cause(robot.cause() + doing(other).map(what -> ": " + what).orElse(""), other);
    }
    Cause plain = new Cause(robot.cause(), -1);
    return task != null && isUnplanned(agent, task) ? holdUp(agent, task).orElse(plain) : plain;
  }

  private boolean isUnplanned(int agent, TaskEntry task) {
    return task.needsPlanning() && isStanding(agent);
  }

  /** Returns whether it is in service, and has no move ahead and no stop under way. */
  private boolean isStanding(int agent) {
    AgentPlan plan = state.plans().of(agent);
    return plan.halt().isEmpty()
        && !plan.isRetired()
        && (plan.size() == 0
            || (plan.keepsTime() && plan.step(plan.size() - 1).step().end() <= now));
  }

  /** A robot on the stop's own floor counts as nearer than any other. */
  private OptionalInt nearest(List<Integer> agents, TaskEntry task) {
    Roadmap roadmap = state.roadmap();
    int stop = task.nextVertex();
    List<String> types = task.task().types();
    return agents.stream()
        .filter(agent -> types.isEmpty() || types.contains(state.agents().get(agent).type()))
        .min(
            Comparator.<Integer, Boolean>comparing(
                    agent ->
                        roadmap.facilities().floor(robots.get(agent).vertex())
                            != roadmap.facilities().floor(stop))
                .thenComparingDouble(agent -> roadmap.distance(robots.get(agent).vertex(), stop)))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  /** A wait that will pass is not why a task is blocked. */
  private Optional<Cause> holdUp(int agent, TaskEntry task) {
    if (search == null) {
      search = new HoldUpSearch(state, now);
    }
    return search
        .find(agent, task.stopsLeft())
        .filter(
            found ->
                !(task.isBlocked()
                    && found instanceof HoldUpSearch.ByRobot robot
                    && robot.stand().until() < Double.POSITIVE_INFINITY))
        .map(found -> describe(found, task))
        .or(
            () ->
                Optional.of(task.waitCause())
                    .filter(words -> !words.isEmpty())
                    .map(words -> new Cause(words, -1)));
  }

  private Cause describe(HoldUpSearch.HoldUp holdUp, TaskEntry task) {
    if (holdUp instanceof HoldUpSearch.ByRobot robot) {
      String what =
          task.waitCause().isEmpty()
              ? "for the way to \"" + robot.stop().placeName(state.roadmap()) + '"'
              : task.waitCause();
      return new Cause(what + ": " + describe(robot.stand()), robot.stand().agent());
    }
    int edge = ((HoldUpSearch.ByLane) holdUp).edge();
    String lane =
        "for the lane from "
            + state.names().vertex(state.roadmap().source(edge))
            + " to "
            + state.names().vertex(state.roadmap().target(edge));
    return new Cause(
        state.map().closedEdges().contains(edge % state.map().site().roadmap().edgeCount())
            ? lane + " to be reopened"
            : lane + "; these have stopped: " + String.join(", ", state.map().stoppedRobots()),
        -1);
  }

  private String describe(LongStands.Stand stand) {
    String who = state.names().agent(stand.agent());
    String where = state.names().vertex(stand.vertex());
    if (stand.until() == Double.POSITIVE_INFINITY) {
      return who + " has stopped at " + where + ": " + state.plans().of(stand.agent()).halt();
    }
    Outlook.Activity robot = robots.get(stand.agent());
    boolean isThere =
        robot.vertex() == state.roadmap().siteVertex(stand.vertex())
            && robot.state() != Outlook.State.DRIVING;
    return isThere
        ? doing(stand.agent()).orElse(who + " stands at " + where)
            + " for another "
            + Math.round(stand.until() - now)
            + " s"
        : who + " is due at " + where + " for " + Math.round(stand.until() - stand.from()) + " s";
  }

  /** Says what the robot does, unless it only drives, turns or waits in its turn. */
  private Optional<String> doing(int agent) {
    Outlook.Activity robot = robots.get(agent);
    String who = state.names().agent(agent);
    String where = state.names().vertex(robot.vertex());
    Facilities facilities = state.roadmap().facilities();
    int lift = facilities.liftAt(robot.vertex());
    return switch (robot.state()) {
      case HALTED -> Optional.of(who + " has stopped at " + where + ": " + robot.cause());
      case SERVING -> Optional.of(who + " is serving a stop at " + where);
      case CHARGING -> Optional.of(who + " is charging at " + where);
      default ->
          lift < 0
              ? Optional.empty()
              : Optional.of(who + " is in the lift \"" + facilities.lifts().get(lift).id() + '"');
    };
  }
}
