package org.cplp.orchestrator.internal.call.workspace;

import java.util.Arrays;
import java.util.List;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.orchestrator.internal.map.NetworkCache;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/**
 * How much longer each type takes over a task's legs than the fastest. A waiting task is offered
 * again and again, so the answers for the latest tasks are kept.
 */
public final class TypeHandicaps {
  private static final int KEPT = 4096;

  private record Key(List<Stop> stops, List<String> types) {}

  private final NetworkCache<Key, double[]> known = NetworkCache.ofNewest(KEPT);

  /**
   * Returns the seconds by layer; infinite for a type that may not or cannot do the task. Do not
   * change them.
   */
  double[] of(Workspace workspace, TaskEntry entry) {
    return known.get(
        workspace.draft().network(),
        new Key(entry.stopsLeft(), entry.task().types()),
        key -> compute(workspace, entry));
  }

  private static double[] compute(Workspace workspace, TaskEntry entry) {
    Roadmap roadmap = workspace.roadmap();
    List<Stop> stops = entry.stopsLeft();
    double[] seconds = new double[roadmap.layers().size()];
    for (int layer = 0; layer < seconds.length; layer++) {
      seconds[layer] = workspace.isFor(entry, layer) ? 0 : Double.POSITIVE_INFINITY;
      for (int i = 1; i < stops.size() && seconds[layer] < Double.POSITIVE_INFINITY; i++) {
        seconds[layer] +=
            workspace
                .draft()
                .travelTimes()
                .to(roadmap.inLayer(layer, stops.get(i).vertex()))
                .time(roadmap.inLayer(layer, stops.get(i - 1).vertex()));
      }
    }
    double least = Arrays.stream(seconds).filter(Double::isFinite).min().orElse(0);
    return Arrays.stream(seconds).map(own -> own - least).toArray();
  }
}
