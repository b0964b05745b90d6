package org.cplp.orchestrator.internal.execution;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Conflicts;
import org.cplp.orchestrator.internal.plans.CommittedPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/** Turns what a call has committed into steps for the robots. */
public final class StepBuilder {
  private StepBuilder() {}

  /** Returns each agent's new moves, with the stops of jobs at their places among them. */
  public static Map<Integer, List<Step>> of(
      List<Extension> extensions, List<TaskTable.Booking> bookings, CommittedPlans plans) {
    Map<Integer, Deque<Step>> stops = new LinkedHashMap<>();
    bookings.forEach(
        booking ->
            stops
                .computeIfAbsent(booking.agent(), agent -> new ArrayDeque<>())
                .add(serving(booking, plans)));
    Map<Integer, List<Step>> steps = new LinkedHashMap<>();
    for (Extension move : extensions) {
      if (move.isMove()) {
        List<Step> own = steps.computeIfAbsent(move.agent(), agent -> new ArrayList<>());
        Deque<Step> ahead = stops.get(move.agent());
        while (ahead != null && !ahead.isEmpty() && precedes(ahead.getFirst(), move)) {
          own.add(ahead.removeFirst());
        }
        own.add(
            Step.move(
                move.before().vertex(),
                move.after().vertex(),
                move.departure(),
                move.after().arrival()));
      }
    }
    stops.forEach(
        (agent, last) -> steps.computeIfAbsent(agent, absent -> new ArrayList<>()).addAll(last));
    return steps;
  }

  /** Adds the waits that planners have put at the ends of plans. */
  public static void holds(List<Extension> extensions, CommittedPlans plans) {
    for (Extension hold : extensions) {
      if (!hold.isMove()) {
        plans.of(hold.agent()).hold(hold.after().free());
      }
    }
  }

  private static boolean precedes(Step stop, Extension move) {
    return stop.target() == move.before().vertex()
        && stop.end() <= move.departure() + Conflicts.TOLERANCE;
  }

  private static Step serving(TaskTable.Booking booking, CommittedPlans plans) {
    List<Stop> stops = booking.entry().stops();
    Stop stop = stops.get(booking.stop());
    Step.Kind kind = Step.Kind.WAIT;
    if (stop.action().isPresent()) {
      kind =
          Map.of("pick", Step.Kind.PICK, "drop", Step.Kind.DROP)
              .getOrDefault(stop.action().get().type(), Step.Kind.ACTION);
    } else if (stops.size() > 1 && booking.stop() == 0) {
      kind = Step.Kind.PICK;
    } else if (stops.size() > 1 && booking.stop() == stops.size() - 1) {
      kind = Step.Kind.DROP;
    }
    int vertex = plans.vertexFor(booking.agent(), stop.vertex());
    return new Step(
        kind,
        vertex,
        vertex,
        booking.time(),
        booking.time() + stop.dwell(),
        booking.entry().number(),
        booking.stop());
  }
}
