package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.IntPredicate;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.TimeField;

/** Searches backward from a task's next stop, only as far as the agents asked for. */
final class ArrivalOrder implements Arrivals {
  private final Schedule schedule;
  private final TimeField field;
  private final IntPredicate eligible;
  private final MinHeap found = new MinHeap();
  private int unfound;
  private int rank;
  private double time = Double.NaN;

  /**
   * @param population how many agents are eligible at most; the search stops when it has them all
   */
  ArrivalOrder(Schedule schedule, TaskEntry entry, IntPredicate eligible, int population) {
    this.schedule = schedule;
    this.eligible = eligible;
    field = schedule.travelTimes().to(entry.nextVertex());
    int bound = entry.boundAgent();
    unfound = bound < 0 ? population : 0;
    if (bound >= 0 && eligible.test(bound)) {
      add(bound, field.time(schedule.endVertex(bound)));
    }
  }

  @Override
  public int next(double latest) {
    while (unfound > 0) {
      int vertex = field.nearest(rank);
      if (vertex < 0) {
        break;
      }
      double travel = field.time(vertex);
      if (schedule.start() + travel > Math.min(latest, found.minKey())) {
        break;
      }
      rank++;
      int agent = schedule.agentEndingAt(vertex);
      if (agent >= 0 && eligible.test(agent)) {
        unfound--;
        add(agent, travel);
      }
    }
    if (found.isEmpty() || found.minKey() > latest) {
      return -1;
    }
    time = found.minKey();
    return found.poll();
  }

  @Override
  public double time() {
    return time;
  }

  private void add(int agent, double travel) {
    if (travel < POSITIVE_INFINITY) {
      found.add(schedule.endTime(agent) + travel, agent);
    }
  }
}
