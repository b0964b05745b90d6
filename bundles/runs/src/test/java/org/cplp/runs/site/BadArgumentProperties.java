package org.cplp.runs.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Progress;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Visit;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.function.Executable;

/** A call that is refused changes nothing: the site runs on like a twin that never got it. */
class BadArgumentProperties {
  @Property(tries = 60, seed = "94")
  void refusedCallsLeaveNoTrace(@ForAll long seed, @ForAll boolean byPrecedence) {
    assertEquals(run(seed, byPrecedence, false), run(seed, byPrecedence, true));
  }

  @Example
  void aSiteThatWasRunToTheEndOfTimeStillPlans() {
    try (WiredServices wired = new WiredServices()) {
      Site site =
          wired.sites().open(new Sketch().lane(0, 0, 3, 0).agent(0, 0).build(), Runs.DEFAULT);
      site.advanceTo(Double.MAX_VALUE);
      site.submit(new Visit(3, 0));
      site.advanceTo(Double.MAX_VALUE);
      assertEquals(1, site.status().completed());
    }
  }

  private static List<Object> run(long seed, boolean byPrecedence, boolean withBadCalls) {
    Instance instance = Runs.warehouse(6, 25, 60, seed);
    Random good = new Random(seed);
    Random bad = new Random(seed);
    List<Object> seen = new ArrayList<>();
    try (WiredServices wired = new WiredServices()) {
      Site site =
          wired.sites().open(instance, byPrecedence ? Runs.DEFAULT.withPrecedence() : Runs.DEFAULT);
      History history = new History(instance, site);
      List<Executable> calls = badCalls(site, instance.roadmap().edgeCount(), byPrecedence);
      for (int time = 0; time < 120; time += 2) {
        if (withBadCalls) {
          assertThrows(InvalidInputException.class, calls.get(bad.nextInt(calls.size())));
        }
        seen.add(site.setClosed(Set.of(good.nextInt(30)), good.nextBoolean()));
        site.advanceTo(time);
        for (int agent = 0; byPrecedence && agent < 6; agent++) {
          site.progress().done(agent, site.progress().itinerary(agent).released());
        }
      }
      seen.addAll(List.of(history.plan(), wired.log(), site.services().size()));
    }
    return seen;
  }

  private static List<Executable> badCalls(Site site, int edges, boolean byPrecedence) {
    List<Executable> calls =
        new ArrayList<>(
            List.of(
                () -> site.submit(null),
                () -> site.submit(new Visit(-1, 0)),
                () -> site.submit(Job.through(0, 1).pinnedTo(6)),
                () -> site.submit(Job.through(0, 1).withId(null)),
                () -> site.addAgent(null, 0),
                () -> site.addAgent("a0", 0),
                () -> site.addAgent("new", -1),
                () -> site.retireAgent(6),
                () -> site.setClosed(null, true),
                () -> site.setClosed(Set.of(40, -1), true),
                () -> site.setClosed(Set.of(edges, 3), false),
                () -> site.setClosed(new HashSet<>(Arrays.asList(40, null)), true),
                () -> site.advanceTo(Double.NaN),
                () -> site.follow(null),
                () -> site.choose(null, "oldest"),
                () -> site.choose(ServiceKind.PRIORITY, null),
                () -> site.choose(ServiceKind.PRIORITY, "none"),
                () -> site.addListener(null),
                () -> site.removeListener(null)));
    if (byPrecedence) {
      Progress progress = site.progress();
      calls.addAll(
          List.of(
              () -> progress.itinerary(-1),
              () -> progress.done(0, Long.MAX_VALUE),
              () -> progress.moved(0, 0, Double.NaN),
              () -> progress.moved(0, 0, 1.5),
              () -> progress.halt(0, null),
              () -> progress.halt(0, ""),
              () -> progress.resume(6),
              () -> progress.takeBack(0, 0),
              () -> progress.place(0, -1),
              () -> progress.free(0),
              () -> progress.setCharge(0, Double.NaN),
              () -> progress.setUnusable(Map.of("door", Set.of(-1))),
              () -> progress.setUnusable(Collections.singletonMap("door", null)),
              () -> progress.setObstacles(null),
              () -> progress.setObstacles(Collections.singletonMap("cart", null)),
              () -> progress.setObstacles(Collections.singletonMap(null, new Position(3, 0)))));
    }
    return calls;
  }
}
