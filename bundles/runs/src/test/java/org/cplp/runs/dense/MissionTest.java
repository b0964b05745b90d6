package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Plan;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Verdict;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.SiteListener;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.run.ClockedSimulator;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Charging and lifts in windows. The clearing planner does nothing, so that it can hide no fault.
 */
class MissionTest {
  private static final Battery BATTERY = new Battery(400, 40);

  @Test
  void robotsChargeInWindowsAndLoseLittleByIt() {
    Instance site = new Building(1).withChains(60, 0).withBatteries(BATTERY, 5).build();
    Plan plan = inWindows(site, 900);

    for (int agent = 0; agent < Building.ROBOTS; agent++) {
      assertTrue(
          3 * visits(plan, agent).size() > BATTERY.range(),
          "robot " + agent + " has not outlasted one battery");
    }
    long without = completed(inWindows(new Building(1).withChains(60, 0).build(), 900));
    assertTrue(completed(plan) > 0.65 * without, completed(plan) + " of " + without);
  }

  @Test
  void withTooFewChargersEveryRobotGetsItsTurn() {
    Instance site =
        new Building(2).withChains(60, 0).withBatteries(new Battery(400, 120), 2).build();
    Plan plan = inWindows(site, 3000);

    for (int agent = 0; agent < Building.ROBOTS; agent++) {
      assertTrue(
          3 * visits(plan, agent).size() > site.agents().get(agent).charge() * 400,
          "robot " + agent + " has never charged");
    }
  }

  @Test
  void aRobotWithNoTaskChargesBeforeItIsPushedFlat() {
    Building building = new Building(3).withChains(30, 0).withBatteries(BATTERY, 5);
    building.sketch.lane(5, 9, 5, 10);
    building.agents.add(
        new Agent("idle", building.sketch.at(5, 10)).withType("t").withCharge(0.15));
    Instance site = building.build();

    assertTrue(
        visits(inWindows(site, 200), Building.ROBOTS).stream()
            .anyMatch(site.roadmap().facilities()::isCharger));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 40})
  void onlyRidersEnterALiftAndNoneWaitsInIt(double secondsPerFloor) {
    Instance site = new Building(4).withLifts(1, secondsPerFloor).withChains(60, 4).build();
    Plan plan = inWindows(site, 900);

    Facilities facilities = site.roadmap().facilities();
    for (int agent = 0; agent < Building.ROBOTS; agent++) {
      List<Waypoint> path = plan.paths().get(agent);
      for (int i = 1; i < path.size(); i++) {
        if (facilities.liftAt(path.get(i).vertex()) >= 0) {
          assertTrue(agent < 4, "robot " + agent + " was pushed into the lift");
          assertTrue(
              i + 1 < path.size()
                  && (path.get(i + 1).vertex() != path.get(i).vertex()
                      || path.get(i + 1).time() < path.get(i).time() + 1e-3),
              "robot " + agent + " waits in the lift at " + path.get(i).time());
        }
      }
    }
    for (int rider = 0; rider < 4; rider++) {
      assertEquals(
          TaskState.Status.COMPLETED,
          plan.tasks().get(60 * rider + 2).status(),
          "rider " + rider + " has not been up twice");
    }
  }

  @Test
  void ridersShareTwoLifts() {
    Instance site = new Building(5).withLifts(2, 30).withChains(60, 6).build();
    Plan plan = inWindows(site, 600);

    for (Lift lift : site.roadmap().facilities().lifts()) {
      long uses =
          IntStream.range(0, 6)
              .mapToLong(agent -> Collections.frequency(visits(plan, agent), lift.cabins().get(0)))
              .sum();
      assertTrue(uses >= 6, lift.id() + " was used " + uses + " times");
    }
  }

  @Test
  void anUrgentJobGoesToTheFrontOfALiftsQueue() {
    Building building = new Building(6).withLifts(1, 40).withChains(60, 6);
    building.sketch.lane(9, 0, 10, 0);
    building.agents.add(new Agent("urgent", building.sketch.at(10, 0)).withType("t"));
    building.sketch.task(
        Job.through(100, building.inLoft()).pinnedTo(Building.ROBOTS).withPriority(5));
    Plan plan = inWindows(building.build(), 400);

    // One ride may be under way and one committed. Five others would come first in a plain queue.
    List<Double> times = plan.tasks().get(60 * Building.ROBOTS).stopTimes();
    assertTrue(!times.isEmpty() && times.get(0) < 100 + 230, times.toString());
  }

  @Test
  void aRobotInTheLoftTakesTheLiftToCharge() {
    Building building = new Building(7).withLifts(1, 5).withBatteries(BATTERY, 5).withChains(60, 0);
    building.agents.add(new Agent("above", building.inLoft()).withType("t").withCharge(0.25));
    building.sketch.task(
        Job.through(0, building.inLoft(), building.inLoft()).pinnedTo(Building.ROBOTS));
    Instance site = building.build();
    Plan plan = inWindows(site, 400);

    assertTrue(
        visits(plan, Building.ROBOTS).stream().anyMatch(site.roadmap().facilities()::isCharger));
    assertEquals(TaskState.Status.COMPLETED, plan.tasks().get(60 * Building.ROBOTS).status());
  }

  /** Runs the site for this long, in windows all the time, and verifies the plan. */
  private static Plan inWindows(Instance site, double seconds) {
    try (WiredServices wired = new WiredServices()) {
      AtomicInteger failures = new AtomicInteger();
      wired.plugIn(
          ServiceKind.CLEARING_PLANNER,
          "counting",
          (ClearingPlanner)
              (request, draft) -> {
                failures.incrementAndGet();
                return Verdict.GAVE_UP;
              },
          Set.of("types", "batteries", "floors", "lifts"));
      Run run =
          new ClockedSimulator(wired.sites())
              .run(site, Runs.DEFAULT.withBudget(3000), seconds, new SiteListener() {});
      assertEquals(List.of(), wired.log());
      assertEquals(0, failures.get(), "tasks went to the clearing planner");
      assertEquals(Optional.empty(), new GeometricVerifier().violation(site, run.plan()));
      assertEquals(
          List.of("windows"),
          run.summary().methods().stream().map(used -> used.method().name()).distinct().toList());
      return run.plan();
    }
  }

  /** Returns the vertices that the agent drives to, in order. */
  private static List<Integer> visits(Plan plan, int agent) {
    List<Waypoint> path = plan.paths().get(agent);
    return IntStream.range(1, path.size())
        .filter(i -> path.get(i).vertex() != path.get(i - 1).vertex())
        .mapToObj(i -> path.get(i).vertex())
        .toList();
  }

  private static long completed(Plan plan) {
    return plan.tasks().stream()
        .filter(task -> task.status() == TaskState.Status.COMPLETED)
        .count();
  }
}
