package org.cplp.simulation.internal.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Block;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test has a plan that just keeps one rule, and one that just breaks it. */
class RuleVerifierTest {
  private static final RobotType PLAIN = new RobotType(0.5, 1);

  private final Roadmap.Builder builder = Roadmap.builder();
  private final int a = builder.vertex("a", 0, 0);
  private final int b = builder.vertex("b", 4, 0);
  private final int c = builder.vertex("c", 4, 4);
  private final int d = builder.vertex("d", 8, 0);
  private RobotType first = PLAIN;
  private List<Task> tasks = List.of();
  private List<TaskState> claims = List.of();

  @BeforeEach
  void addLanes() {
    builder.lane(a, b).lane(b, c);
  }

  @Test
  void twoRobotsKeepTheSumOfTheirRadii() {
    first = new RobotType(3.4, 1);
    assertHolds(path(a, 0), path(c, 0, b, 4));
    first = new RobotType(3.6, 1);
    assertBreaks("\"r0\"", path(a, 0), path(c, 0, b, 4));
  }

  @Test
  void aTypeDrivesAtItsOwnSpeed() {
    first = new RobotType(0.5, 2);
    assertHolds(path(a, 0, b, 2));
    assertBreaks("takes 2", path(a, 0, b, 4));
  }

  @Test
  void aLaneIsForItsTypes() {
    builder.edge(b, d, 9, "t1");
    assertHolds(path(a, 0), path(b, 0, d, 4));
    assertBreaks("type", path(b, 0, d, 4));
  }

  @Test
  void aJobIsForItsTypes() {
    claims =
        List.of(new TaskState(TaskState.Status.COMPLETED, OptionalInt.of(0), List.of(4.0), ""));
    tasks = List.of(Job.through(0, b).withTypes(List.of("t0")));
    assertHolds(path(a, 0, b, 4));
    tasks = List.of(Job.through(0, b).withTypes(List.of("t1")));
    assertBreaks("only for t1", path(a, 0, b, 4));
  }

  @Test
  void aTurnTakesItsTimeOutsideAnyDwell() {
    first = PLAIN.withTurnSpeed(Math.PI / 4);
    assertHolds(path(a, 0, b, 4, b, 6, c, 10));
    assertBreaks("turning: agent \"r0\"", path(a, 0, b, 4, b, 5.9, c, 9.9));
    claims =
        List.of(new TaskState(TaskState.Status.COMPLETED, OptionalInt.of(0), List.of(4.0), ""));
    tasks = List.of(Job.through(0, b).withDwell(1));
    assertBreaks("has 1 s to turn, but needs 2 s", path(a, 0, b, 4, b, 6, c, 10));
  }

  @Test
  void aBatteryLastsUntilTheNextCharger() {
    builder.facilities().charger(c);
    first = PLAIN.withBattery(new Battery(8, 80));
    assertHolds(path(a, 0, b, 4, c, 8, c, 88, b, 92));
    assertBreaks("the nearest charger is 4 m away", path(a, 0, b, 4, c, 8, c, 87, b, 91));
    assertBreaks("runs flat on its way to \"b\"", path(a, 0, b, 4, c, 8, c, 47, b, 51, c, 55));
  }

  @Test
  void aBlockHoldsOneRobot() {
    builder.lane(b, d).facilities().block(new Block("gate", List.of(b), List.of()));
    assertHolds(path(a, 0, b, 4, c, 8), path(d, 0, d, 8, b, 12));
    assertBreaks(
        "block \"gate\": agent \"r1\" enters at time 7.9",
        path(a, 0, b, 4, c, 8),
        path(d, 0, d, 7.9, b, 11.9));
  }

  @Test
  void noPlanWaitsOnAPassThroughVertex() {
    builder.facilities().passThrough(b);
    assertHolds(path(a, 0, b, 4, c, 8));
    assertBreaks("pass-through", path(a, 0, b, 4, b, 4.1, c, 8.1));
    assertBreaks("pass-through", path(a, 0, b, 4));
  }

  @Test
  void floorsMeetOnlyOnARamp() {
    int above = builder.vertex("above", 2, 0);
    builder.lane(c, above).facilities().floor(above, "up");
    assertHolds(path(a, 0, b, 4), path(above, 0));
    assertBreaks("\"r1\"", path(a, 0, b, 4), path(above, 0, above, 2, c, 2 + Math.hypot(2, 4)));
  }

  @Test
  void aLiftTakesItsTimeFullOrEmpty() {
    int cabin = builder.vertex("cabin", 4, 0);
    int ward = builder.vertex("ward", 0, 0);
    builder
        .lane(cabin, ward)
        .facilities()
        .floor(cabin, "up")
        .floor(ward, "up")
        .lift(new Lift("L", List.of(b, cabin), 10));
    List<Waypoint> up = path(a, 0, b, 4, cabin, 14, ward, 18);
    assertHolds(up, path(c, 0, c, 28, b, 32));
    assertBreaks("lift \"L\": agent \"r1\" enters at time 27", up, path(c, 0, c, 27, b, 31));
    assertBreaks("takes 10", path(a, 0, b, 4, cabin, 13));
    assertBreaks("from its first floor", path(ward, 0, cabin, 4));
  }

  @SafeVarargs
  private void assertHolds(List<Waypoint>... paths) {
    assertEquals("holds", judge(paths));
  }

  @SafeVarargs
  private void assertBreaks(String complaint, List<Waypoint>... paths) {
    assertTrue(judge(paths).contains(complaint), judge(paths));
  }

  @SafeVarargs
  private String judge(List<Waypoint>... paths) {
    Fleet fleet = new Fleet(0.5, 1, Map.of("t0", first, "t1", PLAIN));
    List<Agent> agents =
        IntStream.range(0, paths.length)
            .mapToObj(n -> new Agent("r" + n, paths[n].get(0).vertex()).withType("t" + n))
            .toList();
    return new GeometricVerifier()
        .violation(
            new Instance(builder.build(), fleet, agents, tasks),
            new Plan(fleet, List.of(paths), claims, Map.of()))
        .orElse("holds");
  }

  private static List<Waypoint> path(double... verticesAndTimes) {
    return IntStream.range(0, verticesAndTimes.length / 2)
        .mapToObj(i -> new Waypoint((int) verticesAndTimes[2 * i], verticesAndTimes[2 * i + 1]))
        .toList();
  }
}
