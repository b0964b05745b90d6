package org.cplp.runs.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.runs.UnrulyFleet;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Changes to a site withdraw the tentative steps that they affect, and no others. */
class RevisionTest {
  /** Two lanes side by side, joined at both ends and in the middle; and one far away. */
  private final Sketch sketch =
      new Sketch()
          .lane(0, 0, 20, 0, 20, 1, 0, 1, 0, 0)
          .lane(10, 0, 10, 1)
          .lane(0, 9, 20, 9)
          .agent(0, 0)
          .agent(0, 9)
          .send(1, 20, 9);

  private final WiredServices wired = new WiredServices();
  private final List<Map<Integer, Integer>> withdrawals = new ArrayList<>();

  @AfterEach
  void close() {
    wired.close();
    assertEquals(List.of(), wired.log());
  }

  @Test
  void aRobotIsSentRoundALaneThatClosesAheadOfIt() {
    Instance instance = sketch.send(0, 19, 0).build();
    Site site = open(instance);
    History history = new History(instance, site);
    site.advanceTo(1);
    assertEquals(
        List.of(), history.state(1).stopTimes(), "a stop that is not binding was published");
    assertEquals(
        1,
        site.setClosed(
            Set.of(instance.roadmap().edgeBetween(sketch.at(15, 0), sketch.at(16, 0))), true));
    History.finish(site);
    history.assertCompleteAndValid();
    assertEquals(List.of(Set.of(0)), withdrawals.stream().map(Map::keySet).toList());
    assertEquals(0.25 + 3 * 23, history.state(1).stopTimes().get(0), 1e-6);
  }

  @Test
  void aCancelledJobFreesItsRobotWhenItsBindingMovesEnd() {
    Site site = open(sketch.send(0, 19, 0).build());
    site.advanceTo(1);
    assertEquals(OptionalDouble.of(12.25), site.cancel(1));
    assertEquals(List.of(Set.of(0)), withdrawals.stream().map(Map::keySet).toList());
  }

  @Test
  void aRobotMayJoinWhereAnotherWasOnlyPlannedToPass() {
    Site site = open(sketch.send(0, 19, 0).build());
    site.advanceTo(1);
    assertThrows(InvalidInputException.class, () -> site.addAgent("new", sketch.at(4, 0)));
    site.addAgent("new", sketch.at(15, 0));
    assertEquals(List.of(Set.of(0)), withdrawals.stream().map(Map::keySet).toList());
    History.finish(site);
    assertEquals(2, site.status().completed());
  }

  @Test
  void aRetiredRobotHandsOnTheJobThatItHasNotBegun() {
    Instance instance =
        sketch.agent(0, 1).task(Job.through(0, sketch.at(19, 0), sketch.at(18, 0))).build();
    Site site = open(instance);
    History history = new History(instance, site);
    site.advanceTo(1);
    assertEquals(OptionalInt.of(0), history.state(1).agent());
    assertEquals(12.25, site.retireAgent(0));
    History.finish(site);
    assertEquals(OptionalInt.of(2), history.state(1).agent());
    assertTrue(history.isComplete());
  }

  @Property(tries = 60, seed = "96")
  void whateverIsChangedEveryTaskEndsAndThePlanHolds(
      @ForAll long seed, @ForAll boolean byPrecedence) {
    Random random = new Random(seed);
    Instance instance = Runs.warehouse(12, 60, 150, seed);
    try (UnrulyFleet fleet = new UnrulyFleet(instance, Runs.DEFAULT);
        WiredServices own = new WiredServices()) {
      Site site = byPrecedence ? fleet.site : own.sites().open(instance, Runs.DEFAULT);
      History history = byPrecedence ? fleet.history : new History(instance, site);
      Set<Integer> closed = new HashSet<>();
      for (int time = 3; time < 200; time += 3) {
        int until = time;
        fleet.runUntil(() -> fleet.time >= until || !byPrecedence);
        site.advanceTo(time);
        if (random.nextInt(3) == 0) {
          site.cancel(random.nextInt(60));
        } else {
          closed.add(random.nextInt(instance.roadmap().edgeCount()));
          site.setClosed(closed, random.nextInt(5) > 0);
        }
      }
      site.setClosed(closed, false);
      fleet.runUntil(() -> !byPrecedence || site.status().settled());
      History.finish(site);
      assertEquals(
          List.of(),
          history.plan().tasks().stream()
              .filter(
                  task ->
                      task.status() != TaskState.Status.COMPLETED
                          && task.status() != TaskState.Status.CANCELLED)
              .toList());
      if (!byPrecedence) {
        assertEquals(Optional.empty(), new GeometricVerifier().violation(instance, history.plan()));
      }
      assertEquals(List.of(), own.log());
    }
  }

  private Site open(Instance instance) {
    Site site = wired.sites().open(instance, Runs.DEFAULT);
    site.addListener(
        new SiteListener() {
          @Override
          public void plansWithdrawn(Map<Integer, Integer> steps, String cause) {
            withdrawals.add(steps);
          }
        });
    return site;
  }
}
