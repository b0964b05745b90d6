package org.cplp.runs.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.RobotType;
import org.cplp.fixtures.Sketch;

/** A full hall of 10 by 10 cells of 3 m, to which tests add chargers, and lifts to a loft. */
final class Building {
  static final int ROBOTS = 28;

  final Sketch sketch = new Sketch().room(0, 0, 9, 9);
  final Random random;
  final List<Agent> agents = new ArrayList<>();
  private final List<Integer> loft = new ArrayList<>();
  private RobotType type = new RobotType(1, 1);

  Building(long seed) {
    random = new Random(seed);
    random
        .ints(0, 100)
        .distinct()
        .limit(ROBOTS)
        .forEach(start -> agents.add(new Agent("r" + agents.size(), start).withType("t")));
  }

  /** Adds chargers in dead ends along one wall. The robots start with 40% to 100%. */
  Building withBatteries(Battery battery, int chargers) {
    type = type.withBattery(battery);
    agents.replaceAll(agent -> agent.withCharge(0.4 + 0.6 * random.nextDouble()));
    for (int charger = 0; charger < chargers; charger++) {
      int y = 10 * charger / chargers;
      sketch.lane(0, y, -1, y).builder().facilities().charger(sketch.at(-1, y));
    }
    return this;
  }

  Building withTurning() {
    type = type.withTurnSpeed(1);
    return this;
  }

  /** Adds a loft of 4 by 5 cells, and up to two lifts in dead ends along the other wall. */
  Building withLifts(int count, double secondsPerFloor) {
    sketch.room(20, 0, 23, 4);
    IntStream.range(0, 20).forEach(cell -> loft.add(sketch.at(20 + cell % 4, cell / 4)));
    Facilities.Builder facilities = sketch.builder().facilities();
    loft.forEach(vertex -> facilities.floor(vertex, "loft"));
    for (int lift = 0; lift < count; lift++) {
      sketch.lane(9, 2 + 5 * lift, 10, 2 + 5 * lift).lane(19, 4 * lift, 20, 4 * lift);
      facilities.floor(sketch.at(19, 4 * lift), "loft");
      facilities.lift(
          new Lift(
              "lift" + lift,
              List.of(sketch.at(10, 2 + 5 * lift), sketch.at(19, 4 * lift)),
              secondsPerFloor));
    }
    return this;
  }

  int inHall() {
    return random.nextInt(100);
  }

  int inLoft() {
    return loft.get(random.nextInt(loft.size()));
  }

  /** Gives each robot a chain of goals. The first few robots have every other one in the loft. */
  Building withChains(int goals, int riders) {
    for (int agent = 0; agent < ROBOTS; agent++) {
      for (int goal = 0; goal < goals; goal++) {
        sketch.task(
            Job.through(0, agent < riders && goal % 2 == 0 ? inLoft() : inHall())
                .pinnedTo(agent)
                .withId(agent + "." + goal)
                .withAfter(goal == 0 ? List.of() : List.of(agent + "." + (goal - 1))));
      }
    }
    return this;
  }

  Instance build() {
    return sketch.build(new Fleet(1, 1, Map.of("t", type)), agents);
  }
}
