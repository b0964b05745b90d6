package org.cplp.simulation.internal.run;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.cplp.api.model.Instance;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Simulator;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.SiteStatus;
import org.cplp.api.site.Sites;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs a site from event to event. */
@Component
public final class ClockedSimulator implements Simulator {
  /** After the last release, a run ends once nothing has been achieved for this many seconds. */
  private static final int STALL_SECONDS = 600;

  private final Sites sites;

  @Activate
  public ClockedSimulator(@Reference Sites sites) {
    this.sites = sites;
  }

  @Override
  public Run run(Instance instance, Settings settings, double until, SiteListener observer) {
    return run(instance, settings, () -> until, observer);
  }

  @Override
  public Run run(
      Instance instance, Settings settings, DoubleSupplier until, SiteListener observer) {
    try (Site site = sites.open(instance, settings)) {
      PlanRecorder recorder =
          new PlanRecorder(instance, site.status().lookahead(), settings.isByPrecedence());
      SimulatedClock clock = new SimulatedClock(site, instance.roadmap(), settings);
      site.addListener(recorder);
      site.addListener(observer);
      JobProgress jobs = new JobProgress(instance.tasks(), settings.profile());
      boolean cutShort = plan(site, clock, recorder, jobs, until);
      double end = until.getAsDouble();
      // What is committed is driven to its end.
      site.setPaused(true);
      for (double next = clock.nextEvent(site.status());
          next < POSITIVE_INFINITY;
          next = clock.nextEvent(site.status())) {
        clock.advanceTo(next);
      }

      return cutShort
          ? recorder.finish(TaskState.Status.OPEN, "planning was stopped at time " + end, site)
          : recorder.finish(
              TaskState.Status.BLOCKED,
              "the search gave up: after the last release, nothing was completed for "
                  + STALL_SECONDS
                  + " s",
              site);
    }
  }

  /** Plans while that leads anywhere, and returns whether {@code until} ended it. */
  private static boolean plan(
      Site site,
      SimulatedClock clock,
      PlanRecorder recorder,
      JobProgress jobs,
      DoubleSupplier until) {
    double lastProgress = 0;
    long changesSeen = 0;
    for (SiteStatus status = site.status(); ; status = site.status()) {
      if (!status.missing().isEmpty()) {
        String kinds =
            status.missing().stream().map(ServiceKind::label).collect(Collectors.joining(" or "));
        throw new IllegalStateException("no " + kinds + " service is available");
      }
      double next = clock.nextEvent(status);
      // Robots that drive for no task, as the paper's do at random, are no progress.
      boolean heldUp = clock.isAnyDriving() && recorder.isAnyHalted();
      if (status.unreleased() > 0
          || status.scheduled() > 0
          || heldUp
          || recorder.taskChanges() > changesSeen) {
        lastProgress = next;
        changesSeen = recorder.taskChanges();
      }
      if (status.time() > lastProgress + STALL_SECONDS) {
        lastProgress = Math.max(lastProgress, jobs.until(site.outlook()));
      }
      if (status.settled() || status.time() > lastProgress + STALL_SECONDS) {
        return false;
      }
      if (next > until.getAsDouble()) {
        return true;
      }
      clock.advanceTo(next);
    }
  }
}
