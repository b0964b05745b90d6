package org.cplp.server.internal.convert;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.RobotCondition;
import org.cplp.server.internal.store.Dates;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.TaskRow;

/** The JSON forms of tasks, agents and lanes, the same in replies and in events. */
public record ApiJson(
    InternalFormats formats, Roadmap roadmap, List<Agent> agents, SiteDates dates) {

  /** For reading tasks, which needs no dates. */
  public ApiJson(InternalFormats formats, Roadmap roadmap, List<Agent> agents) {
    this(formats, roadmap, agents, new SiteDates(List.of()));
  }

  /** Adds a member for the date, if it is known. */
  public static void addDate(JsonObject json, String name, Optional<Instant> date) {
    date.ifPresent(known -> json.add(name, element(known)));
  }

  /** Builds an object from names and values in turn. A number that is not finite becomes null. */
  public static JsonObject object(Object... namesAndValues) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.add((String) namesAndValues[i], element(namesAndValues[i + 1]));
    }
    return object;
  }

  public static JsonElement element(Object value) {
    if (value instanceof Collection<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(element(item)));
      return array;
    }
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
    }
    if (value instanceof Instant date) {
      return new JsonPrimitive(Dates.text(date));
    }
    if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    }
    return value instanceof JsonElement json ? json : new JsonPrimitive(value.toString());
  }

  /** Returns the number of the robot, or -1. */
  public int agentNamed(String name) {
    return IntStream.range(0, agents.size())
        .filter(agent -> agents.get(agent).name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  public Task read(TaskRow row) {
    return formats.readTask(formats.parseJson(row.body()), roadmap, agents);
  }

  public String body(Task task) {
    return formats.writeTask(task, roadmap, agents);
  }

  public JsonObject task(TaskRow row) {
    JsonObject task = TaskBodies.asJob(row.body());
    task.addProperty("id", row.id());
    task.addProperty("number", row.number());
    task.addProperty("status", row.state().status().label());
    row.state().agent().ifPresent(agent -> task.addProperty("servedBy", agents.get(agent).name()));
    task.add("stopTimes", element(row.state().stopTimes()));
    if (row.finished() < Double.POSITIVE_INFINITY) {
      task.addProperty("finished", row.finished());
    }
    if (!row.state().reason().isEmpty()) {
      task.addProperty("reason", row.state().reason());
    }
    task.addProperty("version", version(task));
    addDates(task, row);
    return task;
  }

  /**
   * Only what an amendment can change counts, so that a form does not go stale as its job moves on.
   */
  private static String version(JsonObject task) {
    double priority = task.has("priority") ? task.get("priority").getAsDouble() : 0;
    String state = task.get("number") + " " + priority + " " + task.get("agent");
    return Digests.entityTag(state);
  }

  private void addDates(JsonObject task, TaskRow row) {
    addDate(task, "submittedAt", row.submitted());
    addDate(task, "releaseAt", dates.dateOf(task.get("release").getAsDouble()));
    if (task.has("deadline")) {
      double deadline = task.get("deadline").getAsDouble();
      addDate(task, "deadlineAt", row.origin().deadlineDate().or(() -> dates.dateOf(deadline)));
    }
    JsonArray stops = new JsonArray();
    row.state()
        .stopTimes()
        .forEach(time -> stops.add(dates.dateOf(time).map(Dates::text).orElse(null)));
    task.add("stopsAt", stops);
    addDate(task, "finishedAt", dates.dateOf(row.finished()));
  }

  public JsonObject agent(Agents.Row agent) {
    return object(
        "name",
        agent.name(),
        "type",
        agents.get(agent.number()).type(),
        "joins",
        agent.joins(),
        "leaves",
        agent.leaves(),
        "path",
        waypoints(agent.path()));
  }

  public JsonObject condition(int agent, RobotCondition condition) {
    return object(
        "agent",
        agents.get(agent).name(),
        "heading",
        condition.heading().orElse(Double.NaN),
        "charge",
        condition.charge(),
        "time",
        condition.time());
  }

  public JsonObject itinerary(Itinerary itinerary) {
    return object(
        "done",
        itinerary.done(),
        "origin",
        roadmap.name(itinerary.origin()),
        "onFloor",
        itinerary.onFloor(),
        "base",
        steps(itinerary.base()),
        "horizon",
        steps(itinerary.horizon()),
        "halt",
        itinerary.halt());
  }

  private List<List<String>> steps(List<Step> steps) {
    return steps.stream()
        .map(
            step ->
                List.of(step.kind().name().toLowerCase(Locale.ROOT), roadmap.name(step.target())))
        .toList();
  }

  public JsonElement waypoints(List<Waypoint> waypoints) {
    return element(
        waypoints.stream()
            .map(waypoint -> List.of(roadmap.name(waypoint.vertex()), waypoint.time()))
            .toList());
  }

  public JsonElement edges(Set<Integer> edges) {
    return element(
        edges.stream()
            .sorted()
            .map(
                edge ->
                    object(
                        "source",
                        roadmap.name(roadmap.source(edge)),
                        "target",
                        roadmap.name(roadmap.target(edge))))
            .toList());
  }
}
