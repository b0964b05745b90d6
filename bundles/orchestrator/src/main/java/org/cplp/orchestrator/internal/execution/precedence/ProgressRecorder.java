package org.cplp.orchestrator.internal.execution.precedence;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Waypoint;
import org.cplp.orchestrator.internal.execution.revision.DelayMonitor;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** Books what robots have really done: the waypoints that they drove, and the stops they served. */
record ProgressRecorder(SiteState state, DelayMonitor delays) {
  /** A shorter wait is the rounding of a departure at once. */
  private static final double SHORTEST_WAIT = 1e-9;

  void book(int agent, Step step, RobotProgress progress, double now) {
    // Only the end of a step is reported, so the time lost is put before its beginning.
    double begin = Math.max(progress.finished, now - step.duration());
    if (step.isMove()) {
      if (!progress.followed) {
        record(agent, step, begin, Math.max(now, begin), progress);
      }
      List.copyOf(state.tasks().visitsAt(step.target()))
          .forEach(visit -> completeVisit(visit, agent, now));
      return;
    }
    if (!step.isStop()) {
      return;
    }
    TaskEntry entry = requireNonNull(state.tasks().get(step.task()));
    state.tasks().retime(entry, step.stop(), begin);
    if (step.stop() == entry.stops().size() - 1) {
      state.tasks().complete(entry);
    }
    delays.stopServed();
  }

  /**
   * Books the whole move that a robot is on. Without it, the history would have the robot stand
   * where the one behind it is about to drive.
   */
  void bookAhead(int agent, Step move, RobotProgress progress) {
    if (!progress.followed) {
      progress.followed = true;
      record(agent, move, progress.departure(), progress.departure() + move.duration(), progress);
    }
  }

  private void record(int agent, Step move, double begin, double end, RobotProgress progress) {
    Waypoint arrival = new Waypoint(state.roadmap().siteVertex(move.target()), end);
    extend(
        agent,
        begin > progress.arrived + SHORTEST_WAIT
            ? List.of(new Waypoint(state.roadmap().siteVertex(move.source()), begin), arrival)
            : List.of(arrival));
    progress.arrived = end;
  }

  /** Books that the robot was carried to the vertex. */
  void jump(int agent, int vertex, RobotProgress progress, double now) {
    progress.arrived = Math.max(now, progress.arrived);
    progress.finished = progress.arrived;
    extend(agent, List.of(new Waypoint(state.roadmap().siteVertex(vertex), progress.arrived)));
  }

  /** Completes the visits where the robot stands, and books those that its steps will pass. */
  void serveVisits(
      int agent, Itinerary itinerary, IntFunction<Collection<TaskEntry>> visitsAt, double now) {
    if (!itinerary.halt().isEmpty()) {
      return;
    }
    if (itinerary.base().isEmpty() || !itinerary.base().get(0).isMove()) {
      List.copyOf(visitsAt.apply(itinerary.origin()))
          .forEach(visit -> completeVisit(visit, agent, now));
    }
    for (List<Step> steps : List.of(itinerary.base(), itinerary.horizon())) {
      for (Step step : steps) {
        if (step.isMove()) {
          visitsAt
              .apply(step.target())
              .forEach(
                  visit -> state.tasks().serveIfSooner(visit, agent, Math.max(now, step.end())));
        }
      }
    }
  }

  private void completeVisit(TaskEntry visit, int agent, double now) {

    state.tasks().serve(visit, agent, List.of(now));
    state.tasks().complete(visit);
    delays.stopServed();
  }

  private void extend(int agent, List<Waypoint> waypoints) {
    state.events().post(listener -> listener.planExtended(agent, waypoints));
  }
}
