package org.cplp.runs.site;

import static org.cplp.runs.Runs.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Planner;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.ccbs.internal.CcbsPlanner;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The embedding service. */
class SiteTest {
  private final WiredServices wired = new WiredServices();
  private final Instance lane = new Sketch().lane(0, 0, 9, 0).agent(0, 0).build();

  @AfterEach
  void close() {
    wired.close();
  }

  @Test
  void tasksCanBeCancelledUntilTheirFirstStopIsReached() {
    Site site = wired.sites().open(lane, DEFAULT);
    History history = new History(lane, site);
    int begun = site.submit(Job.through(0, 0, 9));
    int waiting = site.submit(Job.through(1, 0));
    int unreleased = site.submit(Job.through(50, 3));
    site.advanceTo(2);
    assertEquals(
        List.of(false, true, true, false),
        Stream.of(begun, waiting, unreleased, waiting)
            .map(task -> site.cancel(task).isPresent())
            .toList());
    int planned = site.submit(Job.through(30, 5));
    site.advanceTo(31);
    assertEquals(OptionalDouble.of(42.25), site.cancel(planned));
    History.finish(site);
    assertEquals(1, site.status().completed());
    assertTrue(
        Stream.of(waiting, unreleased, planned)
            .allMatch(task -> history.state(task).status() == TaskState.Status.CANCELLED));
  }

  @Test
  void aListenerMayCallTheSiteAndMayThrow() {
    Site site = wired.sites().open(lane, DEFAULT);
    site.addListener(
        new SiteListener() {
          @Override
          public void taskChanged(int task, TaskState state) {
            if (state.status() == TaskState.Status.COMPLETED && task < 3) {
              // Another thread gets an answer only if no lock is held.
              double now =
                  CompletableFuture.supplyAsync(() -> site.status().time())
                      .orTimeout(30, TimeUnit.SECONDS)
                      .join();
              site.submit(new Visit(task + 2, now));
              throw new NoClassDefFoundError("oops");
            }
          }
        });
    site.submit(new Visit(1, 0));
    History.finish(site);
    assertEquals(4, site.status().completed());
    assertEquals(3, wired.log().size());
    assertTrue(
        site.status()
            .problems()
            .get(0)
            .contains("threw java.lang.NoClassDefFoundError: oops at org.cplp.runs.site.SiteTest"),
        site.status().toString());
  }

  @Test
  void sitesRunSideBySideWithoutAffectingEachOther() {
    List<Instance> instances =
        IntStream.range(0, 6).mapToObj(seed -> Runs.warehouse(10, 60, 100, seed)).toList();
    assertEquals(
        instances.stream().map(instance -> Runs.run(instance, DEFAULT).plan()).toList(),
        instances.parallelStream().map(instance -> wired.run(instance, DEFAULT).plan()).toList());
  }

  @Test
  void badTasksAndUnknownNamesAreRefused() {
    Site site = wired.sites().open(lane, DEFAULT);
    assertEquals(
        "there is no vertex number 10",
        assertThrows(InvalidInputException.class, () -> site.submit(new Visit(10, 0)))
            .getMessage());
    assertEquals(
        "unknown priority \"newest\"; known: deadline, oldest, urgent, weighted",
        assertThrows(InvalidInputException.class, () -> site.choose(ServiceKind.PRIORITY, "newest"))
            .getMessage());
    site.close();
    assertThrows(IllegalStateException.class, () -> site.submit(new Visit(1, 0)));
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  @Timeout(120)
  void aCallThatOverrunsTheLookaheadCausesNoCollisionAndNoMoveInThePast(Profile profile)
      throws InterruptedException {
    Instance instance = Runs.warehouse(8, 30, 60, 3);
    AtomicLong millis = new AtomicLong();
    AtomicInteger calls = new AtomicInteger();
    Planner ccbs = new CcbsPlanner(wired.search());
    wired.plugIn(
        ServiceKind.PRIORITIZED_PLANNER,
        "stalling",
        (PrioritizedPlanner)
            (request, draft) -> {
              millis.addAndGet(calls.getAndIncrement() % 5 == 0 ? 4000 : 0);
              return ccbs.plan(request, draft);
            });
    Site site =
        wired
            .sites()
            .open(
                instance,
                Settings.of(profile)
                    .withLookahead(0.5)
                    .withService(ServiceKind.PRIORITIZED_PLANNER, "stalling"));
    History history = new History(instance, site);
    List<Double> leads = new CopyOnWriteArrayList<>();
    List<Double> lookaheads = new CopyOnWriteArrayList<>();
    CountDownLatch done = new CountDownLatch(instance.tasks().size());
    site.addListener(
        new SiteListener() {
          @Override
          public void planExtended(int agent, List<Waypoint> waypoints) {
            List<Waypoint> path = history.plan().paths().get(agent);
            Waypoint before = path.get(path.size() - waypoints.size() - 1);
            leads.add(
                (before.vertex() == waypoints.get(0).vertex() ? waypoints.get(0) : before).time()
                    - millis.get() / 1000.0);
          }

          @Override
          public void taskChanged(int task, TaskState state) {
            if (state.status() == TaskState.Status.COMPLETED) {
              done.countDown();
            }
          }

          @Override
          public void callEnded(double seconds, boolean discarded) {
            if (discarded) {
              lookaheads.add(site.status().lookahead());
            }
          }
        });
    // The clock ticks only when the planner stalls, or has nothing to do.
    site.follow(
        () ->
            (site.status().nextEvent() > millis.get() / 1000.0
                    ? millis.addAndGet(200)
                    : millis.get())
                / 1000.0);
    done.await();
    history.assertCompleteAndValid();
    assertTrue(lookaheads.get(0) > 4, "the lookahead did not grow after the late call");
    assertTrue(
        Collections.min(leads) >= -0.2001,
        "a move was committed " + -Collections.min(leads) + " s after it should have begun");
  }
}
