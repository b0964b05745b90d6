package org.cplp.runs.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.Outlook;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

/** Stopping robots, amending jobs, and asking why robots stand. */
class OperatorTest {
  @Property(tries = 40, seed = "181")
  void whateverIsStoppedOrAmendedEveryJobIsDoneAndThePlanHolds(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance =
        switch (random.nextInt(3)) {
          case 0 -> Runs.warehouse(10, 40, 100, seed);
          case 1 -> Runs.warehouse(45, 150, 20, seed);
          default -> Runs.GENERATOR.hospital(seed);
        };
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, Runs.DEFAULT)) {
      History history = new History(instance, site);
      double time = 0;
      for (int round = 0; round < 8; round++) {
        site.advanceTo(time + 15 * random.nextDouble());
        int agent = random.nextInt(instance.agents().size());
        boolean stopsAll = random.nextBoolean();
        double rests = stopsAll ? site.setStopped(true) : site.setHeld(agent, true);
        time = rests + 20 * random.nextDouble();
        site.advanceTo(time);
        for (int other = 0; other < instance.agents().size(); other++) {
          List<Waypoint> path = history.plan().paths().get(other);
          assertTrue((!stopsAll && other != agent) || path.get(path.size() - 1).time() <= rests);
        }
        assertEquals(instance.agents().size(), site.outlook().robots().size());
        int task = random.nextInt(instance.tasks().size());
        if (instance.tasks().get(task) instanceof Job job) {
          site.amend(task, random.nextInt(4), job.agent());
        }
        site.setStopped(false);
        site.setHeld(agent, false);
      }
      site.advanceTo(time + 20_000);
      history.assertCompleteAndValid();
      assertEquals(List.of(), wired.log());
    }
  }

  @Test
  void aJobGoesToAnotherRobotUntilItsFirstStopIsBinding() {
    Sketch sketch = new Sketch().room(0, 0, 20, 2).agent(2, 0).agent(0, 2);
    Instance instance = sketch.task(Job.through(0, sketch.at(20, 0), sketch.at(0, 0))).build();
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, Runs.DEFAULT)) {
      History history = new History(instance, site);
      site.advanceTo(5);
      assertEquals(0, site.outlook().tasks().get(0).agent());
      assertTrue(site.amend(0, 0, OptionalInt.of(1)));
      site.advanceTo(100);
      double expected = site.outlook().tasks().get(0).finish();
      assertFalse(site.amend(0, 0, OptionalInt.of(0)));
      site.advanceTo(1000);
      assertEquals(OptionalInt.of(1), history.state(0).agent());
      assertEquals(expected, history.state(0).stopTimes().get(1));
    }
  }

  @Test
  void aJobThatIsGivenAHigherPriorityGoesFirst() {
    Sketch sketch = new Sketch().lane(0, 0, 9, 0).agent(0, 0);
    sketch.task(Job.through(0, sketch.at(0, 0)).withDwell(50));
    Instance instance =
        sketch.task(Job.through(1, sketch.at(1, 0))).task(Job.through(2, sketch.at(9, 0))).build();
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, Runs.DEFAULT)) {
      History history = new History(instance, site);
      site.advanceTo(5);
      assertTrue(site.amend(2, 5, OptionalInt.empty()));
      site.advanceTo(1000);
      assertTrue(history.state(2).stopTimes().get(0) < history.state(1).stopTimes().get(0));
    }
  }

  @Test
  void byPrecedenceEachStandingRobotNamesTheOneAhead() {
    Sketch sketch = new Sketch().lane(0, 0, 9, 0).agent(2, 0).agent(1, 0).agent(0, 0);
    Instance instance = sketch.send(0, 9, 0).send(1, 8, 0).send(2, 7, 0).build();
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, Runs.DEFAULT.withPrecedence())) {
      site.advanceTo(1);
      List<Outlook.Activity> robots = site.outlook().robots();
      assertEquals(List.of(-1, 0, 1), robots.stream().map(Outlook.Activity::waitsOn).toList());
      assertEquals("for \"r1\" to clear the lane from \"0,0\" to \"1,0\"", robots.get(2).cause());
    }
  }
}
