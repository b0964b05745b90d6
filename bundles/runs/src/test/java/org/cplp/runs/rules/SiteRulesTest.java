package org.cplp.runs.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cplp.api.dispatch.ChargingPolicy;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the planner makes of each rule of a real site. Cells are 3 m apart. */
class SiteRulesTest {
  private static final Settings AT_ONCE = Runs.DEFAULT.withLookahead(0);
  private static final RobotType PLAIN = new RobotType(1, 1);
  private static final RobotType ELECTRIC = PLAIN.withBattery(new Battery(30, 100));

  private final Sketch sketch = new Sketch();

  @Test
  void theFastRobotIsSentThoughItIsFarther() {
    sketch.lane(0, 0, 9, 0).visit(3, 0, 0);
    Run run =
        Runs.complete(
            site(PLAIN, new RobotType(1, 4), robot("a", 0, 0), robot("b", 9, 0)), AT_ONCE);
    assertEquals(4.5, Runs.served(run, 0), 1e-6);
  }

  @Test
  void smallRobotsPassWhereLargeOnesCouldNot() {
    sketch.cell(1).lane(0, 0, 9, 0).lane(0, 1, 9, 1).send(0, 9, 0).send(1, 0, 1);
    Run run =
        Runs.complete(
            site(new RobotType(0.7, 1), new RobotType(0.2, 1), robot("a", 0, 0), robot("b", 9, 1)),
            AT_ONCE);
    assertEquals(9, Runs.served(run, 0), 1e-6);
    assertEquals(9, Runs.served(run, 1), 1e-6);
  }

  @Test
  void theRobotThatFacesTheTaskIsSent() {
    sketch.lane(0, 0, 5, 0).visit(2, 0, 0);
    RobotType slowTurner = PLAIN.withTurnSpeed(0.5);
    Run run =
        Runs.complete(
            site(
                slowTurner,
                slowTurner,
                robot("a", 0, 0).withHeading(Math.PI),
                robot("b", 5, 0).withHeading(Math.PI)),
            AT_ONCE);
    assertEquals(9, Runs.served(run, 0), 1e-6);
  }

  @Test
  void aRouteAcrossARoomTurnsOnce() {
    sketch.room(0, 0, 4, 4).visit(4, 4, 0);
    Run run =
        Runs.complete(
            site(PLAIN.withTurnSpeed(Math.PI / 4), PLAIN, robot("a", 0, 0).withHeading(0)),
            AT_ONCE);
    assertEquals(26, Runs.served(run, 0), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"opportunity, 59, 80", "full, 99, 100"})
  void thePolicySaysHowLongARobotChargesForATask(String policy, double least, double most) {
    sketch.lane(0, 0, 3, 0).visit(3, 0, 0).builder().facilities().charger(sketch.at(0, 0));
    Run run =
        Runs.complete(
            site(ELECTRIC, PLAIN, robot("a", 0, 0).withCharge(0.01)),
            AT_ONCE.withService(ServiceKind.CHARGING, policy));
    double charging = Runs.served(run, 0) - 9;
    assertTrue(charging >= least - 1e-6 && charging <= most, "it charged for " + charging + " s");
  }

  @Test
  void aPolicyThatAsksForNoChargeCannotRunARobotFlat() {
    sketch
        .lane(0, 0, 4, 0)
        .visit(4, 0, 0)
        .visit(4, 0, 200)
        .builder()
        .facilities()
        .charger(sketch.at(0, 0));
    ChargingPolicy reckless =
        new ChargingPolicy() {
          @Override
          public double topUpBelow(RobotType type) {
            return 0;
          }

          @Override
          public double chargeTo(RobotType type, double needed, double backlog) {
            return 0;
          }
        };
    try (WiredServices wired = new WiredServices()) {
      Runs.assertAllCompleted(
          wired
              .plugIn(ServiceKind.CHARGING, "reckless", reckless)
              .run(site(ELECTRIC, PLAIN, robot("a", 0, 0).withCharge(0.1)), AT_ONCE));
    }
  }

  @Test
  void aFullRobotYieldsTheChargerToAnEmptyOne() {
    sketch
        .room(0, 0, 2, 1)
        .task(Job.through(100, sketch.at(2, 1)).pinnedTo(0))
        .builder()
        .facilities()
        .charger(sketch.at(0, 0));
    Run run =
        Runs.run(
            site(ELECTRIC, ELECTRIC, robot("a", 0, 0), robot("b", 2, 0).withCharge(0.45)), AT_ONCE);
    assertEquals(new Waypoint(sketch.at(0, 0), 6), run.plan().paths().get(1).get(2));
  }

  @Test
  void aTaskBeyondTheRangeOrTheLanesOfItsTypeNamesTheRule() {
    sketch.lane(0, 0, 9, 0).builder().facilities().charger(sketch.at(0, 0));
    sketch
        .builder()
        .edge(sketch.at(1, 0), sketch.at(1, 1), 9, "b")
        .edge(sketch.at(1, 1), sketch.at(1, 0), 9, "b");
    sketch.visit(9, 0, 0).task(Job.through(0, sketch.at(1, 1)).withTypes(List.of("a")));
    List<TaskState> tasks =
        Runs.run(site(ELECTRIC, PLAIN, robot("a", 0, 0)), AT_ONCE).plan().tasks();
    assertTrue(tasks.get(0).reason().contains("no charger within range"), tasks.get(0).reason());
    assertTrue(tasks.get(1).reason().contains("no a may reach"), tasks.get(1).reason());
  }

  @Test
  void aLiftComesEmptyFromItsFirstFloor() {
    Roadmap.Builder builder = sketch.lane(0, 0, 1, 0).builder();
    int cabin = builder.vertex("cabin", 3, 0);
    int ward = builder.vertex("ward", 0, 0);
    builder
        .lane(cabin, ward)
        .facilities()
        .floor(cabin, "up")
        .floor(ward, "up")
        .lift(new Lift("lift", List.of(sketch.at(1, 0), cabin), 10));
    sketch.visit(0, 0, 0);
    Run run = Runs.complete(site(PLAIN, PLAIN, new Agent("r", ward).withType("a")), AT_ONCE);
    assertEquals(10 + 3 + 10 + 3, Runs.served(run, 0), 1e-3);
  }

  @Test
  void idleRobotsParkUnlessToldToStay() {
    sketch.lane(0, 0, 5, 0).visit(2, 0, 0).builder().facilities().parking(sketch.at(5, 0));
    Instance site = site(PLAIN, PLAIN, robot("a", 0, 0));
    assertEquals(sketch.at(5, 0), Runs.lastVertex(Runs.complete(site, AT_ONCE), 0));
    assertEquals(
        sketch.at(2, 0), Runs.lastVertex(Runs.complete(site, AT_ONCE.withIdle(Idle.STAY)), 0));
  }

  @Test
  void thePaperProfileRefusesARuleThatItCannotKeep() {
    sketch.lane(0, 0, 2, 0).visit(2, 0, 0).builder().facilities().charger(sketch.at(0, 0));
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> Runs.run(site(ELECTRIC, PLAIN, robot("a", 0, 0)), Runs.PAPER))
            .getMessage();
    assertTrue(message.contains("paper") && message.contains("battery"), message);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theHospitalCompletesItsJobs(boolean late) {
    Runs.complete(Runs.GENERATOR.hospital(1), late ? Runs.DEFAULT.withDelay(1) : Runs.DEFAULT);
  }

  private Agent robot(String type, int x, int y) {
    return new Agent(type, sketch.at(x, y)).withType(type);
  }

  private Instance site(RobotType a, RobotType b, Agent... robots) {
    return sketch.build(new Fleet(1, 1, new TreeMap<>(Map.of("a", a, "b", b))), List.of(robots));
  }
}
