package org.cplp.planner.clearing.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Verdict;
import org.cplp.fixtures.PlainDraft;
import org.cplp.fixtures.Sketch;
import org.cplp.fixtures.SmallSites;
import org.cplp.planner.sipp.internal.SippSearch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.simulation.internal.verify.GeometricVerifier;

/** Each method of the clearing planner by itself, so that no other can make up for it. */
class ClearingProperties {
  private static final RouteSearch SEARCH = new SippSearch();

  @Property(tries = 400, seed = "51")
  void theJointPlannerSolvesExactlyWhatAnExhaustiveSearchSolves(@ForAll long seed) {
    Random random = new Random(seed);
    Instance site = SmallSites.draw(random, 0);
    Job job = Job.through(0, random.ints(2, 0, site.roadmap().vertexCount()).toArray()).pinnedTo(0);
    PlainDraft draft = new PlainDraft(site, new ExactPrecomputation());
    Request request =
        new Request(0, job.stops(), Double.POSITIVE_INFINITY, 3, new Budget(50_000_000));
    Verdict verdict =
        new JointPlanner(new Attempt(SEARCH, draft, request.budget(), true), request)
            .plan(List.of());
    assertEquals(
        SmallSites.isFeasible(site, job) ? Verdict.Kind.PLANNED : Verdict.Kind.IMPOSSIBLE,
        verdict.kind());
    assertEquals(verdict.isPlanned(), draft.visits(0, job.stops()));
    assertEquals(Optional.empty(), new GeometricVerifier().violation(site, draft.toPlan()));
  }

  @Example
  void pushingMovesAWholeQueueAtOnce() {
    Sketch sketch = new Sketch().lane(0, 0, 7, 0).agent(0, 0).agent(1, 0).agent(2, 0).agent(3, 0);
    PlainDraft draft = new PlainDraft(sketch.build(), new ExactPrecomputation());
    Attempt attempt = new Attempt(SEARCH, draft, new Budget(10_000), false);
    assertTrue(
        new PushPlanner(attempt).push(attempt.serving(0, List.of(new Stop(sketch.at(4, 0), 0)))));
    assertEquals(
        Optional.empty(), new GeometricVerifier().violation(sketch.build(), draft.toPlan()));
    assertTrue(draft.endTime(0) < 14, "it arrived at " + draft.endTime(0));
  }

  @Example
  void aRobotBacksIntoASidingToLetAnotherOutOfADeadEnd() {
    Sketch sketch = new Sketch().lane(0, 0, 5, 0).lane(1, 0, 1, 1).agent(3, 0).agent(5, 0);
    PlainDraft draft = new PlainDraft(sketch.build(), new ExactPrecomputation());
    assertTrue(
        new SidingPlanner(new Attempt(SEARCH, draft, new Budget(10_000), false), new HashSet<>())
            .serve(0, List.of(new Stop(sketch.at(5, 0), 0))));
    assertEquals(sketch.at(5, 0), draft.endVertex(0));
    assertEquals(
        Optional.empty(), new GeometricVerifier().violation(sketch.build(), draft.toPlan()));
  }

  @Property(tries = 20, seed = "52")
  void onAFullFloorTheSearchesStopWithTheBudget(@ForAll long seed) {
    Random random = new Random(seed);
    Sketch sketch = new Sketch().room(0, 0, 5, 5).lane(5, 2, 9, 2);
    IntStream.range(0, 34).forEach(cell -> sketch.agent(cell % 6, cell / 6));
    IntStream.rangeClosed(6, 9).forEach(x -> sketch.agent(x, 2));
    long[] spent = {0};
    RouteSearch metered =
        (traffic, query, budget) -> {
          long before = budget.remaining();
          Optional<Route> route = SEARCH.find(traffic, query, budget);
          spent[0] += Math.max(1, before - budget.remaining());
          return route;
        };
    int steps = 1000 + random.nextInt(5000);
    new EscalatingPlanner(metered)
        .plan(
            new Request(
                random.nextInt(34),
                List.of(new Stop(sketch.at(9, 2), 0)),
                Double.POSITIVE_INFINITY,
                3,
                new Budget(steps)),
            new PlainDraft(sketch.build(), new ExactPrecomputation()));
    assertTrue(spent[0] > steps / 10 && spent[0] < 1.1 * steps, spent[0] + " of " + steps);
  }
}
