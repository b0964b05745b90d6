package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.TimeField;

/** Orders a few free agents by bounds, and works out an exact time only for the next in line. */
final class ArrivalsOfFew implements Arrivals {
  private final Schedule schedule;
  private final TimeField field;
  private final MinHeap byBound = new MinHeap();
  private double time = Double.NaN;

  ArrivalsOfFew(Schedule schedule, TaskEntry entry, IntStream agents) {
    this.schedule = schedule;
    field = schedule.travelTimes().to(entry.nextVertex());
    agents.forEach(
        agent ->
            byBound.add(
                schedule.endTime(agent) + field.lowerBound(schedule.endVertex(agent)), agent));
  }

  @Override
  public int next(double latest) {
    while (byBound.minKey() <= latest && byBound.minKey() < POSITIVE_INFINITY) {
      double bound = byBound.minKey();
      int agent = byBound.poll();
      double exact = schedule.endTime(agent) + field.time(schedule.endVertex(agent));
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
