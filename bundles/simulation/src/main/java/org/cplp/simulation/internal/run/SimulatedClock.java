package org.cplp.simulation.internal.run;

import static java.lang.Double.POSITIVE_INFINITY;

import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.SiteStatus;

/** Moves a site from event to event, together with its robots if they run by precedence. */
public final class SimulatedClock implements SiteListener {
  private final Site site;
  private final LateRobots robots;

  public SimulatedClock(Site site, Roadmap roadmap, Settings settings) {
    this.site = site;
    robots =
        new LateRobots(
            roadmap, settings.delay().orElse(0), site.status().lookahead(), settings.seed(), 0);
    site.addListener(this);
  }

  @Override
  public void itineraryChanged(int agent, Itinerary itinerary) {
    robots.follow(agent, itinerary, site.status().time());
  }

  public double nextEvent(SiteStatus status) {
    return Math.min(status.nextEvent(), robots.nextReport());
  }

  boolean isAnyDriving() {
    return robots.nextReport() < POSITIVE_INFINITY;
  }

  public void advanceTo(double time) {
    site.advanceTo(time);
    while (robots.nextReport() <= time) {
      LateRobots.Report report = robots.takeReport();
      if (report.share() == 0) {
        site.progress().done(report.agent(), report.done());
      } else {
        site.progress().moved(report.agent(), report.done(), report.share());
      }
      if (report.isDeparture()) {
        robots.drive(report, report.time());
      }
    }
  }
}
