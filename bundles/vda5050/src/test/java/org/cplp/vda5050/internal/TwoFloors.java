package org.cplp.vda5050.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Door;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.VertexPair;

/**
 * Real robots in a building. Each floor is a ladder of five rungs, 4 m apart, with a lift beyond
 * its corner 4,1. The ground floor has a door between G2,0 and G3,0.
 */
final class TwoFloors {
  final FakeFloor floor;
  private final Roadmap.Builder builder = Roadmap.builder();
  private final Map<String, Integer> at = new HashMap<>();

  /**
   * @param cutDoor whether the door's lane has a vertex in its middle, as --max-edge would put
   *     there
   */
  TwoFloors(int robots, long seed, boolean cutDoor) {
    for (String level : List.of("G", "U")) {
      for (int x = 0; x < 5; x++) {
        for (int y = 0; y < 2; y++) {
          int vertex = add(level, x + "," + y, x, y);
          Stream.of((x - 1) + "," + y, x + "," + (y - 1))
              .map(name -> at.get(level + name))
              .filter(Objects::nonNull)
              .filter(
                  other -> !other.equals(at.get("G2,0")) || vertex != at.getOrDefault("G3,0", -1))
              .forEach(other -> builder.lane(other, vertex));
        }
      }
      builder.lane(at.get(level + "4,1"), add(level, "cabin", 5, 1));
    }
    List<VertexPair> doorway = List.of(new VertexPair(at.get("G2,0"), at.get("G3,0")));
    if (cutDoor) {
      int middle = add("G", "door", 2.5, 0);
      doorway =
          List.of(new VertexPair(at.get("G2,0"), middle), new VertexPair(middle, at.get("G3,0")));
    }
    doorway.forEach(lane -> builder.lane(lane.one(), lane.other()));
    builder
        .facilities()
        .door(new Door("gate", doorway))
        .lift(new Lift("hoist", List.of(at.get("Gcabin"), at.get("Ucabin")), 6));
    List<Agent> agents =
        List.of(
            new Agent("r0", at.get("G0,0")).withType("tug"),
            new Agent("r1", at.get("U0,0")).withType("cart"),
            new Agent("r2", at.get("G0,1")).withType("cart"));
    Fleet fleet =
        new Fleet(
            1,
            1,
            new TreeMap<>(
                Map.of(
                    "tug", new RobotType(1, 1).withTurnSpeed(3), "cart", new RobotType(0.5, 1))));
    floor =
        new FakeFloor(
            new Instance(builder.build(), fleet, agents.subList(0, robots), List.of()),
            seed,
            Map.of("type.r0", "tug", "type.r1", "cart", "type.r2", "cart"),
            agv -> {
              agv.mapId = agv.lastNode.substring(0, 1);
              agv.version = agv.name.equals("r1") ? "3.0.0" : "2.1.0";
            });
    floor.runFor(6);
  }

  Job job(String from, String to) {
    return Job.through(0, at.get(from), at.get(to));
  }

  private int add(String level, String name, double x, double y) {
    int vertex = builder.vertex(level + name, 4 * x, 4 * y);
    builder.facilities().floor(vertex, level);
    at.put(level + name, vertex);
    return vertex;
  }
}
