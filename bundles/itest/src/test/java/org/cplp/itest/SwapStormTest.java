package org.cplp.itest;

import static org.cplp.itest.Framework.await;
import static org.cplp.itest.Framework.service;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Verifier;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Sites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SwapStormTest implements SiteListener {
  private static final int ROUNDS = 200;
  private static final int SECONDS_PER_ROUND = 5;
  private static final List<String> UPDATED =
      List.of(
          "priority",
          "assignment",
          "dispatch",
          "planner.sipp",
          "planner.ccbs",
          "planner.clearing",
          "precompute");

  private final Instance instance = Framework.warehouse(250, ROUNDS * SECONDS_PER_ROUND);
  private final List<List<Waypoint>> paths = new ArrayList<>();
  private final TaskState[] states = new TaskState[instance.tasks().size()];
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final CountDownLatch open = new CountDownLatch(states.length);

  @Test
  @Timeout(300)
  void aRunSurvivesSwapsAndUpdatesAndOldClassLoadersAreCollected() throws Exception {
    instance
        .agents()
        .forEach(agent -> paths.add(new ArrayList<>(List.of(new Waypoint(agent.start(), 0)))));
    List<WeakReference<ClassLoader>> oldLoaders = new ArrayList<>();
    AtomicInteger clock = new AtomicInteger();
    try (Site site = service(Sites.class).open(instance, Framework.DEFAULT)) {
      site.addListener(this);
      site.follow(clock::get);
      for (int round = 0; round < ROUNDS; round++) {
        site.choose(ServiceKind.PRIORITY, List.of("oldest", "deadline", "weighted").get(round % 3));
        site.choose(ServiceKind.ASSIGNMENT, List.of("earliest", "matching").get(round / 3 % 2));
        // The site plans on its own thread while the bundle is replaced under it.
        clock.addAndGet(SECONDS_PER_ROUND);
        oldLoaders.add(
            Framework.update(Framework.bundle("org.cplp." + UPDATED.get(round % UPDATED.size()))));
        await(() -> site.status().time() == clock.get());
      }
      assertTrue(
          site.status().completed() > states.length / 2, "the fleet did not work during the swaps");
      while (!open.await(5, TimeUnit.MILLISECONDS)) {
        clock.addAndGet(SECONDS_PER_ROUND);
      }
      assertEquals(
          Optional.empty(),
          service(Verifier.class)
              .violation(instance, new Plan(instance.fleet(), paths, List.of(states), Map.of())));
      assertEquals(
          List.of(), notices.stream().filter(notice -> notice.contains("set aside")).toList());
      for (int tries = 0;
          tries < 50 && oldLoaders.stream().anyMatch(loader -> loader.get() != null);
          tries++) {
        System.gc();
        Thread.sleep(100);
      }
      assertEquals(
          List.of(),
          oldLoaders.stream().map(WeakReference::get).filter(Objects::nonNull).toList(),
          "still held while the site is open");
    }
  }

  @Override
  public void planExtended(int agent, List<Waypoint> waypoints) {
    paths.get(agent).addAll(waypoints);
  }

  @Override
  public void taskChanged(int task, TaskState state) {
    states[task] = state;
    if (state.status() == TaskState.Status.COMPLETED) {
      open.countDown();
    }
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }
}
