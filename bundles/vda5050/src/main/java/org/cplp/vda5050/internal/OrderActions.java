package org.cplp.vda5050.internal;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Action;
import org.cplp.api.model.Job;
import org.cplp.api.model.OrderDetail;

/** Says which actions one robot's steps take, and writes them. */
record OrderActions(DriverOptions options, RobotProfile robot, MapDetails details) {
  private static final Gson JSON = new Gson();

  /**
   * Returns the action that serves the stop, if it is no mere wait. Of two parameters with one
   * name, the later in this list counts: the driver's, the map's, the job's load, the stop's.
   */
  Optional<Action> ofStop(Step step) {
    Optional<Job> job = Optional.ofNullable(robot.jobs.get(step.task()));
    Optional<Action> own = job.flatMap(known -> known.stops().get(step.stop()).action());
    if (step.kind() != Step.Kind.PICK && step.kind() != Step.Kind.DROP) {
      return own;
    }
    String type = step.kind() == Step.Kind.PICK ? "pick" : "drop";
    Map<String, Object> parameters =
        new HashMap<>(step.kind() == Step.Kind.PICK ? options.pick() : options.drop());
    OrderDetail place = details.of(robot.typeName(), step.target(), step.target());
    if (place.fields().get("height") instanceof Number height) {
      parameters.put("height", height);
      if (height.doubleValue() > 0) {
        parameters.remove("stationType", new JsonPrimitive("floor"));
      }
    }
    place.actions().stream()
        .filter(action -> action.type().equals(type))
        .forEach(action -> parameters.putAll(action.parameters()));
    job.ifPresent(known -> parameters.putAll(known.load()));
    own.ifPresent(action -> parameters.putAll(action.parameters()));
    return Optional.of(new Action(type, Action.Blocking.HARD, parameters));
  }

  /** Returns what the map requires on an edge, or at a vertex if it is given twice. */
  List<Action> inPassing(int from, int to) {
    return details.of(robot.typeName(), from, to).actions().stream()
        .filter(action -> !MapDetails.isTemplate(action.type()))
        .toList();
  }

  /** Returns all that the step takes. */
  Stream<Action> of(Step step) {
    return step.isMove()
        ? Stream.concat(
            inPassing(step.source(), step.target()).stream(),
            inPassing(step.target(), step.target()).stream())
        : ofStop(step).stream();
  }

  static JsonObject write(Action action, String id) {
    JsonObject json = new JsonObject();
    json.addProperty("actionType", action.type());
    json.addProperty("actionId", id);
    json.addProperty("blockingType", action.blocking().name());
    JsonArray parameters = new JsonArray();
    action
        .parameters()
        .forEach(
            (key, value) ->
                parameters.add(JSON.toJsonTree(new TreeMap<>(Map.of("key", key, "value", value)))));
    if (!parameters.isEmpty()) {
      json.add("actionParameters", parameters);
    }
    return json;
  }
}
