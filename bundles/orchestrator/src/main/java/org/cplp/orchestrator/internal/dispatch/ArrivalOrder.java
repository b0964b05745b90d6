package org.cplp.orchestrator.internal.dispatch;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.IntPredicate;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.TimeField;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** Searches backward from a task's next stop, only as far as the agents asked for. */
final class ArrivalOrder implements Arrivals {
  private final DraftPlans draft;
  private final TimeField field;
  private final IntPredicate eligible;
  private final MinHeap found = new MinHeap();
  private int unfound;
  private int rank;
  private double time = Double.NaN;

  /**
   * @param population how many agents are eligible at most; the search stops when it has them all
   */
  ArrivalOrder(DraftPlans draft, TaskEntry entry, IntPredicate eligible, int population) {
    this.draft = draft;
    this.eligible = eligible;
    field = draft.travelTimes().to(entry.nextVertex());
    int bound = entry.boundAgent();
    unfound = bound < 0 ? population : 0;
    if (bound >= 0 && eligible.test(bound)) {
      add(bound, field.time(draft.endVertex(bound)));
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
      if (draft.start() + travel > Math.min(latest, found.minKey())) {
        break;
      }
      rank++;
      int agent = draft.agentEndingAt(vertex);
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
      found.add(draft.endTime(agent) + travel, agent);
    }
  }
}
