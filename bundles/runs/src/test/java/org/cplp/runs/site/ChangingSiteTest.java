package org.cplp.runs.site;

import static org.cplp.runs.Runs.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Snapshot;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Robots that join and leave, lanes that close, and sites that are resumed. */
class ChangingSiteTest {
  private final WiredServices wired = new WiredServices();

  @AfterEach
  void close() {
    wired.close();
  }

  @Test
  void aClosedLaneKeepsItsCommittedMovesAndGetsNoNewOnes() {
    Sketch sketch =
        new Sketch().lane(0, 0, 4, 0, 4, 3, 0, 3, 0, 0).agent(0, 0).visit(4, 0, 0).visit(0, 0, 20);
    Instance ring = sketch.build();
    Site site = wired.sites().open(ring, DEFAULT);
    History history = new History(ring, site);
    site.advanceTo(1);
    assertEquals(9.25, site.setClosed(lane(ring, sketch.at(2, 0), sketch.at(3, 0)), true));
    History.finish(site);
    history.assertCompleteAndValid();
    assertEquals(
        List.of(12.25, 50.25),
        List.of(history.state(0).stopTimes().get(0), history.state(1).stopTimes().get(0)));
  }

  @Test
  void aTaskCutOffByAClosureIsBlockedUntilTheLaneReopens() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0).visit(4, 0, 5);
    Instance corridor = sketch.build();
    Site site = wired.sites().open(corridor, DEFAULT);
    History history = new History(corridor, site);
    site.setClosed(lane(corridor, 1, 2), true);
    site.advanceTo(100);
    assertTrue(history.state(0).reason().startsWith("proved: no route"), history.state(0).reason());
    site.setClosed(lane(corridor, 1, 2), false);
    History.finish(site);
    history.assertCompleteAndValid();
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void aRetiredRobotFinishesItsPlanAndThenIsOutOfTheWay(Profile profile) {
    Instance corridor = new Sketch().lane(0, 0, 9, 0).agent(0, 0).agent(3, 0).send(1, 6, 0).build();
    Site site = wired.sites().open(corridor, Settings.of(profile).withLookahead(0));
    History history =
        new History(corridor.withTasks(List.of(corridor.tasks().get(0), Job.through(1, 9))), site);
    site.advanceTo(1);
    assertEquals(9, site.retireAgent(1));
    assertThrows(InvalidInputException.class, () -> site.retireAgent(1));
    site.submit(Job.through(1, 9));
    History.finish(site);
    assertEquals(
        List.of(OptionalInt.of(1), OptionalInt.of(0)),
        history.plan().tasks().stream().map(TaskState::agent).toList());
    assertTrue(history.isComplete());
  }

  @Test
  void aRetiredRobotKeepsItsPlaceUntilItsLastDwellIsOver() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0).agent(3, 0);
    Instance corridor =
        sketch.task(Job.through(0, sketch.at(3, 0)).withDwell(50).pinnedTo(1)).build();
    Site site = wired.sites().open(corridor, DEFAULT);
    site.advanceTo(1);
    assertEquals(50.25, site.retireAgent(1));
    assertThrows(InvalidInputException.class, () -> site.addAgent("new", sketch.at(3, 0)));
    site.advanceTo(51);
    assertEquals(2, site.addAgent("new", sketch.at(3, 0)));
  }

  @Test
  void aRobotJoinsOnlyWhereNoOtherIsOrWillBe() {
    Instance corridor = new Sketch().lane(0, 0, 9, 0).agent(0, 0).send(0, 5, 0).build();
    Site site = wired.sites().open(corridor, DEFAULT);
    site.advanceTo(7);
    assertEquals(
        "robot \"r0\" is, or is planned to be, too near \"4,0\"",
        assertThrows(InvalidInputException.class, () -> site.addAgent("new", 4)).getMessage());
    assertThrows(InvalidInputException.class, () -> site.addAgent("r0", 9));
    site.submit(Job.through(7, 1).pinnedTo(site.addAgent("new", 0)));
    History.finish(site);
    assertEquals(2, site.status().completed());
  }

  @Property(tries = 30, seed = "71")
  void aSiteResumedAtAnyMomentCompletesEverythingWithAPlanThatHolds(
      @ForAll long seed, @ForAll boolean shortPlans) {
    Instance instance = Runs.warehouse(8, 40, 100, seed);
    Settings settings = shortPlans ? DEFAULT.withHorizon(3) : DEFAULT;
    double time = 150 * new Random(seed).nextDouble();
    try (WiredServices own = new WiredServices();
        Site first = own.sites().open(instance, settings)) {
      History history = new History(instance, first);
      first.advanceTo(time);
      List<Snapshot.Unfinished> open =
          IntStream.range(0, 40)
              .filter(task -> history.state(task).status() != TaskState.Status.COMPLETED)
              .mapToObj(
                  task ->
                      new Snapshot.Unfinished(
                          task, instance.tasks().get(task), history.state(task)))
              .toList();
      Site second =
          own.sites()
              .resume(
                  instance,
                  settings,
                  new Snapshot(
                      time, history.plan().paths(), Map.of(), Set.of(), open, 40, Map.of()));
      second.addListener(history);
      History.finish(second);
      history.assertCompleteAndValid();
      assertEquals(open.size(), second.status().completed());
    }
  }

  @Test
  void aRepairedRobotComesBackUnderItsNameAndTakesTheJobsThatWaitedForIt() {
    Site site =
        wired
            .sites()
            .open(new Sketch().lane(0, 0, 9, 0).agent(0, 0).send(0, 3, 0).build(), DEFAULT);
    List<String> renamed = new ArrayList<>();
    site.addListener(
        new SiteListener() {
          @Override
          public void agentRenamed(int agent, String name) {
            renamed.add(agent + " " + name);
          }
        });
    site.advanceTo(1);
    site.retireAgent(0);
    assertTrue(
        assertThrows(InvalidInputException.class, () -> site.addAgent("r0", 9))
            .getMessage()
            .endsWith("leaves at time 9.25"));
    site.submit(Job.through(2, 5).pinnedTo(0));
    site.submit(Job.through(500, 6).pinnedTo(0));
    site.advanceTo(100);
    assertEquals(1, site.addAgent("r0", 9));
    History.finish(site);
    assertEquals(3, site.status().completed());
    assertEquals(List.of("0 r0~1"), renamed);
  }

  private static Set<Integer> lane(Instance instance, int one, int other) {
    return Set.of(
        instance.roadmap().edgeBetween(one, other), instance.roadmap().edgeBetween(other, one));
  }
}
