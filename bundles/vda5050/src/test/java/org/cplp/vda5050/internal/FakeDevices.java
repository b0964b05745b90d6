package org.cplp.vda5050.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.Door;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.fixtures.Geometry;
import org.cplp.vda5050.internal.mqtt.Transport;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * A site's doors and lifts behind a broker. They fail the test if a robot uses one that is not
 * ready.
 */
final class FakeDevices implements Transport {
  private static final Gson JSON = new Gson();
  private static final double DOOR_SECONDS = 2;
  private static final double RIDE_SECONDS = 6;

  /** A robot that has stopped this near a vertex counts as on it: half the margin. */
  private static final double AT_VERTEX = 0.25;

  /** Seconds for a device to report, and for a robot to be stopped. */
  private static final double REACTION = 1;

  /** The doors that never answer, and the lifts that are in fire mode. */
  final Set<String> broken = new HashSet<>();

  final Map<String, Double> openFrom = new HashMap<>();
  final Map<String, Cabin> cabins = new HashMap<>();

  /** Where a lift is going, when it is there, and for whom. */
  record Cabin(String floor, double arrival, String session) {}

  private final Roadmap roadmap;
  private final List<Message> inbox = new ArrayList<>();
  private final Map<String, String> lastMaps = new HashMap<>();
  private final Map<String, Coordinate> lastPositions = new HashMap<>();

  /** By device that has withdrawn by itself and is not ready again, when it did. */
  private final Map<String, Double> withdrawnAt = new HashMap<>();

  private double time;
  private double nextStates;

  FakeDevices(Roadmap roadmap) {
    this.roadmap = roadmap;
    roadmap
        .facilities()
        .lifts()
        .forEach(
            lift ->
                cabins.put(
                    lift.id(),
                    new Cabin(roadmap.facilities().floorName(lift.cabins().get(0)), 0, "")));
  }

  boolean hasAny() {
    return !cabins.isEmpty() || !roadmap.facilities().doors().isEmpty();
  }

  /** The door closes by itself. */
  void close(String door) {
    openFrom.remove(door);
    withdrawnAt.putIfAbsent(door, time);
  }

  /** The lift drops its session, and leaves for the floor. */
  void callAway(String lift, String floor) {
    cabins.put(lift, new Cabin(floor, time + RIDE_SECONDS, ""));
    withdrawnAt.putIfAbsent(lift, time);
  }

  void tick(double now, List<FakeAgv> agvs) {
    time = now;
    roadmap.facilities().doors().stream()
        .filter(this::isOpen)
        .map(Door::id)
        .forEach(withdrawnAt::remove);
    withdrawnAt
        .keySet()
        .removeIf(
            id ->
                cabins.containsKey(id)
                    && time >= cabins.get(id).arrival
                    && !cabins.get(id).session.isEmpty());
    agvs.forEach(this::watch);
    if (now < nextStates) {
      return;
    }
    nextStates = now + 0.5;
    roadmap.facilities().doors().stream()
        .filter(door -> !broken.contains(door.id()))
        .forEach(
            door ->
                report(
                    "door_states",
                    Map.of(
                        "door_name",
                        door.id(),
                        "current_mode",
                        Map.of("value", isOpen(door) ? 2 : 0))));
    cabins.forEach(
        (id, cabin) ->
            report(
                "lift_states",
                Map.of(
                    "lift_name",
                    id,
                    "current_floor",
                    cabin.floor,
                    "door_state",
                    now >= cabin.arrival && !cabin.session.isEmpty() ? 2 : 0,
                    "motion_state",
                    now >= cabin.arrival ? 0 : 1,
                    "current_mode",
                    broken.contains(id) ? 3 : 2,
                    "session_id",
                    cabin.session)));
  }

  private void watch(FakeAgv agv) {
    for (Door door : roadmap.facilities().doors()) {
      assertTrue(
          isOpen(door) || isExcused(agv, door.id()) || !isIn(agv, door),
          agv.name + " is in a closed door");
    }
    for (Lift lift : roadmap.facilities().lifts()) {
      Cabin cabin = cabins.get(lift.id());
      boolean isThere =
          cabin.floor.equals(agv.mapId)
              && time >= cabin.arrival
              && cabin.session.endsWith("/" + agv.name);
      for (int stop : lift.cabins()) {
        for (int edge = roadmap.firstEdge(stop); edge < roadmap.endEdge(stop); edge++) {
          assertTrue(
              isThere
                  || isExcused(agv, lift.id())
                  || roadmap.isRide(edge)
                  || !isBetween(agv, stop, roadmap.target(edge)),
              agv.name + " is in the door of an absent lift");
        }
        boolean hasArrived =
            roadmap.name(stop).equals(agv.lastNode)
                && !lastMaps.getOrDefault(agv.name, agv.mapId).equals(agv.mapId);
        assertTrue(
            isThere || withdrawnAt.containsKey(lift.id()) || !hasArrived,
            agv.name + " has changed floors without the lift");
      }
    }
    lastMaps.put(agv.name, agv.mapId);
    lastPositions.put(agv.name, agv.position);
  }

  /** No one can help it if a device withdraws from a robot, but the robot must not drive on. */
  private boolean isExcused(FakeAgv agv, String device) {
    return withdrawnAt.containsKey(device)
        && (time < withdrawnAt.get(device) + REACTION
            || agv.position.equals(lastPositions.get(agv.name)));
  }

  /** The lanes of a door form one straight way. */
  private boolean isIn(FakeAgv agv, Door door) {
    return isBetween(
        agv, door.lanes().get(0).one(), door.lanes().get(door.lanes().size() - 1).other());
  }

  private boolean isBetween(FakeAgv agv, int one, int other) {
    LineSegment lane =
        new LineSegment(Geometry.point(roadmap, one), Geometry.point(roadmap, other));
    return (roadmap.facilities().floors().size() == 1
            || roadmap.facilities().floorName(one).equals(agv.mapId))
        && lane.distance(agv.position) < 1e-6
        && Math.min(lane.p0.distance(agv.position), lane.p1.distance(agv.position)) > AT_VERTEX;
  }

  private boolean isOpen(Door door) {
    return time >= openFrom.getOrDefault(door.id(), Double.POSITIVE_INFINITY);
  }

  private void report(String topic, Map<String, Object> state) {
    inbox.add(new Message("rmf/" + topic, UTF_8.encode(JSON.toJson(state)), false));
  }

  @Override
  public List<Message> receive() {
    List<Message> received = List.copyOf(inbox);
    inbox.clear();
    return received;
  }

  @Override
  public void publish(String topic, String payload) {
    JsonObject request = JsonParser.parseString(payload).getAsJsonObject();
    if (topic.equals("rmf/adapter_door_requests")) {
      String id = request.get("door_name").getAsString();
      if (request.getAsJsonObject("requested_mode").get("value").getAsInt() == 0) {
        openFrom.remove(id);
      } else if (!broken.contains(id)) {
        openFrom.putIfAbsent(id, time + DOOR_SECONDS);
      }
      return;
    }
    String id = request.get("lift_name").getAsString();
    String session = request.get("session_id").getAsString();
    String floor = request.get("destination_floor").getAsString();
    Cabin cabin = cabins.get(id);
    if (broken.contains(id) || !(cabin.session.isEmpty() || cabin.session.equals(session))) {
      return;
    }
    cabins.put(
        id,
        request.get("request_type").getAsInt() == 0
            ? new Cabin(cabin.floor, cabin.arrival, "")
            : new Cabin(
                floor, floor.equals(cabin.floor) ? cabin.arrival : time + RIDE_SECONDS, session));
  }

  @Override
  public Optional<String> fault() {
    return Optional.empty();
  }

  @Override
  public void close() {
    inbox.clear();
  }
}
