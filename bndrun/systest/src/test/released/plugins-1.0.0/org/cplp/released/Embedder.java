package org.cplp.released;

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
import org.cplp.api.site.Sites;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs a site of its own, and hears where its robot goes. */
@Component(
    immediate = true,
    service = {})
public final class Embedder implements SiteListener {
  private int lastVertex;

  @Activate
  public Embedder(@Reference Sites sites) {
    Roadmap.Builder roadmap = Roadmap.builder();
    roadmap.lane(roadmap.vertex("dock", 0, 0), roadmap.vertex("rack", 50, 0));
    Instance lane =
        new Instance(roadmap.build(), new Fleet(0.5, 1), List.of(new Agent("r", 0)), List.of());
    try (Site site = sites.open(lane, Settings.of(Profile.DEFAULT).withLookahead(0))) {
      site.addListener(this);
      site.submit(Job.through(0, 1, 0, 1));
      for (int call = 0; call < 1000 && !site.status().settled(); call++) {
        site.advanceTo(site.status().nextEvent());
      }
    }
  }

  @Override
  public void planExtended(int agent, List<Waypoint> waypoints) {
    lastVertex = waypoints.get(waypoints.size() - 1).vertex();
  }

  @Override
  public void taskChanged(int task, TaskState state) {
    if (state.status() == TaskState.Status.COMPLETED) {
      System.out.println("embedder: completed at vertex " + lastVertex);
    }
  }
}
