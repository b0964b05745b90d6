package org.cplp.examples.embedding;

import java.util.List;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.SiteStatus;
import org.cplp.api.site.Sites;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** An application that embeds CPLP: two robots swap loads along a lane with one siding. */
@Component(
    immediate = true,
    service = {})
public final class Depot implements SiteListener {
  private final Instance depot = layOut();

  @Activate
  public Depot(@Reference Sites sites) {
    Roadmap roadmap = depot.roadmap();
    int dock = roadmap.vertexNamed("dock");
    int rack = roadmap.vertexNamed("rack");
    try (Site site = sites.open(depot, Settings.of(Profile.DEFAULT))) {
      site.addListener(this);
      site.submit(Job.through(0, dock, rack).withDwell(2));
      site.submit(Job.through(0, rack, dock).withDwell(2));
      // On a real floor: site.follow(clock), and keep the site open.
      for (SiteStatus status = site.status();
          !status.settled() && status.missing().isEmpty();
          status = site.status()) {
        site.advanceTo(status.nextEvent());
      }
    }
  }

  @Override
  public void planExtended(int agent, List<Waypoint> waypoints) {
    List<String> names =
        waypoints.stream().map(waypoint -> depot.roadmap().name(waypoint.vertex())).toList();
    System.out.println("depot: " + depot.agents().get(agent).name() + " will drive " + names);
  }

  @Override
  public void taskChanged(int task, TaskState state) {
    if (state.status() != TaskState.Status.OPEN) {
      System.out.println("depot: task " + task + " is " + state.status().label());
    }
  }

  private static Instance layOut() {
    Roadmap.Builder roadmap = Roadmap.builder();
    int dock = roadmap.vertex("dock", 0, 0);
    int junction = roadmap.vertex("junction", 5, 0);
    int rack = roadmap.vertex("rack", 10, 0);
    roadmap
        .lane(dock, junction)
        .lane(junction, rack)
        .lane(junction, roadmap.vertex("siding", 5, 3));
    return new Instance(
        roadmap.build(),
        new Fleet(0.5, 1.2),
        List.of(new Agent("red", dock), new Agent("blue", rack)),
        List.of());
  }
}
