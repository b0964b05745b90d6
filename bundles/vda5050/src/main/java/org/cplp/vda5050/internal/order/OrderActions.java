package org.cplp.vda5050.internal.order;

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
import org.cplp.vda5050.internal.profile.DriverOptions;
import org.cplp.vda5050.internal.profile.Factsheet;
import org.cplp.vda5050.internal.profile.MapDetails;
import org.cplp.vda5050.internal.profile.RobotProfile;

/** Says which actions one robot's steps take, and writes them. */
record OrderActions(DriverOptions options, RobotProfile robot, MapDetails details) {
  private static final Gson JSON = new Gson();

  /**
   * Returns the action that serves the stop, if it is no mere wait. Of two parameters with one
   * name, the later in this list counts: the driver's, the vertex's, the station's, the job's load,
   * the stop's.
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
    String station = job.map(known -> known.stops().get(step.stop()).station()).orElse("");
    for (OrderDetail place :
        List.of(
            details.of(robot.typeName(), step.target(), step.target()),
            details.ofStation(robot.typeName(), station))) {
      if (place.fields().get("height") instanceof Number height) {
        parameters.put("height", height);
        if (height.doubleValue() > 0) {
          parameters.remove("stationType", new JsonPrimitive("floor"));
        }
      }
      place.actions().stream()
          .filter(action -> action.type().equals(type))
          .forEach(action -> parameters.putAll(action.parameters()));
    }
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

  /** Returns why the robot cannot be given the actions that the step takes, if that is so. */
  Optional<String> objectionTo(Step step) {
    List<Action> onEdge = step.isMove() ? inPassing(step.source(), step.target()) : List.of();
    List<Action> onNode =
        step.isMove() ? inPassing(step.target(), step.target()) : ofStop(step).stream().toList();
    return Stream.concat(
            onEdge.stream()
                .map(action -> robot.factsheet.objectionTo(action.type(), Factsheet.Scope.EDGE)),
            onNode.stream()
                .map(action -> robot.factsheet.objectionTo(action.type(), Factsheet.Scope.NODE)))
        .flatMap(Optional::stream)
        .findFirst();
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
