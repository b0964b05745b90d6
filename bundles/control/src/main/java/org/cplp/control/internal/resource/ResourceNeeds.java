package org.cplp.control.internal.resource;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.driver.Resource;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Door;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;

/** Says which doors and lifts a robot's steps need. */
final class ResourceNeeds {
  /** Seconds of driving beyond the released steps, for which doors and lifts are asked ahead. */
  private static final double NOTICE = 15;

  private final Roadmap roadmap;
  private final Facilities facilities;
  private final Map<Integer, List<String>> doorsByEdge = new HashMap<>();

  /** The vertices at which two lanes of one door meet. A robot on one stands in the doorway. */
  private final Map<Integer, List<String>> doorsByVertex = new HashMap<>();

  private final List<Integer> deviceEdges;

  ResourceNeeds(Roadmap roadmap) {
    this.roadmap = roadmap;
    facilities = roadmap.facilities();
    for (Door door : facilities.doors()) {
      edgesOf(door)
          .forEach(
              edge -> doorsByEdge.computeIfAbsent(edge, key -> new ArrayList<>()).add(door.id()));
      innerVertices(door)
          .forEach(
              vertex ->
                  doorsByVertex.computeIfAbsent(vertex, key -> new ArrayList<>()).add(door.id()));
    }
    deviceEdges = devices().values().stream().flatMap(Set::stream).distinct().sorted().toList();
  }

  List<Resource> of(String robot, Step step) {
    if (!step.isMove()) {
      return List.of();
    }
    List<Resource> needs = new ArrayList<>();
    for (String door :
        doorsByEdge.getOrDefault(roadmap.edgeBetween(step.source(), step.target()), List.of())) {
      needs.add(new Resource(Resource.Kind.DOOR, door, robot, ""));
    }
    if (facilities.entersLift(step.target(), step.source())) {
      needs.add(liftAt(robot, step.source()));
    }
    if (facilities.liftAt(step.target()) >= 0) {
      needs.add(liftAt(robot, step.target()));
    }
    return needs;
  }

  /**
   * Returns what the robot must hold for its released steps. A lift is held at one floor, that of
   * the first step.
   *
   * @param mayRide whether the robot is known to stand still, so that a cabin may move with it
   */
  Collection<Resource> released(String robot, Itinerary itinerary, boolean mayRide) {
    Map<String, Resource> byDevice = new LinkedHashMap<>();
    boolean rides = mayRide && !itinerary.base().isEmpty() && isRide(itinerary.base().get(0));
    if (itinerary.onFloor() && !rides) {
      at(robot, itinerary.origin()).forEach(need -> byDevice.put(need.device(), need));
    }
    itinerary
        .base()
        .forEach(
            step -> of(robot, step).forEach(need -> byDevice.putIfAbsent(need.device(), need)));
    return byDevice.values();
  }

  /** Returns the doors and the lift that a robot on this vertex stands in. */
  List<Resource> at(String robot, int vertex) {
    return Stream.concat(
            doorsByVertex.getOrDefault(vertex, List.of()).stream()
                .map(door -> new Resource(Resource.Kind.DOOR, door, robot, "")),
            facilities.liftAt(vertex) >= 0 ? Stream.of(liftAt(robot, vertex)) : Stream.empty())
        .toList();
  }

  /** Returns those that a robot stands in which is outside its own space. */
  List<Resource> at(String robot, Position position, double tolerance) {
    List<Resource> needs = new ArrayList<>();
    for (int edge : deviceEdges) {
      int source = roadmap.source(edge);
      int target = roadmap.target(edge);
      if (!roadmap.isRide(edge) && position.distanceTo(roadmap, source, target) <= tolerance) {
        needs.addAll(
            IntStream.of(source, target)
                .filter(end -> position.distanceTo(roadmap, end, end) <= tolerance)
                .mapToObj(end -> at(robot, end))
                .findFirst()
                .orElseGet(() -> of(robot, Step.move(source, target, 0, 0))));
      }
    }
    return needs;
  }

  /** Returns what the robot will need soon, before its next stop. */
  List<Resource> soon(String robot, Itinerary itinerary) {
    List<Resource> needs = new ArrayList<>();
    double left =
        itinerary.halt().isEmpty() && itinerary.base().stream().allMatch(Step::isMove) ? NOTICE : 0;
    for (Step step : itinerary.horizon()) {
      if (left <= 0 || step.isStop()) {
        break;
      }
      needs.addAll(of(robot, step));
      left -= step.duration();
    }
    return needs;
  }

  /** Returns each door and lift, with the edges that cannot be driven without it. */
  Map<Resource, Set<Integer>> devices() {
    Map<Resource, Set<Integer>> devices = new LinkedHashMap<>();
    facilities
        .doors()
        .forEach(
            door ->
                devices.put(new Resource(Resource.Kind.DOOR, door.id(), "", ""), edgesOf(door)));
    List<Set<Integer>> byLift =
        Stream.<Set<Integer>>generate(HashSet::new).limit(facilities.lifts().size()).toList();
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      for (int end : List.of(roadmap.source(edge), roadmap.target(edge))) {
        if (facilities.liftAt(end) >= 0) {
          byLift.get(facilities.liftAt(end)).add(edge);
        }
      }
    }
    for (int lift = 0; lift < byLift.size(); lift++) {
      devices.put(
          new Resource(Resource.Kind.LIFT, facilities.lifts().get(lift).id(), "", ""),
          byLift.get(lift));
    }
    return devices;
  }

  boolean isRide(Step step) {
    return step.isMove() && roadmap.isRide(roadmap.edgeBetween(step.source(), step.target()));
  }

  private Resource liftAt(String robot, int cabin) {
    return new Resource(
        Resource.Kind.LIFT,
        facilities.lifts().get(facilities.liftAt(cabin)).id(),
        robot,
        facilities.floorName(cabin));
  }

  private static Stream<Integer> innerVertices(Door door) {
    Map<Integer, Set<Integer>> neighbours = new HashMap<>();
    for (VertexPair lane : door.lanes()) {
      neighbours.computeIfAbsent(lane.one(), key -> new HashSet<>()).add(lane.other());
      neighbours.computeIfAbsent(lane.other(), key -> new HashSet<>()).add(lane.one());
    }
    return neighbours.entrySet().stream()
        .filter(own -> own.getValue().size() > 1)
        .map(Map.Entry::getKey);
  }

  private Set<Integer> edgesOf(Door door) {
    return door.lanes().stream()
        .flatMap(
            lane ->
                Stream.of(
                    roadmap.edgeBetween(lane.one(), lane.other()),
                    roadmap.edgeBetween(lane.other(), lane.one())))
        .filter(edge -> edge >= 0)
        .collect(Collectors.toSet());
  }
}
