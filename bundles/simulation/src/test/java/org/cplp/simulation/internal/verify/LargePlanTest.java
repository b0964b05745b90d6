package org.cplp.simulation.internal.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Block;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.simulation.internal.run.FirstVisits;
import org.junit.jupiter.api.Test;

/**
 * Each plan breaks one rule at its very end. At this size a check that compares all with all takes
 * minutes to get there.
 */
class LargePlanTest {
  private static final int COUNT = 100_000;

  private final Roadmap.Builder builder = Roadmap.builder();
  private final int a = builder.vertex("a", 0, 0);
  private final int b = builder.vertex("b", 4, 0);
  private final List<Agent> agents = new ArrayList<>();
  private final List<List<Waypoint>> paths = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final List<TaskState> claims = new ArrayList<>();

  @Test
  void theLastOfManyDwellsAtOnePlaceLeavesNoTimeToTurn() {
    shuttle();
    for (int trip = 1; trip < COUNT; trip++) {
      tasks.add(Job.through(0, trip % 2 == 0 ? a : b).withDwell(trip == COUNT - 1 ? 5.5 : 5));
      claims.add(completed(List.of(10.0 * trip - 6)));
    }
    assertBreaks("at \"b\" from time 999984 has 0.5 s to turn, but needs 1 s");
  }

  @Test
  void theLastOfManyVisitsThatNameNoTimeWasNeverMade() {
    shuttle();
    for (int trip = 0; trip <= COUNT; trip++) {
      tasks.add(new Visit(b, 10.0 * trip - (trip == 0 ? 0 : 9)));
      claims.add(new TaskState(TaskState.Status.COMPLETED, OptionalInt.empty(), List.of(), ""));
    }
    assertBreaks("task 100000: no agent is at \"b\" at or after time 999991");
  }

  @Test
  void theLastOfManyJobsInOneLongStayOutlastsIt() {
    builder.lane(a, b);
    List<Waypoint> path = new ArrayList<>();
    for (int second = 0; second <= 2 * COUNT; second++) {
      path.add(new Waypoint(a, second));
      tasks.add(Job.through(0, a).withDwell(1));
      claims.add(completed(List.of((double) second)));
    }
    path.add(new Waypoint(b, 2 * COUNT + 4));
    add(path);
    assertBreaks("task 200000: agent \"r0\" is not at \"a\"");
  }

  @Test
  void theLastOfManyBlocksHoldsTwoRobots() {
    shuttle();
    for (int block = 0; block < 20_000; block++) {
      int vertex = builder.vertex("v" + block, 2 * block, 50);
      builder.facilities().block(new Block("k" + block, List.of(vertex), List.of()));
    }
    int far = builder.vertex("far", 0, 9);
    builder.facilities().block(new Block("last", List.of(b, far), List.of()));
    add(List.of(new Waypoint(far, 0)));
    assertBreaks("block \"last\"");
  }

  /** A few long drives make the verifier's grid so coarse that one cell holds the whole fleet. */
  @Test
  void twoOfManyRobotsInOneCornerOfAVastMapCollide() {
    int far = builder.vertex("far", 0, -1e6);
    builder.lane(a, far);
    add(List.of(new Waypoint(a, 0), new Waypoint(far, 1e6)));
    int last = b;
    for (int robot = 0; robot < COUNT; robot++) {
      last = builder.vertex("v" + robot, 10 + 2 * Math.floorDiv(robot, 50), 2 * (robot % 50));
      add(List.of(new Waypoint(last, 0)));
    }
    builder.lane(last, last - 1);
    paths.set(
        COUNT, List.of(new Waypoint(last, 0), new Waypoint(last, 7), new Waypoint(last - 1, 9)));
    assertBreaks("\"r100000\"");
  }

  @Test
  void eachOfManyVisitsGoesToTheFirstStayThatLastsUntilItsRelease() {
    shuttle();
    TaskState[] states = new TaskState[COUNT];
    Arrays.fill(states, TaskState.OPEN);
    for (int trip = 0; trip < COUNT; trip++) {
      tasks.add(new Visit(a, 10.0 * trip + 5));
    }
    FirstVisits.credit(tasks, paths, states);
    for (int trip = 0; trip < COUNT; trip++) {
      assertEquals(completed(List.of(10.0 * trip + (trip % 2 == 0 ? 14 : 5))), states[trip]);
    }
  }

  /** Every ten seconds the robot sets off for the other end, which is four seconds away. */
  private void shuttle() {
    builder.lane(a, b);
    List<Waypoint> path = new ArrayList<>();
    for (int trip = 0; trip < COUNT; trip++) {
      path.add(new Waypoint(trip % 2 == 0 ? a : b, 10.0 * trip));
      path.add(new Waypoint(trip % 2 == 0 ? b : a, 10.0 * trip + 4));
    }
    add(path);
  }

  private void add(List<Waypoint> path) {
    agents.add(new Agent("r" + agents.size(), path.get(0).vertex()).withType("t"));
    paths.add(path);
  }

  private static TaskState completed(List<Double> times) {
    return new TaskState(TaskState.Status.COMPLETED, OptionalInt.of(0), times, "");
  }

  private void assertBreaks(String complaint) {
    Fleet fleet = new Fleet(0.5, 1, Map.of("t", new RobotType(0.5, 1).withTurnSpeed(Math.PI)));
    String verdict =
        new GeometricVerifier()
            .violation(
                new Instance(builder.build(), fleet, agents, tasks),
                new Plan(fleet, paths, claims, Map.of()))
            .orElse("holds");
    assertTrue(verdict.contains(complaint), verdict);
  }
}
