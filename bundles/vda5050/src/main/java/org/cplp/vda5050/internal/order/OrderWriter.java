package org.cplp.vda5050.internal.order;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.message.OrderId;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.profile.DriverOptions;
import org.cplp.vda5050.internal.profile.MapDetails;
import org.cplp.vda5050.internal.profile.RobotProfile;
import org.cplp.vda5050.internal.profile.SiteMap;

/** Writes one robot's itineraries as orders. An order ends at the next stop of a job. */
public record OrderWriter(
    Roadmap roadmap,
    DriverOptions options,
    double tolerance,
    double sideRoom,
    NodeHeadings headings,
    SiteMap map,
    RobotProfile robot,
    MapDetails details) {
  private static final Gson JSON = new Gson();
  private static final int MAX_HORIZON = 10;

  /** The node that an order begins with when the robot stands between two vertices. */
  private static final String START = "cplp-start";

  private static final String NUMERIC_START = "909090909";

  /** Returns the moves of the horizon that belong to the same order as the base. */
  static List<Step> horizon(Itinerary itinerary) {
    return itinerary.base().stream().allMatch(Step::isMove)
        ? itinerary.horizon().stream().takeWhile(Step::isMove).limit(MAX_HORIZON).toList()
        : List.of();
  }

  /**
   * Returns the itinerary up to its first step that no order can hold: a ride, or a stay on a
   * charger.
   */
  public Itinerary drivable(Itinerary own) {
    Predicate<Step> isDriven = step -> step.isStop() || (step.isMove() && !isRide(step));
    List<Step> base = own.base().stream().takeWhile(isDriven).toList();
    return withSteps(
        own,
        base,
        base.size() < own.base().size()
            ? List.of()
            : own.horizon().stream().takeWhile(isDriven).toList());
  }

  /**
   * Returns as much of the itinerary as the robot's limits let one order hold.
   *
   * @param held how many released nodes it has yet to pass
   */
  Itinerary fitted(Itinerary own, long held) {
    long room = Math.max(0, Math.min(robot.factsheet.maxMoves(), robot.factsheet.maxHeld() - held));
    long moves = own.base().stream().filter(Step::isMove).count();
    return moves > room
        ? withSteps(own, own.base().subList(0, (int) room), List.of())
        : withSteps(own, own.base(), horizon(own).stream().limit(room - moves).toList());
  }

  public boolean isRide(Step step) {
    return step.isMove() && roadmap.isRide(roadmap.edgeBetween(step.source(), step.target()));
  }

  /**
   * Returns whether a new order may begin with the itinerary's first step. It leads straight from
   * the robot to that step's end, so from anywhere else it would cross floor that is not reserved.
   */
  boolean mayBegin(Itinerary ahead, VehicleState state, Optional<Pose> pose) {
    if (pose.isEmpty()) {
      return roadmap.name(ahead.origin()).equals(state.lastNodeId());
    }
    Position at = map.locate(pose.get());
    Step first = ahead.base().get(0);
    double offFirst = at.distanceTo(roadmap, first.source(), first.target());
    boolean isFurtherOn =
        at.distanceTo(roadmap, first.target(), first.target()) <= tolerance
            || (offFirst > tolerance
                && ahead.base().stream()
                    .anyMatch(
                        step -> at.distanceTo(roadmap, step.source(), step.target()) <= tolerance));
    return at.distanceTo(roadmap, ahead.origin(), ahead.origin()) <= tolerance
        || (offFirst <= Math.max(tolerance, sideRoom) && !isFurtherOn);
  }

  OrderActions actions() {
    return new OrderActions(options, robot, details);
  }

  private static Itinerary withSteps(Itinerary own, List<Step> base, List<Step> horizon) {
    return new Itinerary(
        own.done(), own.origin(), own.onFloor(), base, horizon, own.halt(), own.stopped());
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
    String last = between.isPresent() ? startId() : roadmap.name(origin);
    nodes.add(
        node(
            last,
            id.sequenceId(step),
            true,
            between.orElse(Position.of(roadmap, origin)),
            between.isPresent() ? mapId : map.mapOf(origin).or(() -> mapId)));
    JsonObject first = nodes.get(0).getAsJsonObject();
    if (step > id.firstStep()) {
      // The standard has an update repeat its first node whole (3.0, 6.1.2).
      addHeading(first, headings.atStitch(origin, step, pose));
      addActions(first, id, origin, origin);
    } else {
      addHeading(first, headings.atStart(pose));
    }
    headings.forgetBefore(step);
    for (Step next :
        Stream.concat(itinerary.base().stream(), horizon(itinerary).stream()).toList()) {
      if (next.isMove()) {
        boolean released = step < itinerary.released();
        edges.add(edge(last, next, id.sequenceId(step) + 1, released));
        last = roadmap.name(next.target());
        nodes.add(
            node(
                last,
                id.sequenceId(++step),
                released,
                Position.of(roadmap, next.target()),
                map.mapOf(next.target()).or(() -> mapId)));
        JsonObject reached = nodes.get(nodes.size() - 1).getAsJsonObject();
        addHeading(reached, headings.after(next, step));
        addActions(edges.get(edges.size() - 1).getAsJsonObject(), id, next.source(), next.target());
        addActions(reached, id, next.target(), next.target());
      } else {
        String actionId = id.actionId(step);
        actions()
            .ofStop(next)
            .ifPresent(
                action ->
                    nodes
                        .get(nodes.size() - 1)
                        .getAsJsonObject()
                        .getAsJsonArray("actions")
                        .add(OrderActions.write(action, actionId)));
      }
    }
    JsonObject order = new JsonObject();
    order.addProperty("orderId", id.text());
    order.addProperty("orderUpdateId", update);
    order.add("nodes", nodes);
    order.add("edges", edges);
    return order;
  }

  private String startId() {
    return robot.factsheet.limits().allows(START) ? START : NUMERIC_START;
  }

  private static void addHeading(JsonObject node, Optional<Object> theta) {
    if (theta.isPresent() && node.has("nodePosition")) {
      node.getAsJsonObject("nodePosition").add("theta", JSON.toJsonTree(theta.get()));
    }
  }

  private void addActions(JsonObject element, OrderId id, int from, int to) {
    JsonArray list = element.getAsJsonArray("actions");
    actions()
        .inPassing(from, to)
        .forEach(
            action ->
                list.add(
                    OrderActions.write(
                        action,
                        id.passingActionId(element.get("sequenceId").getAsLong(), list.size()))));
  }

  private JsonObject node(
      String name, long sequenceId, boolean released, Position position, Optional<String> mapId) {
    JsonObject node = element("nodeId", name, sequenceId, released);
    // A line-guided robot has no map, and needs no positions.
    mapId
        .filter(given -> robot.factsheet.takes("nodePosition"))
        .ifPresent(
            given -> {
              JsonObject place = new JsonObject();
              place.addProperty("x", position.x());
              place.addProperty("y", position.y());
              place.addProperty("mapId", given);
              if (robot.factsheet.takes("allowedDeviationXY")) {
                place.add("allowedDeviationXY", deviation());
              }
              node.add("nodePosition", place);
            });
    return node;
  }

  private JsonElement deviation() {
    if (robot.edition == Edition.V2) {
      return new JsonPrimitive(tolerance);
    }
    JsonObject ellipse = new JsonObject();
    ellipse.addProperty("a", tolerance);
    ellipse.addProperty("b", tolerance);
    ellipse.addProperty("theta", 0);
    return ellipse;
  }

  private JsonObject edge(String from, Step move, long sequenceId, boolean released) {
    JsonObject edge =
        element("edgeId", from + "-" + roadmap.name(move.target()), sequenceId, released);
    if (robot.edition == Edition.V2) {
      edge.addProperty("startNodeId", from);
      edge.addProperty("endNodeId", roadmap.name(move.target()));
    }
    details
        .of(robot.typeName(), move.source(), move.target())
        .fields()
        .forEach(
            (name, value) -> {
              // An edge from where the robot happens to stand is not the map's.
              boolean isOwn =
                  !from.equals(startId()) || !List.of("edgeId", "trajectory").contains(name);

              if (isOwn
                  && (name.equals("edgeId") || robot.factsheet.takes(robot.edition.word(name)))) {
                edge.add(
                    robot.edition.word(name), JSON.toJsonTree(robot.edition.value(name, value)));
              }
            });
    int number = roadmap.edgeBetween(move.source(), move.target());
    if (!robot.factsheet.limits().allows(edge.get("edgeId").getAsString())) {
      edge.addProperty("edgeId", String.valueOf(number));
    }
    double limit = roadmap.speedLimit(number, robot.typeName());
    String key = robot.edition.word("maxSpeed");
    if (limit < POSITIVE_INFINITY && robot.factsheet.takes(key)) {
      edge.addProperty(key, limit);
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
