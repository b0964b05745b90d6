package org.cplp.api.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * A task whose stops one agent serves in order, with no other job in between. It is complete when
 * the last dwell ends.
 *
 * @param id the user's name for the job; empty where it has none
 * @param after the ids of the jobs that must be complete before this one is released
 * @param types the types of robot that may serve it; empty if any may
 * @param load what a real robot is told of the load with each pick and drop, such as {@code
 *     loadType} and {@code loadId}
 */
public record Job(
    String id,
    double release,
    List<Stop> stops,
    OptionalInt agent,
    double priority,
    double deadline,
    List<String> after,
    List<String> types,
    Map<String, Object> load)
    implements Task {
  public Job {
    Quantities.present("a job's id", id);
    Quantities.present("a job's agent", agent);
    release = Quantities.seconds("release", release);
    Quantities.finite("priority", priority);
    if (deadline != POSITIVE_INFINITY) {
      Quantities.finite("deadline", deadline);
    }
    stops = List.copyOf(stops);
    after = List.copyOf(after);
    types = List.copyOf(types);
    load = load.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(load));
    if (after.contains("")) {
      throw new InvalidInputException("\"after\" holds an empty id");
    }
    if (stops.isEmpty()) {
      throw new InvalidInputException("a job needs at least one stop");
    }
  }

  /** Creates a job that comes after no other. */
  public Job(
      String id,
      double release,
      List<Stop> stops,
      OptionalInt agent,
      double priority,
      double deadline) {
    this(id, release, stops, agent, priority, deadline, List.of(), List.of(), Map.of());
  }

  /** Returns an ordinary job through the vertices, with no dwell, for any agent. */
  public static Job through(double release, int... vertices) {
    List<Stop> stops = Arrays.stream(vertices).mapToObj(vertex -> new Stop(vertex, 0)).toList();
    return new Job("", release, stops, OptionalInt.empty(), 0, POSITIVE_INFINITY);
  }

  /** Returns this job under the user's name for it. */
  public Job withId(String name) {
    return new Job(name, release, stops, agent, priority, deadline, after, types, load);
  }

  /** Returns this job, to be released once the jobs with these ids are complete. */
  public Job withAfter(List<String> ids) {
    return new Job(id, release, stops, agent, priority, deadline, ids, types, load);
  }

  /** Returns this job for robots of these types alone. */
  public Job withTypes(List<String> names) {
    return new Job(id, release, stops, agent, priority, deadline, after, names, load);
  }

  /** Returns this job with another release. */
  public Job withRelease(double time) {
    return new Job(id, time, stops, agent, priority, deadline, after, types, load);
  }

  /** Returns this job for one agent alone. */
  public Job pinnedTo(int onlyAgent) {
    return new Job(
        id, release, stops, OptionalInt.of(onlyAgent), priority, deadline, after, types, load);
  }

  /** Returns this job for any agent. */
  public Job unpinned() {
    return new Job(id, release, stops, OptionalInt.empty(), priority, deadline, after, types, load);
  }

  /** Returns this job with another {@link #load}. */
  public Job withLoad(Map<String, Object> parameters) {
    return new Job(id, release, stops, agent, priority, deadline, after, types, parameters);
  }

  public Job withPriority(double weight) {
    return new Job(id, release, stops, agent, weight, deadline, after, types, load);
  }

  public Job withDeadline(double time) {
    return new Job(id, release, stops, agent, priority, time, after, types, load);
  }

  /** Returns this job with the same dwell at every stop. */
  public Job withDwell(double seconds) {
    return withStops(
        stops.stream()
            .map(stop -> new Stop(stop.vertex(), seconds, stop.action(), stop.station()))
            .toList());
  }

  public Job withStops(List<Stop> others) {
    return new Job(id, release, others, agent, priority, deadline, after, types, load);
  }
}
