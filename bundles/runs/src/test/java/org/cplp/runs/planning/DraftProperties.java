package org.cplp.runs.planning;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Planner;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.Verdict;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.sipp.internal.SippSearch;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

/** The check that stands between any planner and the robots, against the verifier's geometry. */
class DraftProperties {
  @Property(tries = 1500, seed = "91")
  void aProposalIsRefusedExactlyIfItCollides(@ForAll long seed) {
    Random random = new Random(seed);
    Sketch sketch =
        new Sketch()
            .cell(2.1 + random.nextDouble())
            .room(0, 0, 2, 1)
            .lane(0, 0, 1, 1)
            .agent(0, 0)
            .agent(2, 0)
            .agent(1, 1);
    Instance instance = sketch.send(0, 0, 0).build();
    List<List<Waypoint>> proposed = new ArrayList<>();
    try (WiredServices wired =
        withPlannerThatOnce(
            draft -> {
              instance
                  .agents()
                  .forEach(
                      agent ->
                          proposed.add(new ArrayList<>(List.of(new Waypoint(agent.start(), 0)))));
              for (int move = random.nextInt(6); move >= 0; move--) {
                int mark = draft.mark();
                stroll(draft, random.nextInt(3), random);
                draft.rollback(mark);
                int agent = random.nextInt(3);
                proposed.get(agent).addAll(stroll(draft, agent, random));
              }
              return Verdict.PLANNED;
            })) {
      Run run = wired.run(instance, Runs.DEFAULT);
      Optional<String> collision =
          new GeometricVerifier()
              .violation(
                  instance,
                  new Plan(instance.fleet(), proposed, List.of(TaskState.OPEN), Map.of()));
      assertEquals(
          collision.isPresent(),
          wired.log().toString().contains("proposed a collision"),
          collision + " " + wired.log());
      assertEquals(collision.isEmpty(), run.summary().travel() > 0);
    }
  }

  @Test
  void aRefusalNamesBothAgents() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0).agent(2, 0).agent(3, 0).send(0, 0, 0);
    for (boolean headOn : List.of(false, true)) {
      try (WiredServices wired =
          withPlannerThatOnce(
              draft -> {
                Roadmap roadmap = draft.network().roadmap();
                draft.move(1, roadmap.edgeBetween(sketch.at(2, 0), sketch.at(3, 0)), 1);
                if (headOn) {
                  draft.move(2, roadmap.edgeBetween(sketch.at(3, 0), sketch.at(2, 0)), 1);
                }
                return Verdict.PLANNED;
              })) {
        wired.run(sketch.build(), Runs.DEFAULT);
        assertTrue(
            wired.log().toString().contains("a collision of \"r1\" with \"r2\""),
            wired.log().toString());
      }
    }
  }

  @Test
  void aMoveIsRefusedEvenIfBothItsEndsAreClear() {
    Sketch sketch = new Sketch().agent(2, 0).agent(0, 0).send(0, 2, 0);
    sketch.builder().lane(sketch.at(0, 0), sketch.at(4, 0));
    try (WiredServices wired =
        withPlannerThatOnce(
            draft -> {
              stroll(draft, 1, new Random(1));
              return Verdict.PLANNED;
            })) {
      wired.run(sketch.build(), Runs.DEFAULT);
      assertTrue(
          wired.log().toString().contains("a collision of \"r1\" with \"r0\""),
          wired.log().toString());
    }
  }

  @Test
  void theMovesOfAPlannerThatGivesUpAreDropped() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0).agent(3, 0).send(0, 1, 0);
    try (WiredServices wired =
        withPlannerThatOnce(
            draft -> {
              stroll(draft, 1, new Random(1));
              return Verdict.GAVE_UP;
            })) {
      assertEquals(3, wired.run(sketch.build(), Runs.DEFAULT).summary().travel());
    }
  }

  @Test
  void aRestIsUnsafeFromItsArrivalAndAtLeastUntilItsAgentCanLeave() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0).agent(3, 0).send(0, 0, 0);
    int rest = sketch.at(4, 0);
    List<Double> seen = new ArrayList<>();
    try (WiredServices wired =
        withPlannerThatOnce(
            draft -> {
              Roadmap roadmap = draft.network().roadmap();
              draft.move(1, roadmap.edgeBetween(sketch.at(3, 0), rest), 10);
              draft.hold(1, 20);
              seen.add(
                  draft
                      .rests()
                      .until(
                          draft.network().placeOf(roadmap.edgeBetween(sketch.at(3, 0), rest)), 0));
              seen.add(draft.safeUntil(rest, 0, 1));
              draft.rollback(0);
              seen.add(draft.safeUntil(rest, 0, 1));
              return Verdict.GAVE_UP;
            })) {
      wired.run(sketch.build(), Runs.DEFAULT);
    }
    // A follower is within two radii of the vertex one second after it departs.
    assertEquals(19, seen.get(0), 1e-4);
    assertEquals(11, seen.get(1), 1e-4);
    assertEquals(POSITIVE_INFINITY, seen.get(2));
  }

  @Test
  void aDraftTakesNeitherAnImpossibleTimeNorAnythingAfterItsCall() {
    Sketch sketch = new Sketch().lane(0, 0, 1, 0).agent(0, 0).send(0, 1, 0);
    AtomicReference<Draft> kept = new AtomicReference<>();
    try (WiredServices wired =
        withPlannerThatOnce(
            draft -> {
              assertThrows(IllegalArgumentException.class, () -> draft.move(0, 0, Double.NaN));
              assertThrows(IllegalArgumentException.class, () -> draft.hold(0, POSITIVE_INFINITY));
              kept.set(draft);
              return Verdict.GAVE_UP;
            })) {
      wired.run(sketch.build(), Runs.DEFAULT);
      assertEquals(List.of(), wired.log());
    }
    assertThrows(IllegalStateException.class, () -> kept.get().move(0, 1, 100));
    assertThrows(IllegalStateException.class, () -> kept.get().rollback(0));
  }

  @Test
  void safeIntervalsOfferedToPlannersMatchTheGeometry() {
    Sketch sketch =
        new Sketch().lane(0, 0, 4, 0).lane(2, 0, 2, 2).agent(2, 2).agent(0, 0).send(0, 2, 2);
    try (WiredServices wired =
        withPlannerThatOnce(
            draft -> {
              draft.append(
                  new SippSearch()
                      .find(
                          draft,
                          new RouteQuery(1, List.of(new Stop(sketch.at(4, 0), 0))),
                          new Budget(1000))
                      .orElseThrow());
              // The other robot is at the junction at time 6, and within two radii for 2 s either
              // side.
              assertEquals(4, draft.safeUntil(sketch.at(2, 0), 0, 0), 1e-5);
              assertEquals(8, draft.nextSafeTime(sketch.at(2, 0), 0, 5), 1e-5);
              assertEquals(POSITIVE_INFINITY, draft.safeUntil(sketch.at(2, 0), 0, 9));
              assertEquals(POSITIVE_INFINITY, draft.nextSafeTime(sketch.at(4, 0), 0, 11));
              return Verdict.PLANNED;
            })) {
      assertEquals(12, wired.run(sketch.build(), Runs.DEFAULT.withLookahead(0)).summary().travel());
    }
  }

  /** Appends a random wait and move, and returns their waypoints. */
  private static List<Waypoint> stroll(Draft draft, int agent, Random random) {
    Roadmap roadmap = draft.network().roadmap();
    int from = draft.endVertex(agent);
    int edge = random.nextInt(roadmap.firstEdge(from), roadmap.endEdge(from));
    double departure = draft.endTime(agent) + random.nextInt(3) * 6 * random.nextDouble();
    draft.move(agent, edge, departure);
    return List.of(
        new Waypoint(from, departure), new Waypoint(roadmap.target(edge), draft.endTime(agent)));
  }

  /** Whichever planner is asked first does this; after that, the clearing planner does the work. */
  private static WiredServices withPlannerThatOnce(Function<Draft, Verdict> first) {
    AtomicBoolean asked = new AtomicBoolean();
    Planner planner =
        (request, draft) -> asked.getAndSet(true) ? Verdict.GAVE_UP : first.apply(draft);
    return new WiredServices()
        .plugIn(ServiceKind.PRIORITIZED_PLANNER, "one", (PrioritizedPlanner) planner::plan)
        .plugIn(ServiceKind.SHORT_PLANNER, "other", (ShortPlanner) planner::plan);
  }
}
