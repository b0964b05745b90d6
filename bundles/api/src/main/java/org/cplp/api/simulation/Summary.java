package org.cplp.api.simulation;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.dispatch.PlanningMethod;

/**
 * The figures of a run, in seconds unless the name says otherwise. One with nothing to measure is
 * NaN.
 *
 * @param makespan when the last task was completed
 * @param throughput tasks completed per second, from the first release to the makespan
 * @param completionRatio tasks completed over tasks released, in the second half of the time up to
 *     the last release
 * @param serviceMean from a task's release to its completion
 * @param travel metres driven by all agents
 * @param planningSeconds wall time in all planner calls
 * @param overruns calls that took longer than the lookahead
 * @param radius of the robots, in metres
 * @param speed of the robots, in metres per second
 * @param setAside the plug-ins that failed, so that a built-in took over; each with the cause
 * @param methods how the site planned, in the order of first use
 */
public record Summary(
    int agents,
    int tasks,
    int completed,
    int blocked,
    int missedDeadlines,
    double makespan,
    double throughput,
    double completionRatio,
    double serviceMean,
    double serviceP99,
    double serviceMax,
    double travel,
    double lookahead,
    double precomputeSeconds,
    double planningSeconds,
    long calls,
    double callMeanMs,
    double callMaxMs,
    long overruns,
    double radius,
    double speed,
    List<String> setAside,
    List<MethodUse> methods) {
  /** A method, and for how many seconds of the run it was in use. */
  public record MethodUse(PlanningMethod method, double seconds) {}

  public Summary {
    setAside = List.copyOf(setAside);
    methods = List.copyOf(methods);
  }

  /** Creates a summary that names no method. */
  public Summary(
      int agents,
      int tasks,
      int completed,
      int blocked,
      int missedDeadlines,
      double makespan,
      double throughput,
      double completionRatio,
      double serviceMean,
      double serviceP99,
      double serviceMax,
      double travel,
      double lookahead,
      double precomputeSeconds,
      double planningSeconds,
      long calls,
      double callMeanMs,
      double callMaxMs,
      long overruns,
      double radius,
      double speed,
      List<String> setAside) {
    this(
        agents,
        tasks,
        completed,
        blocked,
        missedDeadlines,
        makespan,
        throughput,
        completionRatio,
        serviceMean,
        serviceP99,
        serviceMax,
        travel,
        lookahead,
        precomputeSeconds,
        planningSeconds,
        calls,
        callMeanMs,
        callMaxMs,
        overruns,
        radius,
        speed,
        setAside,
        List.of());
  }

  /** Creates a summary that says nothing of the fleet or of plug-ins. */
  public Summary(
      int agents,
      int tasks,
      int completed,
      int blocked,
      int missedDeadlines,
      double makespan,
      double throughput,
      double completionRatio,
      double serviceMean,
      double serviceP99,
      double serviceMax,
      double travel,
      double lookahead,
      double precomputeSeconds,
      double planningSeconds,
      long calls,
      double callMeanMs,
      double callMaxMs,
      long overruns) {
    this(
        agents,
        tasks,
        completed,
        blocked,
        missedDeadlines,
        makespan,
        throughput,
        completionRatio,
        serviceMean,
        serviceP99,
        serviceMax,
        travel,
        lookahead,
        precomputeSeconds,
        planningSeconds,
        calls,
        callMeanMs,
        callMaxMs,
        overruns,
        Double.NaN,
        Double.NaN,
        List.of());
  }

  /** Returns the figures by their names, in order. */
  public Map<String, Number> figures() {
    Map<String, Number> figures = new LinkedHashMap<>();
    for (RecordComponent component : Summary.class.getRecordComponents()) {
      try {
        if (component.getAccessor().invoke(this) instanceof Number figure) {
          figures.put(component.getName(), figure);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
    return figures;
  }
}
