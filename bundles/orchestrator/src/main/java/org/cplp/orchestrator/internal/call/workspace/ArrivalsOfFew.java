package org.cplp.orchestrator.internal.call.workspace;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.TimeField;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** Orders a few free agents by bounds, and works out an exact time only for the next in line. */
final class ArrivalsOfFew implements Arrivals {
  private final DraftPlans draft;
  private final TimeField field;
  private final MinHeap byBound = new MinHeap();
  private double time = Double.NaN;

  ArrivalsOfFew(DraftPlans draft, TaskEntry entry, IntStream agents) {
    this.draft = draft;
    field = draft.travelTimes().to(entry.nextVertex());
    agents.forEach(
        agent ->
            byBound.add(draft.endTime(agent) + field.lowerBound(draft.endVertex(agent)), agent));
  }

  @Override
  public int next(double latest) {
    while (byBound.minKey() <= latest && byBound.minKey() < POSITIVE_INFINITY) {
      double bound = byBound.minKey();
      int agent = byBound.poll();
      double exact = draft.endTime(agent) + field.time(draft.endVertex(agent));
      if (exact <= bound) {
        time = exact;
        return agent;
      }
      byBound.add(exact, agent);
    }
    return -1;
  }

  @Override
  public double time() {
    return time;
  }
}
