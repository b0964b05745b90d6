package org.cplp.runs.precedence;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Waypoint;
import org.cplp.api.motion.MotionRule;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Supports;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.precompute.internal.SweptPrecomputation;
import org.cplp.runs.Runs;
import org.cplp.runs.UnrulyFleet;
import org.cplp.runs.rules.RuledPrecomputation;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A robot drives up and down a lane of which a part proves slow, and has a way round that part. */
class RouteRevisionTest {
  private static final int TRIPS = 6;
  private static final int INTERVAL = 400;

  /** With a delay, even of 0, turns are steps, so that the verifier can check them. */
  private static final Settings SIMULATED = Runs.DEFAULT.withDelay(0);

  private enum Feature {
    TURNING,
    BATTERY,
    LIFT,
    WEIGHTS,
    PASS_THROUGH
  }

  private final Sketch sketch = new Sketch().lane(0, 0, 14, 0).lane(9, 0, 9, 1, 13, 1, 13, 0);
  private Settings settings = SIMULATED;
  private final WiredServices wired = new WiredServices();
  private RobotType type = new RobotType(1, 1);
  private int far = sketch.at(14, 0);

  @ParameterizedTest
  @EnumSource(Feature.class)
  void noFeatureKeepsARobotOnASlowLane(Feature feature) {
    add(feature);
    assertTrue(takesDetour(drive()));
  }

  @Test
  void norDoAllTogether() {
    Arrays.stream(Feature.values()).forEach(this::add);
    assertTrue(takesDetour(drive()));
  }

  @Test
  void aHeavyWayRoundIsNotTaken() {
    sketch
        .builder()
        .costFactor(sketch.at(10, 1), sketch.at(11, 1), 30)
        .costFactor(sketch.at(11, 1), sketch.at(10, 1), 30);
    assertFalse(takesDetour(drive()));
  }

  @Test
  void aWayRoundThatTakesLongerToTurnThroughIsNotTaken() {
    type = type.withTurnSpeed(0.1);
    assertFalse(takesDetour(drive()));
  }

  /** The round trip takes 84 m, and 6 m more each way with the detour. */
  @ParameterizedTest
  @CsvSource({"85, false", "99, true"})
  void theWayRoundIsTakenOnlyIfTheBatteryAllows(double range, boolean taken) {
    type = type.withBattery(new Battery(range, 20));
    sketch.builder().facilities().charger(sketch.at(0, 0));
    assertEquals(taken, takesDetour(drive()));
  }

  @Test
  void aStayOnAChargerOnTheWayIsKept() {
    type = type.withBattery(new Battery(70, 20));
    sketch.builder().facilities().charger(sketch.at(7, 0));
    assertTrue(takesDetour(drive()));
  }

  @Test
  void aVisitOnTheSlowLaneIsStillServedInPassing() {
    sketch.visit(11, 0, (TRIPS - 1) * INTERVAL + 1);
    Plan plan = drive();
    assertTrue(takesDetour(plan));
    assertTrue(plan.tasks().get(0).stopTimes().get(0) < plan.tasks().get(TRIPS).stopTimes().get(0));
  }

  /** The robot is loaded on the way back only. */
  @Test
  void aRuleAboutLoadsHoldsOnARevisedRoute() {
    int door = sketch.at(11, 1);
    MotionRule lowDoor =
        new MotionRule() {
          @Override
          public String reason() {
            return "for the low door, with a load";
          }

          @Override
          public double earliestDeparture(MotionState state, int edge) {
            return state.isLoaded() && state.vertex() == door ? POSITIVE_INFINITY : state.time();
          }
        };
    wired.plugIn(
        ServiceKind.PRECOMPUTE,
        "ruled",
        new RuledPrecomputation(new SweptPrecomputation(), roadmap -> lowDoor),
        Set.of(Supports.TYPES, Supports.PRECEDENCE, Supports.CLOSURES));
    settings = SIMULATED.withService(ServiceKind.PRECOMPUTE, "ruled");
    List<Integer> path = drive().paths().get(0).stream().map(Waypoint::vertex).toList();
    assertEquals(
        Set.of(sketch.at(12, 1)),
        IntStream.range(1, path.size())
            .filter(i -> path.get(i - 1) == door && path.get(i) != door)
            .mapToObj(path::get)
            .collect(Collectors.toSet()));
  }

  @Test
  void aRobotKeepsItsRouteIfTheSearchFails() {
    try (wired) {
      wired
          .sites()
          .setRouteSearch(
              (traffic, query, budget) -> {
                throw new IllegalStateException("broken");
              });
      Runs.assertAllCompleted(wired.run(Runs.warehouse(10, 20, 60, 3), Runs.DEFAULT.withDelay(1)));
      assertTrue(
          wired.log().get(0).endsWith("keeps its route: java.lang.IllegalStateException: broken"),
          wired.log().get(0));
    }
  }

  /** No step holds its turns. Left out, they would make every other route look slower. */
  @Test
  void theTurnsOfARealRobotStayInItsRevisedTimes() {
    Instance site =
        sketch
            .send(0, 13, 1)
            .build(
                new Fleet(1, 1, Map.of("cart", type.withTurnSpeed(Math.PI / 4))),
                List.of(new Agent("r", sketch.at(0, 0)).withType("cart")));
    try (UnrulyFleet fleet = new UnrulyFleet(site, Runs.DEFAULT, wired)) {
      fleet.paces[0] = 0.5;
      fleet.runUntil(() -> fleet.itinerary(0).done() == 4);
      List<Step> ahead = fleet.itinerary(0).horizon();
      assertTrue(ahead.get(0).begin() > 20, "it was not revised");

      double[] gaps =
          IntStream.range(1, ahead.size())
              .filter(i -> ahead.get(i).isMove())
              .mapToDouble(i -> ahead.get(i).begin() - ahead.get(i - 1).end())
              .sorted()
              .toArray();
      assertEquals(2, gaps[gaps.length - 1] - gaps[0], 1e-6);
    }
  }

  private void add(Feature feature) {
    Roadmap.Builder builder = sketch.builder();
    switch (feature) {
      case TURNING -> type = type.withTurnSpeed(20);
      case BATTERY -> {
        type = type.withBattery(new Battery(150, 20));
        builder.facilities().charger(sketch.at(0, 0));
      }
      case LIFT -> {
        int cabin = builder.vertex("cabin", 42, 0);
        far = builder.vertex("ward", 45, 0);
        builder
            .lane(cabin, far)
            .facilities()
            .floor(cabin, "up")
            .floor(far, "up")
            .lift(new Lift("lift", List.of(sketch.at(14, 0), cabin), 5));
      }
      case WEIGHTS -> builder.costFactor(sketch.at(10, 1), sketch.at(11, 1), 1.1);
      case PASS_THROUGH ->
          builder.facilities().passThrough(sketch.at(11, 1)).passThrough(sketch.at(11, 0));
    }
  }

  /** Returns what the robot drove, once that is verified. */
  private Plan drive() {
    for (int trip = 0; trip < TRIPS; trip++) {
      sketch.task(Job.through(INTERVAL * trip, far, sketch.at(0, 0)).withDwell(2));
    }
    Instance site =
        sketch.build(
            new Fleet(1, 1, Map.of("cart", type)),
            List.of(new Agent("r", sketch.at(0, 0)).withType("cart")));
    try (UnrulyFleet fleet = new UnrulyFleet(site, settings, wired)) {
      IntStream.of(10, 11, 12).forEach(x -> fleet.slowLanes.put(sketch.at(x, 0), 5.0));
      fleet.finish();
      Plan plan = fleet.history.plan();
      assertEquals(Optional.empty(), new GeometricVerifier().violation(site, plan, true));
      return plan;
    }
  }

  private boolean takesDetour(Plan plan) {
    return plan.paths().get(0).stream().anyMatch(at -> at.vertex() == sketch.at(11, 1));
  }
}
