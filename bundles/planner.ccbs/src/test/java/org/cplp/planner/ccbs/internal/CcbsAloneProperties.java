package org.cplp.planner.ccbs.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Verdict;
import org.cplp.fixtures.PlainDraft;
import org.cplp.fixtures.Sketch;
import org.cplp.fixtures.SmallSites;
import org.cplp.planner.sipp.internal.SippSearch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.simulation.internal.verify.GeometricVerifier;

/** CCBS with no other planner to make up for it, against a search of all positions. */
class CcbsAloneProperties {
  @Property(tries = 1500, seed = "42", maxDiscardRatio = 30)
  void twoRobotsAreSolvedWheneverAnExhaustiveSearchSolvesThem(@ForAll long seed) {
    Random random = new Random(seed);
    Instance site = SmallSites.draw(random, 0);
    int size = site.roadmap().vertexCount();
    Assume.that(
        site.agents().size() >= 2 && size <= 7 && site.roadmap().largestZone().size() == size);
    Job job = Job.through(0, random.nextInt(size)).pinnedTo(0);
    Instance instance =
        new Instance(site.roadmap(), site.fleet(), site.agents().subList(0, 2), List.of(job));
    Assume.that(SmallSites.isFeasible(instance, job));
    assertTrue(solves(instance));
  }

  @Example
  void theRobotWithTheTaskWaitsForAnIdleOneThatNeedsLongToLeave() {
    assertTrue(
        solves(
            new Sketch()
                .lane(0, 0, 6, 0)
                .lane(2, 0, 2, 1)
                .agent(0, 0)
                .agent(6, 0)
                .send(0, 6, 0)
                .build()));
  }

  @Example
  void anIdleRobotTakesTheWayOutThatItCanTakeFirst() {
    // The short way out is free only after the third robot has passed; the long one at once.
    Sketch sketch =
        new Sketch().lane(0, 0, 12, 0).lane(10, 0, 10, 1).agent(0, 0).agent(10, 0).agent(10, 1);
    sketch.builder().lane(sketch.at(10, 0), sketch.at(10, -5));
    Instance site = sketch.lane(10, 1, 10, 2).build();
    PlainDraft draft = new PlainDraft(site, new ExactPrecomputation());
    draft.move(2, site.roadmap().edgeBetween(sketch.at(10, 1), sketch.at(10, 2)), 2);
    new CcbsPlanner(new SippSearch())
        .plan(
            new Request(
                0,
                List.of(new Stop(sketch.at(12, 0), 0)),
                Double.POSITIVE_INFINITY,
                1,
                new Budget(100_000)),
            draft);
    assertEquals(sketch.at(10, -5), draft.endVertex(1));
  }

  private static boolean solves(Instance instance) {
    PlainDraft draft = new PlainDraft(instance, new ExactPrecomputation());
    List<Stop> stops = instance.tasks().get(0).stops();
    Verdict verdict =
        new CcbsPlanner(new SippSearch())
            .plan(new Request(0, stops, Double.POSITIVE_INFINITY, 1, new Budget(5_000_000)), draft);
    assertEquals(Optional.empty(), new GeometricVerifier().violation(instance, draft.toPlan()));
    return verdict.isPlanned() && draft.visits(0, stops);
  }
}
