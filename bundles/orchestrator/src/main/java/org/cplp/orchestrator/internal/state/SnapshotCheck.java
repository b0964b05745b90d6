package org.cplp.orchestrator.internal.state;

import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.Snapshot;

/** Refuses a snapshot that refers to what its instance lacks. */
public final class SnapshotCheck {
  private SnapshotCheck() {}

  public static void check(Instance instance, Snapshot snapshot) {
    Roadmap roadmap = instance.roadmap();
    int agents = instance.agents().size();
    if (snapshot.paths().size() != agents || snapshot.paths().stream().anyMatch(List::isEmpty)) {
      throw new InvalidInputException(
          "the snapshot needs a path for each of the instance's agents");
    }
    Quantities.finite("the snapshot's time", snapshot.time());
    for (List<Waypoint> path : snapshot.paths()) {
      for (Waypoint waypoint : path) {
        Quantities.index("vertex", waypoint.vertex(), roadmap.vertexCount());
        Quantities.finite("a waypoint's time", waypoint.time());
      }
    }
    snapshot.closedEdges().forEach(edge -> Quantities.index("edge", edge, roadmap.edgeCount()));
    snapshot.conditions().keySet().forEach(agent -> Quantities.index("agent", agent, agents));
    snapshot.leaveTimes().keySet().forEach(agent -> Quantities.index("agent", agent, agents));
    snapshot
        .itineraries()
        .forEach(
            (agent, itinerary) -> {
              Quantities.index("agent", agent, agents);
              Quantities.index("vertex", itinerary.origin(), roadmap.vertexCount());
            });
    for (Snapshot.Unfinished task : snapshot.tasks()) {
      Quantities.index("task", task.number(), snapshot.nextTask());
      Instance.checkTask(roadmap, instance.agents(), task.task());
      task.state().agent().ifPresent(agent -> Quantities.index("agent", agent, agents));
    }
  }
}
