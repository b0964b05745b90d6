package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Generator;

/**
 * A warehouse of three floors, with lifts along one wall and chargers along another, and three
 * types of robot.
 */
final class ThreeFloorWarehouse {
  private static final int FLOORS = 3;
  private static final int ROBOTS_PER_LIFT = 50;
  private static final int ROBOTS_PER_CHARGER = 6;
  private static final double SECONDS_PER_JOB = 600;
  private static final double OTHER_FLOOR_SHARE = 0.1;
  private static final double SPUR = 3;

  private final Roadmap floor;
  private final int robots;
  private final Roadmap.Builder builder = Roadmap.builder();

  private ThreeFloorWarehouse(Roadmap floor, int robots) {
    this.floor = floor;
    this.robots = robots;
  }

  /** The floors grow with the fleet, to about 15 vertices for each robot. */
  static Instance generate(Generator generator, int robots, double seconds, long seed) {
    int columns = Math.max(2, (int) Math.sqrt(robots / 3.9));
    ThreeFloorWarehouse building =
        new ThreeFloorWarehouse(generator.warehouse(columns, 2 * columns), robots);
    IntStream.range(0, FLOORS).forEach(building::addFloor);
    building.addLifts();
    building.addChargers();
    Map<String, RobotType> types = new LinkedHashMap<>();
    types.put("fork", new RobotType(1.1, 1).withTurnSpeed(0.8).withBattery(new Battery(3000, 400)));
    types.put(
        "tug", new RobotType(0.8, 1.4).withTurnSpeed(1.2).withBattery(new Battery(2500, 300)));
    types.put("cart", new RobotType(0.5, 2).withTurnSpeed(2).withBattery(new Battery(2000, 200)));
    Random random = new Random(seed);
    List<Agent> agents = building.place(List.copyOf(types.keySet()), random);
    return new Instance(
        building.builder.build(), new Fleet(1, 1, types), agents, building.jobs(seconds, random));
  }

  private void addFloor(int level) {
    int first = level * floor.vertexCount();
    for (int vertex = 0; vertex < floor.vertexCount(); vertex++) {
      add(level, floor.name(vertex), floor.x(vertex), floor.y(vertex));
    }
    for (int edge = 0; edge < floor.edgeCount(); edge++) {
      builder.edge(
          first + floor.source(edge), first + floor.target(edge), Double.POSITIVE_INFINITY);
    }
  }

  private void addLifts() {
    for (int door : alongWall(0, Math.max(1, robots / ROBOTS_PER_LIFT))) {
      List<Integer> cabins =
          IntStream.range(0, FLOORS)
              .mapToObj(level -> addSpur(level, door, "lift ", -SPUR))
              .toList();
      builder.facilities().lift(new Lift("lift " + floor.name(door), cabins, 5));
    }
  }

  private void addChargers() {
    for (int place :
        alongWall(
            floor.y(floor.vertexCount() - 1), Math.max(1, robots / ROBOTS_PER_CHARGER / FLOORS))) {
      IntStream.range(0, FLOORS)
          .forEach(level -> builder.facilities().charger(addSpur(level, place, "charger ", SPUR)));
    }
  }

  /** Returns up to this many vertices with this y, evenly spaced. */
  private int[] alongWall(double y, int count) {
    int[] wall =
        IntStream.range(0, floor.vertexCount()).filter(vertex -> floor.y(vertex) == y).toArray();
    return IntStream.range(0, count)
        .map(index -> wall[(int) ((index + 0.5) * wall.length / count)])
        .distinct()
        .toArray();
  }

  private int addSpur(int level, int from, String kind, double dy) {
    int end = add(level, kind + floor.name(from), floor.x(from), floor.y(from) + dy);
    builder.lane(level * floor.vertexCount() + from, end);
    return end;
  }

  private int add(int level, String name, double x, double y) {
    int vertex = builder.vertex(level + "/" + name, x, y);
    builder.facilities().floor(vertex, "floor " + level);
    return vertex;
  }

  private List<Agent> place(List<String> types, Random random) {
    int[] starts = random.ints(0, FLOORS * floor.vertexCount()).distinct().limit(robots).toArray();
    List<Agent> agents = new ArrayList<>();
    for (int number = 0; number < robots; number++) {
      agents.add(
          new Agent("r" + number, starts[number])
              .withType(types.get(number % types.size()))
              .withCharge(0.4 + 0.6 * random.nextDouble()));
    }
    return agents;
  }

  private List<Task> jobs(double seconds, Random random) {
    int count = (int) (robots * seconds / SECONDS_PER_JOB);
    int size = floor.vertexCount();
    List<Task> jobs = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      int from = random.nextInt(FLOORS);
      int to =
          random.nextDouble() < OTHER_FLOOR_SHARE
              ? (from + 1 + random.nextInt(FLOORS - 1)) % FLOORS
              : from;
      Job job =
          Job.through(
                  seconds * number / count,
                  from * size + random.nextInt(size),
                  to * size + random.nextInt(size))
              .withDwell(3);
      jobs.add(number % 5 == 0 ? job.withTypes(List.of("fork")) : job);
    }
    return jobs;
  }
}
