package org.cplp.simulation.internal.generate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Block;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;

/**
 * A hospital of three floors. Each has a ring corridor with rooms off it. Two lifts join them. Tugs
 * take linen and meals from the basement to the wards, and small carts also fit through the
 * laboratory's narrow passage.
 */
final class Hospital {
  private static final List<String> FLOORS = List.of("basement", "ground floor", "first floor");
  private static final int COLUMNS = 11;
  private static final double PITCH = 3.5;
  private static final double DEPTH = 14;
  private static final int ROBOTS = 9;
  private static final int JOBS = 70;
  private static final double SECONDS = 1500;

  private final Roadmap.Builder builder = Roadmap.builder();
  private final List<Integer> stores = new ArrayList<>();
  private final List<Integer> wards = new ArrayList<>();
  private final List<Integer> bays = new ArrayList<>();
  private final List<List<Integer>> cabins = List.of(new ArrayList<>(), new ArrayList<>());
  private int laboratory;

  private Hospital() {}

  static Instance generate(Random random) {
    Hospital hospital = new Hospital();
    IntStream.range(0, FLOORS.size()).forEach(hospital::addFloor);
    hospital
        .builder
        .facilities()
        .lift(new Lift("west lift", hospital.cabins.get(0), 4))
        .lift(new Lift("east lift", hospital.cabins.get(1), 4));
    Map<String, RobotType> types = new LinkedHashMap<>();
    types.put("tug", new RobotType(0.7, 0.9).withTurnSpeed(0.8).withBattery(new Battery(600, 150)));
    types.put("cart", new RobotType(0.4, 1.5).withTurnSpeed(1.8).withBattery(new Battery(500, 90)));
    List<Agent> agents =
        IntStream.range(0, ROBOTS)
            .mapToObj(
                number ->
                    new Agent(
                            (number % 3 == 0 ? "tug " : "cart ") + (number + 1),
                            hospital.bays.get(number))
                        .withType(number % 3 == 0 ? "tug" : "cart")
                        .withCharge(Math.rint(40 + 60 * random.nextDouble()) / 100))
            .toList();
    return new Instance(
        hospital.builder.build(),
        new Fleet(0.7, 1, types),
        agents,
        IntStream.range(0, JOBS).mapToObj(number -> hospital.job(number, random)).toList());
  }

  private Task job(int number, Random random) {
    double release = Math.rint(SECONDS * number / JOBS);
    int ward = wards.get(random.nextInt(wards.size()));
    int store = stores.get(random.nextInt(stores.size()));
    return switch (random.nextInt(4)) {
      case 0 ->
          Job.through(release, store, ward)
              .withDwell(8)
              .withId("linen " + number)
              .withTypes(List.of("tug"));
      case 1 -> Job.through(release, store, ward).withDwell(4).withId("supplies " + number);
      default ->
          Job.through(release, ward, laboratory)
              .withDwell(3)
              .withId("sample " + number)
              .withTypes(List.of("cart"));
    };
  }

  private void addFloor(int floor) {
    int[][] ring = new int[2][COLUMNS];
    for (int side = 0; side < 2; side++) {
      for (int column = 0; column < COLUMNS; column++) {
        ring[side][column] =
            vertex(floor, (side == 0 ? "south " : "north ") + column, column * PITCH, side * DEPTH);
        if (column > 0) {
          builder.lane(ring[side][column - 1], ring[side][column]);
        }
        if (column % 2 == 1) {
          addRoom(floor, ring[side][column], side, column);
        }
        if (column % 4 == 2 && column < COLUMNS - 1) {
          addBay(floor, ring[side][column], side, column);
        }
      }
    }
    for (int end = 0; end < 2; end++) {
      int column = end * (COLUMNS - 1);
      int lobby = vertex(floor, end == 0 ? "west lobby" : "east lobby", column * PITCH, DEPTH / 2);
      int cabin =
          vertex(
              floor,
              end == 0 ? "west lift" : "east lift",
              column * PITCH + (2 * end - 1) * PITCH,
              DEPTH / 2);
      builder
          .lane(ring[0][column], lobby)
          .lane(lobby, ring[1][column])
          .lane(lobby, cabin)
          .facilities()
          .passThrough(lobby);
      cabins.get(end).add(cabin);
    }
    if (floor == 1) {
      addLaboratory(floor, ring[0][COLUMNS / 2], ring[1][COLUMNS / 2]);
    }
  }

  private void addRoom(int floor, int corridor, int side, int column) {
    int room =
        vertex(
            floor,
            (floor == 0 ? "store " : "ward ") + (side * COLUMNS + column),
            column * PITCH,
            side == 0 ? -PITCH : DEPTH + PITCH);
    builder.lane(corridor, room);
    (floor == 0 ? stores : wards).add(room);
  }

  private void addBay(int floor, int corridor, int side, int column) {
    int bay =
        vertex(
            floor,
            "bay " + (side * COLUMNS + column),
            column * PITCH,
            side == 0 ? PITCH : DEPTH - PITCH);
    builder.lane(corridor, bay).facilities().parking(bay);
    if (side == 0) {
      builder.facilities().charger(bay);
    }
    bays.add(bay);
  }

  private void addLaboratory(int floor, int south, int north) {
    laboratory = vertex(floor, "laboratory", PITCH * (COLUMNS - 1) / 2, DEPTH / 2);
    for (int door : List.of(south, north)) {
      builder.edge(door, laboratory, 0.8, "cart").edge(laboratory, door, 0.8, "cart");
    }
    builder.facilities().block(new Block("laboratory", List.of(laboratory), List.of()));
  }

  private int vertex(int floor, String name, double x, double y) {
    int vertex = builder.vertex(FLOORS.get(floor) + ", " + name, x, y);
    builder.facilities().floor(vertex, FLOORS.get(floor));
    return vertex;
  }
}
