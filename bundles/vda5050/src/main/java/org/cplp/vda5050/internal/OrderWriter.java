package org.cplp.vda5050.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;

/** Writes itineraries as orders. An order ends at the next stop of a job. */
record OrderWriter(Roadmap roadmap, DriverOptions options, double tolerance) {
  private static final int MAX_HORIZON = 10;

  /** The node that an order begins with when the robot stands between two vertices. */
  private static final String START = "cplp-start";

  /** Returns the moves of the horizon that belong to the same order as the base. */
  static List<Step> horizon(Itinerary itinerary) {
    return itinerary.base().stream().allMatch(Step::isMove)
        ? itinerary.horizon().stream().takeWhile(Step::isMove).limit(MAX_HORIZON).toList()
        : List.of();
  }

  /** Returns an order, or an update, that begins with the node where the itinerary does. */
  JsonObject write(OrderId id, long update, Itinerary itinerary, Optional<Pose> pose) {
    Optional<String> mapId =
        pose.map(Pose::mapId)
            .or(
                () ->
                    Optional.of(options.mapId())
                        .filter(given -> !given.isEmpty() && !given.equals(DriverOptions.ANY_MAP)));
    JsonArray nodes = new JsonArray();
    JsonArray edges = new JsonArray();
    long step = itinerary.done();
    int origin = itinerary.origin();
    Optional<Position> between =
        pose.map(Pose::position)
            .filter(
                position ->
                    id.firstStep() == itinerary.done()
                        && (update == 0 || itinerary.base().isEmpty())
                        && position.distanceTo(roadmap, origin, origin) > tolerance);
    String last = between.isPresent() ? START : roadmap.name(origin);
    nodes.add(
        node(last, id.sequenceId(step), true, between.orElse(Position.of(roadmap, origin)), mapId));
    for (Step next :
        Stream.concat(itinerary.base().stream(), horizon(itinerary).stream()).toList()) {
      if (next.isMove()) {
        boolean released = step < itinerary.released();
        edges.add(edge(last, next, id.sequenceId(step) + 1, released));
        last = roadmap.name(next.target());
        nodes.add(
            node(
                last, id.sequenceId(++step), released, Position.of(roadmap, next.target()), mapId));
      } else if (next.kind() != Step.Kind.WAIT) {
        boolean picks = next.kind() == Step.Kind.PICK;
        JsonObject action = action(picks ? "pick" : "drop", id.actionId(step), "HARD");
        action.add("actionParameters", picks ? options.pick() : options.drop());
        nodes.get(nodes.size() - 1).getAsJsonObject().getAsJsonArray("actions").add(action);
      }
    }
    JsonObject order = new JsonObject();
    order.addProperty("orderId", id.text());
    order.addProperty("orderUpdateId", update);
    order.add("nodes", nodes);
    order.add("edges", edges);
    return order;
  }

  static JsonObject action(String type, String id, String blocking) {
    JsonObject action = new JsonObject();
    action.addProperty("actionType", type);
    action.addProperty("actionId", id);
    action.addProperty("blockingType", blocking);
    return action;
  }

  private JsonObject node(
      String name, long sequenceId, boolean released, Position position, Optional<String> mapId) {
    JsonObject node = element("nodeId", name, sequenceId, released);
    // A line-guided robot has no map, and needs no positions.
    mapId.ifPresent(
        map -> {
          JsonObject place = new JsonObject();
          place.addProperty("x", position.x());
          place.addProperty("y", position.y());
          place.addProperty("mapId", map);
          place.addProperty("allowedDeviationXY", tolerance);
          node.add("nodePosition", place);
        });
    return node;
  }

  private JsonObject edge(String from, Step move, long sequenceId, boolean released) {
    JsonObject edge =
        element("edgeId", from + "-" + roadmap.name(move.target()), sequenceId, released);
    edge.addProperty("startNodeId", from);
    edge.addProperty("endNodeId", roadmap.name(move.target()));
    double limit = roadmap.speedLimit(roadmap.edgeBetween(move.source(), move.target()));
    if (limit < POSITIVE_INFINITY) {
      edge.addProperty("maxSpeed", limit);
    }
    return edge;
  }

  private static JsonObject element(String idName, String id, long sequenceId, boolean released) {
    JsonObject element = new JsonObject();
    element.addProperty(idName, id);
    element.addProperty("sequenceId", sequenceId);
    element.addProperty("released", released);
    element.add("actions", new JsonArray());
    return element;
  }
}
