package org.cplp.formats.internal.instance;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;

/** Reads and writes the plan format. */
public final class PlanJson {
  private static final String FORMAT = "cplp-plan/1";

  private static final List<String> KEYS =
      List.of("format", "radius", "speed", "agents", "present", "tasks");
  private static final List<String> TASK_KEYS = List.of("status", "agent", "stops", "reason");

  private PlanJson() {}

  public static void write(Instance instance, Plan plan, JsonWriter json) throws IOException {
    json.beginObject().name("format").value(FORMAT);
    json.name("radius").value(plan.fleet().radius()).name("speed").value(plan.fleet().speed());
    json.name("agents").beginObject();
    for (int agent = 0; agent < plan.paths().size(); agent++) {
      json.name(instance.agents().get(agent).name()).beginArray();
      for (Waypoint waypoint : plan.paths().get(agent)) {
        json.beginArray()
            .value(instance.roadmap().name(waypoint.vertex()))
            .value(waypoint.time())
            .endArray();
      }
      json.endArray();
    }
    json.endObject();
    if (!plan.presence().isEmpty()) {
      writePresence(instance, plan, json.name("present"));
    }
    json.name("tasks").beginArray();
    for (TaskState task : plan.tasks()) {
      writeState(instance, task, json);
    }
    json.endArray().endObject();
  }

  public static Plan read(Node root, Instance instance, InputWarnings warnings) {
    String format = root.get("format").textOr(FORMAT);
    if (!format.equals(FORMAT)) {
      throw root.get("format")
          .invalid(
              "this version reads \""
                  + FORMAT
                  + "\", not \""
                  + format
                  + "\"; name a plan, or use a newer CPLP");
    }
    warnings.checkKeys(root, KEYS);
    root.get("tasks").listOrEmpty().forEach(task -> warnings.checkKeys(task, TASK_KEYS));
    Fleet fleet =
        new Fleet(
            InstanceReader.positive(root.get("radius"), "radius", instance.fleet().radius()),
            InstanceReader.positive(root.get("speed"), "speed", instance.fleet().speed()));
    Names names = new Names(instance.roadmap(), instance.agents());
    List<List<Waypoint>> paths =
        new ArrayList<>(Collections.nCopies(instance.agents().size(), List.of()));
    root.get("agents")
        .members()
        .forEach(
            (name, path) ->
                paths.set(
                    names.agent(name, path),
                    path.list().stream()
                        .map(waypoint -> waypoint.tuple(2, "[vertex, time]"))
                        .map(
                            parts ->
                                new Waypoint(
                                    names.vertex(parts.get(0)), parts.get(1).number() + 0.0))
                        .toList()));
    Map<Integer, Plan.Span> presence = new HashMap<>();
    if (root.get("present").isPresent()) {
      root.get("present")
          .members()
          .forEach((name, span) -> presence.put(names.agent(name, span), readSpan(span)));
    }
    List<TaskState> tasks =
        root.get("tasks").isPresent()
            ? root.get("tasks").list().stream().map(task -> readState(task, names)).toList()
            : Collections.nCopies(instance.tasks().size(), TaskState.OPEN);
    return new Plan(fleet, paths, tasks, presence);
  }

  private static void writePresence(Instance instance, Plan plan, JsonWriter json)
      throws IOException {
    json.beginObject();
    for (Map.Entry<Integer, Plan.Span> entry : new TreeMap<>(plan.presence()).entrySet()) {
      double until = entry.getValue().until();
      json.name(instance.agents().get(entry.getKey()).name())
          .beginArray()
          .value(entry.getValue().from());
      (until == POSITIVE_INFINITY ? json.nullValue() : json.value(until)).endArray();
    }
    json.endObject();
  }

  private static void writeState(Instance instance, TaskState task, JsonWriter json)
      throws IOException {
    json.beginObject().name("status").value(task.status().label());
    if (task.agent().isPresent()) {
      json.name("agent")
          .value(instance.agents().get(task.agent().getAsInt()).name())
          .name("stops")
          .beginArray();
      for (double time : task.stopTimes()) {
        json.value(time);
      }
      json.endArray();
    }
    if (!task.reason().isEmpty()) {
      json.name("reason").value(task.reason());
    }
    json.endObject();
  }

  private static Plan.Span readSpan(Node span) {
    List<Node> ends = span.tuple(2, "[from, until]");
    Plan.Span read = new Plan.Span(ends.get(0).number(), ends.get(1).numberOr(POSITIVE_INFINITY));
    if (read.from() < 0 || read.until() < read.from()) {
      throw span.invalid("the span must begin at 0 or later, and not end before it begins");
    }
    return read;
  }

  private static TaskState readState(Node task, Names names) {
    String label = task.get("status").text();
    TaskState.Status status =
        Arrays.stream(TaskState.Status.values())
            .filter(known -> known.label().equals(label))
            .findFirst()
            .orElseThrow(
                () ->
                    task.get("status")
                        .invalid(
                            "expected completed, blocked, cancelled or open, but found \""
                                + label
                                + "\""));
    OptionalInt agent =
        task.get("agent").isPresent()
            ? OptionalInt.of(names.agent(task.get("agent")))
            : OptionalInt.empty();
    return new TaskState(
        status,
        agent,
        task.get("stops").listOrEmpty().stream().map(Node::number).toList(),
        task.get("reason").textOr(""));
  }
}
