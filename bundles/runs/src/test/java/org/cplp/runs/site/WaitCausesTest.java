package org.cplp.runs.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Outlook;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A robot that stands, and its job, name what holds them up. Robot 1 is held up by robot 0. */
class WaitCausesTest {
  private static final String SERVING = "\"r0\" is serving a stop at \"4,0\"";

  private final Sketch corridor = new Sketch().lane(0, 0, 8, 0).lane(4, 0, 4, 2);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongStopOnTheWayIsNamed(boolean byPrecedence) {
    longStop().task(Job.through(5, corridor.at(8, 0)).pinnedTo(1));
    assertHeldUp(look(corridor.build(), byPrecedence, 30, site -> {}), 1, SERVING);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongStopAtALaterStopOfTheJobIsNamed(boolean byPrecedence) {
    longStop().task(Job.through(5, corridor.at(1, 0), corridor.at(4, 0)).pinnedTo(1));
    assertHeldUp(look(corridor.build(), byPrecedence, 30, site -> {}), 1, SERVING);
  }

  @Test
  void theCauseHoldsUntilTheRobotSetsOff() {
    longStop().task(Job.through(5, corridor.at(8, 0)).pinnedTo(1));
    for (double time = 6; time < 120; time += 3) {
      Outlook outlook = look(corridor.build(), false, time, site -> {});
      if (outlook.robots().get(1).state() != Outlook.State.DRIVING) {
        assertHeldUp(outlook, 1, SERVING);
      }
    }
  }

  @Test
  void aJobForAnyRobotNamesTheStopThatHoldsItUp() {
    longStop().task(Job.through(5, corridor.at(4, 0)).withDwell(30));
    String waits = look(corridor.build(), false, 30, site -> {}).waits().getOrDefault(1, "");
    assertTrue(waits.contains(SERVING), waits);
  }

  @Test
  void aLongStopThatIsNotOnTheWayIsNotBlamed() {
    corridor.agent(4, 2).agent(0, 0).task(Job.through(0, corridor.at(4, 2)).withDwell(120));
    Instance instance = corridor.task(Job.through(5, corridor.at(8, 0)).pinnedTo(1)).build();
    int lane = instance.roadmap().edgeBetween(corridor.at(6, 0), corridor.at(7, 0));
    Outlook outlook = look(instance, false, 30, site -> site.setClosed(Set.of(lane), true));
    assertEquals(
        "for the lane from \"6,0\" to \"7,0\" to be reopened", outlook.robots().get(1).cause());
    assertEquals(-1, outlook.robots().get(1).waitsOn());
    assertEquals(outlook.robots().get(1).cause(), outlook.waits().get(1));
  }

  @Test
  void aPausedRobotInTheWayIsNamed() {
    corridor.agent(4, 0).agent(0, 0).task(Job.through(5, corridor.at(8, 0)).pinnedTo(1));
    assertHeldUp(
        look(corridor.build(), false, 30, site -> site.setHeld(0, true)),
        0,
        "\"r0\" has stopped at \"4,0\": an operator has paused it");
  }

  @Test
  void byPrecedenceAHaltedRobotInTheWayIsNamed() {
    corridor.agent(4, 0).agent(0, 0).task(Job.through(5, corridor.at(8, 0)).pinnedTo(1));
    assertHeldUp(
        look(corridor.build(), true, 30, site -> site.progress().halt(0, "its motor is hot")),
        0,
        "\"r0\" has stopped at \"4,0\": its motor is hot");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChargingRobotInTheWayIsNamed(boolean byPrecedence) {
    corridor.builder().facilities().charger(corridor.at(4, 0));
    corridor.send(0, 4, 2).task(Job.through(5, corridor.at(8, 0)).pinnedTo(1));
    RobotType plain = new RobotType(1, 1);
    Instance instance =
        corridor.build(
            new Fleet(1, 1, Map.of("tug", plain.withBattery(new Battery(20, 300)), "cart", plain)),
            List.of(
                new Agent("r0", corridor.at(4, 0)).withType("tug").withCharge(0),
                new Agent("r1", corridor.at(0, 0)).withType("cart")));
    Outlook outlook =
        look(
            instance,
            byPrecedence,
            30,
            site -> {
              // Robot 1 reports the moves that it has been given.
              for (int time = 2; byPrecedence && time < 30; time++) {
                site.advanceTo(time);
                site.progress().done(1, site.progress().itinerary(1).released());
              }
            });
    assertHeldUp(outlook, 1, "\"r0\" is charging at \"4,0\"");
  }

  @Test
  void theRobotInTheLiftIsNamed() {
    Sketch floors = new Sketch().lane(0, 0, 2, 0).lane(2, 0, 2, 2).lane(10, 0, 14, 0);
    for (int x = 10; x <= 14; x++) {
      floors.builder().facilities().floor(floors.at(x, 0), "up");
    }
    floors
        .builder()
        .facilities()
        .lift(new Lift("L", List.of(floors.at(2, 0), floors.at(10, 0)), 60));
    floors
        .agent(1, 0)
        .agent(2, 2)
        .send(0, 14, 0)
        .task(Job.through(5, floors.at(12, 0)).pinnedTo(1));
    assertHeldUp(look(floors.build(), false, 30, site -> {}), 1, "\"r0\" is in the lift \"L\"");
  }

  @Test
  void whileTheFleetIsStoppedThatIsTheCause() {
    longStop().task(Job.through(5, corridor.at(8, 0)).pinnedTo(1));
    Outlook.Activity robot =
        look(corridor.build(), false, 30, site -> site.setStopped(true)).robots().get(1);
    assertEquals(Outlook.State.WAITING, robot.state());
    assertEquals("for the fleet to be resumed", robot.cause());
  }

  @Test
  void aRobotWithNoJobIsIdle() {
    Outlook outlook = look(longStop().build(), false, 30, site -> {});
    assertEquals(Outlook.State.IDLE, outlook.robots().get(1).state());
    assertEquals(Map.of(), outlook.waits());
  }

  private Sketch longStop() {
    return corridor
        .agent(4, 0)
        .agent(0, 0)
        .task(Job.through(0, corridor.at(4, 0)).withDwell(120).pinnedTo(0));
  }

  private static Outlook look(
      Instance instance, boolean byPrecedence, double time, Consumer<Site> operator) {
    Settings settings = byPrecedence ? Runs.DEFAULT.withPrecedence() : Runs.DEFAULT;
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, settings)) {
      site.advanceTo(1);
      operator.accept(site);
      site.advanceTo(time);
      return site.outlook();
    }
  }

  private static void assertHeldUp(Outlook outlook, int task, String blocker) {
    Outlook.Activity robot = outlook.robots().get(1);
    assertEquals(Outlook.State.WAITING, robot.state(), outlook.toString());
    assertEquals(List.of(0, task), List.of(robot.waitsOn(), robot.task()), outlook.toString());
    assertTrue(robot.cause().contains(blocker), robot.cause());
    assertEquals(robot.cause(), outlook.waits().get(task));
  }
}
