package org.cplp.runs.planning;

import static org.cplp.runs.Runs.PAPER;
import static org.cplp.runs.Runs.complete;
import static org.cplp.runs.Runs.served;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

class PaperProfileTest {
  @Test
  void theOldestTaskGoesFirstHoweverFarItIs() {
    Sketch sketch = new Sketch().lane(0, 0, 9, 0).lane(0, 0, 0, 1).agent(0, 0);
    Run run =
        complete(
            sketch
                .task(Job.through(0, sketch.at(0, 0)).withDwell(5))
                .visit(9, 0, 1)
                .visit(0, 1, 2)
                .build(),
            PAPER);
    assertTrue(served(run, 1) < served(run, 2));
  }

  @Test
  void theLookaheadGrowsWithTheFleet() {
    assertEquals(0.5, complete(Runs.random(10, 0, 1), PAPER).summary().lookahead());
    assertEquals(1.024, complete(Runs.random(256, 0, 1), PAPER).summary().lookahead(), 1e-12);
  }

  @Test
  void ccbsMovesIdleAgentsAsideInTheSameCall() {
    Sketch sketch =
        new Sketch()
            .lane(0, 0, 6, 0)
            .lane(4, 0, 4, 2)
            .agent(0, 0)
            .agent(3, 0)
            .agent(4, 1)
            .send(0, 6, 0);
    Run run = complete(sketch.build(), PAPER);
    assertEquals(1, run.summary().calls());
    assertEquals(18.5, served(run, 0), 1e-5);
    assertEquals(sketch.at(4, 2), Runs.lastVertex(run, 2));
  }

  @Test
  void theNextNearestAgentIsTriedWhenTheNearestCannotGetThere() {
    Sketch sketch =
        new Sketch()
            .cell(1.5)
            .lane(0, 0, 20, 0)
            .agent(0, 0)
            .agent(20, 0)
            .agent(2, 1)
            .visit(6, 0, 0);
    Run run = complete(sketch.build(), PAPER);
    assertEquals(OptionalInt.of(1), run.plan().tasks().get(0).agent());
    assertEquals(1, run.summary().calls());
  }

  @Test
  void agentsThatAreNotPrioritizedGetShortPlans() {
    Instance instance =
        new Sketch()
            .lane(0, 0, 9, 0)
            .lane(0, 5, 9, 5)
            .agent(0, 0)
            .agent(0, 5)
            .visit(9, 0, 0)
            .visit(9, 5, 0)
            .build();
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, PAPER.withHorizon(5))) {
      History history = new History(instance, site);
      site.advanceTo(0);
      assertEquals(
          List.of(27.5, 6.5),
          history.plan().paths().stream().map(path -> path.get(path.size() - 1).time()).toList());
      assertEquals(6, site.status().nextEvent());
    }
  }

  @Test
  void anImpossibleTaskShufflesTheFleetAndTheRunStillEnds() {
    Instance instance =
        new Sketch()
            .room(0, 0, 2, 2)
            .lane(9, 9, 9, 10)
            .agent(0, 0)
            .agent(2, 2)
            .visit(9, 9, 0)
            .build();
    Run run = Runs.run(instance, PAPER);
    assertTrue(run.summary().travel() > 600, "the agents were not shuffled");
    assertTrue(run.plan().tasks().get(0).reason().contains("nothing was completed for 600 s"));
    assertNotEquals(run.plan(), Runs.run(instance, PAPER.withSeed(2)).plan());
  }

  @Test
  void jobsAreAccepted() {
    complete(Runs.warehouse(6, 30, 200, 1), PAPER);
  }

  @Test
  void anAgentWithoutATaskGetsShortPlansToo() {
    Instance instance =
        new Sketch()
            .lane(0, 0, 9, 0)
            .lane(0, 5, 9, 5)
            .agent(0, 0)
            .agent(0, 5)
            .visit(9, 0, 0)
            .build();
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, PAPER.withHorizon(5))) {
      History history = new History(instance, site);
      site.advanceTo(0);
      assertEquals(
          List.of(0.0, 0.5, 3.5, 6.5),
          history.plan().paths().get(1).stream().map(Waypoint::time).toList());
    }
  }
}
