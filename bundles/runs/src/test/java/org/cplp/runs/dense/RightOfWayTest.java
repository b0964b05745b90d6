package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.runs.DenseSites;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

/** Each robot has its own chain of jobs, so a priority scheme can change nothing but who yields. */
class RightOfWayTest {
  private static final int AGENTS = 205;
  private static final int GOALS = 26;
  private static final double SWAP = 400;

  private final Instance plain =
      DenseSites.saturated(DenseSites.floor(new Random(1), 16, false, 0), AGENTS, GOALS, 1);
  private final Instance instance =
      plain.withTasks(
          plain.tasks().stream()
              .map(task -> isUrgent(task) ? (Task) ((Job) task).withPriority(5) : task)
              .toList());

  @Test
  void urgentJobsFinishMarkedlySoonerOnceASchemeThatFavoursThemIsSwappedIn() {
    Plan kept = run("oldest");
    Plan swapped = run("weighted");
    assertEquals(meanSeconds(kept, true, 0), meanSeconds(swapped, true, 0));
    double before = meanSeconds(kept, true, SWAP);
    double after = meanSeconds(swapped, true, SWAP);
    assertTrue(after < 0.8 * before, "urgent jobs took " + before + " s, and then " + after + " s");

    double others = meanSeconds(swapped, false, SWAP) / meanSeconds(kept, false, SWAP);
    assertTrue(others < 1.25, "the others take " + others + " times as long");
  }

  @Test
  void aSwapThatChangesNoRankChangesNoPlan() {
    assertEquals(run("oldest", "oldest", plain).paths(), run("oldest", "weighted", plain).paths());
  }

  private Plan run(String second) {
    return run("oldest", second, instance);
  }

  private static Plan run(String first, String second, Instance jobs) {
    try (WiredServices wired = new WiredServices()) {
      Site site = wired.sites().open(jobs, Runs.DEFAULT.withService(ServiceKind.PRIORITY, first));
      History history = new History(jobs, site);
      site.advanceTo(SWAP + 0.1);
      site.choose(ServiceKind.PRIORITY, second);
      site.advanceTo(2 * SWAP);
      assertEquals("windows", site.status().method().name());
      site.setPaused(true);
      site.advanceTo(3 * SWAP);
      assertEquals(Optional.empty(), new GeometricVerifier().violation(jobs, history.plan()));
      assertEquals(List.of(), wired.log());
      return history.plan();
    }
  }

  /** Returns the mean time of the jobs that began and ended in the span from this time on. */
  private double meanSeconds(Plan plan, boolean urgent, double from) {
    double[] released = plan.releaseTimes(instance);
    return IntStream.range(0, released.length)
        .filter(
            job ->
                isUrgent(instance.tasks().get(job)) == urgent
                    && released[job] >= from
                    && plan.tasks().get(job).status() == TaskState.Status.COMPLETED)
        .filter(job -> plan.tasks().get(job).stopTimes().get(0) < from + SWAP)
        .mapToDouble(job -> plan.tasks().get(job).stopTimes().get(0) - released[job])
        .average()
        .orElseThrow();
  }

  private static boolean isUrgent(Task task) {
    return task.agent().orElseThrow() % 8 == 0;
  }
}
