package org.cplp.vda5050.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;

/**
 * A robot that takes orders by the rules of VDA 5050, section 6.6, and can be made to misbehave.
 */
final class FakeAgv {
  private static final Gson JSON = new Gson();
  private static final Pattern ID =
      Pattern.compile("\"(?:order|action|edge|node|startNode|endNode)Id\":\"([^\"]*)");

  final String name;
  final List<String> served = new ArrayList<>();
  final List<String> complaints = new ArrayList<>();
  final List<String> passed = new ArrayList<>();
  final List<JsonObject> orders = new ArrayList<>();
  final List<Map<String, String>> errors = new ArrayList<>();
  Coordinate position;
  String lastNode;
  String mode = "AUTOMATIC";
  String version = "2.1.0";
  double speed = 1;
  boolean online = true;
  boolean listsInstantActions = true;
  boolean rejects;
  boolean failsActions;
  boolean paused;
  int cancellations;
  int instantActions;
  String mapId = "hall";
  String rejectionType = "orderError";
  boolean obstructed;

  /** Without its position it neither drives nor takes orders. */
  boolean localized = true;

  /** Whether a cancelled order takes it on to the next node, as a line-guided robot's does. */
  boolean stopsOnNodesOnly;

  /** Whether it ignores an order that has a node without a heading. */
  boolean needsTheta;

  /** The status in which it leaves a state request. */
  String requestStatus = "FINISHED";

  /** What every id must look like. */
  String idForm = ".*";

  /** Whether its lanes charge it, whatever it is told. */
  boolean chargesOnLanes;

  /** The percentage at which its charger ends. */
  double chargeLimit = 100;

  /** How many loads it carries; null if it cannot tell. */
  Integer loads;

  /**
   * Whether it shows a new order's id, with the rest of its old state, before it takes the order.
   */
  boolean showsIdFirst;

  /** Seconds until it acts on a message. */
  double lag;

  /** Seconds between its states while nothing happens. */
  double reportInterval = 30;

  /** What it answers a factsheet request with; nothing if null. */
  String factsheet;

  /** In percent, and the metres that a full battery lasts. */
  double charge = 100;

  double range = Double.POSITIVE_INFINITY;
  boolean charging;
  final List<String> instantTypes = new ArrayList<>();
  final List<Double> orderTimes = new ArrayList<>();

  /** Whether a factsheet request has come that is not answered yet. */
  boolean owesFactsheet;

  private final Set<String> instantIds = new HashSet<>();
  private String halfState;

  private final Deque<JsonObject> nodes = new ArrayDeque<>();
  private final Map<String, String> actions = new LinkedHashMap<>();
  private final Map<Long, JsonObject> releasedNodes = new HashMap<>();
  private JsonObject action;
  private double actionEnds;
  private String orderId = "";
  private long updateId;
  private long lastSequence;
  private long headerId;
  private double reportedTime;
  private double reportedAt = NEGATIVE_INFINITY;

  FakeAgv(String name, String lastNode, Coordinate position) {
    this.name = name;
    this.lastNode = lastNode;
    this.position = position;
  }

  boolean hasOrder() {
    return !nodes.isEmpty() || action != null;
  }

  boolean isServing() {
    return action != null;
  }

  int listedActions() {
    return actions.size();
  }

  /** Changing to or from manual mode clears the order. */
  void setMode(String newMode) {
    mode = newMode;
    dropOrder();
  }

  void report() {
    reportedAt = NEGATIVE_INFINITY;
  }

  /** Forgets all but where it is, as after a power cut. */
  void reboot() {
    dropOrder();
    actions.clear();
    orderId = "";
    updateId = 0;
    lastSequence = 0;
    headerId = 0;
  }

  void receive(String topic, JsonObject message) {
    report();
    if (mode.equals("STARTUP")) {
      return;
    }
    if (!mode.equals("AUTOMATIC")) {
      complaints.add("a message in manual mode");
      return;
    }
    if (ID.matcher(message.toString()).results().anyMatch(id -> !id.group(1).matches(idForm))) {
      complaints.add("an id that it cannot read");
      return;
    }
    if (topic.equals("order")) {
      orders.add(message);
      orderTimes.add(reportedTime);
      if (needsTheta
          && message.getAsJsonArray("nodes").asList().stream()
              .anyMatch(
                  node -> !node.getAsJsonObject().getAsJsonObject("nodePosition").has("theta"))) {
        return;
      }
      if (charging && !chargesOnLanes) {
        complaints.add("an order while it charges");
      }
      if (isVersion3()
          && message
              .toString()
              .matches(".*\"(startNodeId|endNodeId|maxSpeed)\".*|.*\"allowedDeviationXY\":\\d.*")) {
        complaints.add("a field of version 2");
      }
      halfState =
          showsIdFirst && !text(message, "orderId").equals(orderId)
              ? state(reportedTime)
                  .replace(
                      "\"orderId\":\"" + orderId + "\"",
                      "\"orderId\":\"" + text(message, "orderId") + "\"")
              : null;
      takeOrder(message);
      return;
    }
    JsonObject instant = message.getAsJsonArray("actions").get(0).getAsJsonObject();
    instantActions++;
    instantTypes.add(text(instant, "actionType"));
    instantIds.add(text(instant, "actionId"));
    if (listsInstantActions) {
      actions.put(
          text(instant, "actionId"),
          text(instant, "actionType").endsWith("Request") ? requestStatus : "FINISHED");
    }
    switch (text(instant, "actionType")) {
      case "startPause" -> paused = true;
      case "stopPause" -> paused = false;
      case "cancelOrder" -> {
        cancellations++;
        JsonObject next = nodes.peekFirst();
        dropOrder();
        if (stopsOnNodesOnly && next != null && isReleased(next) && !paused) {
          nodes.add(next);
        }
      }
      case "factsheetRequest" -> owesFactsheet = factsheet != null;
      case "startCharging" -> charging = true;
      case "stopCharging" -> charging = chargesOnLanes;
      case "clearInstantActions" -> actions.keySet().removeAll(instantIds);
      case "initPosition", "initializePosition" -> takePosition(instant);
      default -> report();
    }
  }

  boolean isVersion3() {
    return version.startsWith("3");
  }

  private void takePosition(JsonObject instant) {
    if (isVersion3() != text(instant, "actionType").equals("initializePosition")) {
      complaints.add("an action of another version");
    }
    JsonObject given = new JsonObject();
    instant
        .getAsJsonArray("actionParameters")
        .forEach(
            own ->
                given.add(text(own.getAsJsonObject(), "key"), own.getAsJsonObject().get("value")));
    position = new Coordinate(given.get("x").getAsDouble(), given.get("y").getAsDouble());
    mapId = text(given, "mapId");
    localized = true;
    lastNode = text(given, "lastNodeId");
  }

  /** Moves on by one tick, and returns a state if one is due. */
  Optional<String> tick(double time, double seconds) {
    reportedTime = time;
    if (charging && charge < chargeLimit) {
      charge = Math.min(chargeLimit, charge + seconds);
      reportedAt = Math.min(reportedAt, time - reportInterval + 1);
    }
    if (halfState != null) {
      String early = halfState;
      halfState = null;
      return Optional.of(early);
    }
    if (action != null && time >= actionEnds) {
      actions.put(text(action, "actionId"), failsActions ? "FAILED" : "FINISHED");
      if (!failsActions) {
        served.add(text(action, "actionType") + " " + lastNode);
        loads =
            loads == null
                ? null
                : Integer.valueOf(text(action, "actionType").equals("pick") ? 1 : 0);
      }
      action = null;
      report();
    } else if (action == null
        && !paused
        && localized
        && !obstructed
        && mode.equals("AUTOMATIC")
        && !nodes.isEmpty()
        && isReleased(nodes.getFirst())) {
      drive(time, speed * seconds);
    }
    if (time < reportedAt + reportInterval) {
      return Optional.empty();
    }
    reportedAt = time;
    return Optional.of(state(time));
  }

  private void drive(double time, double metres) {
    Coordinate goal = pointOf(nodes.getFirst());
    double share = metres / position.distance(goal);
    charge -= 100 * Math.min(metres, position.distance(goal)) / range;
    if (charge < 0
        || !text(nodes.getFirst().getAsJsonObject("nodePosition"), "mapId").equals(mapId)) {
      complaints.add("it drives with a flat battery, or to another map");
    }
    position =
        share >= 1
            ? goal
            : new Coordinate(
                position.x + share * (goal.x - position.x),
                position.y + share * (goal.y - position.y));
    if (share >= 1) {
      JsonObject node = nodes.removeFirst();
      lastNode = text(node, "nodeId");
      lastSequence = sequenceOf(node);
      passed.add(lastNode);
      action =
          node.getAsJsonArray("actions").isEmpty()
              ? null
              : node.getAsJsonArray("actions").get(0).getAsJsonObject();
      actionEnds = time + 1;
      report();
    }
  }

  private void takeOrder(JsonObject order) {
    List<JsonObject> given =
        order.getAsJsonArray("nodes").asList().stream().map(JsonElement::getAsJsonObject).toList();
    long update = order.get("orderUpdateId").getAsLong();
    boolean isNew = !text(order, "orderId").equals(orderId);
    if (!isNew && update == updateId) {
      return;
    }
    String complaint = isNew ? checkNew(given.get(0)) : checkUpdate(given.get(0), update);
    if (rejects || !complaint.isEmpty()) {
      complaints.add(complaint);
      errors.removeIf(error -> error.get("errorType").equals(rejectionType));
      errors.add(
          Map.of(
              "errorType",
              rejectionType,
              "errorLevel",
              "WARNING",
              "errorDescription",
              rejects ? "no such load" : complaint));
      return;
    }
    errors.removeIf(error -> error.get("errorType").equals(rejectionType));
    if (isNew) {
      actions.keySet().removeIf(id -> !isVersion3() || !instantIds.contains(id));
      releasedNodes.clear();
    }
    nodes.removeIf(node -> !isReleased(node));
    for (JsonObject node : given.subList(isNew ? 0 : 1, given.size())) {
      nodes.add(node);
      if (isReleased(node)) {
        releasedNodes.put(sequenceOf(node), node);
      }
      node.getAsJsonArray("actions")
          .forEach(own -> actions.put(text(own.getAsJsonObject(), "actionId"), "WAITING"));
    }
    orderId = text(order, "orderId");
    updateId = update;
  }

  private String checkNew(JsonObject first) {
    if (hasOrder()) {
      return "a new order while it has one";
    }
    return localized && sequenceOf(first) == 0 && position.distance(pointOf(first)) <= 0.3
        ? ""
        : "the first node is out of reach";
  }

  private String checkUpdate(JsonObject first, long update) {
    String baseEnd =
        nodes.stream()
            .filter(FakeAgv::isReleased)
            .reduce((one, next) -> next)
            .map(node -> text(node, "nodeId") + "#" + sequenceOf(node))
            .orElse(lastNode + "#" + lastSequence);
    return update > updateId
            && baseEnd.equals(text(first, "nodeId") + "#" + sequenceOf(first))
            && (sequenceOf(first) == 0 || first.equals(releasedNodes.get(sequenceOf(first))))
        ? ""
        : "the update does not stitch: "
            + first
            + " after "
            + baseEnd
            + " "
            + releasedNodes.get(sequenceOf(first));
  }

  private void dropOrder() {
    nodes.clear();
    action = null;
    actions.replaceAll((id, status) -> status.equals("WAITING") ? "FAILED" : status);
    report();
  }

  private String state(double time) {
    Map<String, Object> state =
        new HashMap<>(
            Map.of(
                "headerId",
                ++headerId,
                "timestamp",
                Instant.ofEpochMilli((long) (1000 * time)).toString(),
                "version",
                version,
                "orderId",
                orderId,
                "orderUpdateId",
                updateId,
                "lastNodeId",
                lastNode,
                "lastNodeSequenceId",
                lastSequence,
                "nodeStates",
                List.copyOf(nodes),
                "errors",
                errors));
    state.putAll(
        Map.of(
            "driving",
            false,
            "paused",
            paused,
            "operatingMode",
            mode,
            "safetyState",
            Map.of(
                isVersion3() ? "activeEmergencyStop" : "eStop",
                "NONE",
                "fieldViolation",
                obstructed),
            isVersion3() ? "mobileRobotPosition" : "agvPosition",
            Map.of(
                "x",
                localized ? position.x : 0,
                "y",
                localized ? position.y : 0,
                "theta",
                0,
                "mapId",
                mapId,
                isVersion3() ? "localized" : "positionInitialized",
                localized),
            isVersion3() ? "powerSupply" : "batteryState",
            Map.of(isVersion3() ? "stateOfCharge" : "batteryCharge", charge, "charging", charging),
            "actionStates",
            actionStates(id -> !isVersion3() || !instantIds.contains(id))));
    state.putAll(Map.of("manufacturer", "fake", "serialNumber", name, "edgeStates", List.of()));
    if (isVersion3()) {
      state.put("instantActionStates", actionStates(instantIds::contains));
    }
    if (loads != null) {
      state.put("loads", Collections.nCopies(loads, Map.of("loadType", "EPAL")));
    }
    return JSON.toJson(state);
  }

  private List<Map<String, String>> actionStates(Predicate<String> listed) {
    return actions.entrySet().stream()
        .filter(own -> listed.test(own.getKey()))
        .map(own -> Map.of("actionId", own.getKey(), "actionStatus", own.getValue()))
        .toList();
  }

  private static Coordinate pointOf(JsonObject node) {
    JsonObject point = node.getAsJsonObject("nodePosition");
    return new Coordinate(point.get("x").getAsDouble(), point.get("y").getAsDouble());
  }

  private static boolean isReleased(JsonObject node) {
    return node.get("released").getAsBoolean();
  }

  private static long sequenceOf(JsonObject node) {
    return node.get("sequenceId").getAsLong();
  }

  private static String text(JsonObject object, String key) {
    return object.get(key).getAsString();
  }
}
