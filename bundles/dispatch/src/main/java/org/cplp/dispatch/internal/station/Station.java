package org.cplp.dispatch.internal.station;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Network;
import org.jspecify.annotations.Nullable;

/** A vertex that jobs stop at, and the tasks that want it. */
final class Station {
  /** A vertex of the site, in no layer. */
  final int vertex;

  /** The tasks that wait, and have no stop planned. */
  final Set<WaitingTask> wanting = new LinkedHashSet<>();

  /** Those of them that are held back until the station has time for them. */
  final NavigableSet<WaitingTask> line = new TreeSet<>(WaitingTask.BY_PRIORITY);

  /** The waiting tasks that have had their turn in the line. They are never held here again. */
  final Set<WaitingTask> called = new LinkedHashSet<>();

  /** The tasks that may have a turn to come. Those that do not are dropped when it is read. */
  final Set<WaitingTask> expected = new LinkedHashSet<>();

  /** When to look at the line again. */
  double dueAt = Double.NEGATIVE_INFINITY;

  /** The seconds that a robot may have to wait here, because it was sent early on purpose. */
  double plannedWait;

  /** The layer of the robot that was last sent here. */
  int layer;

  private @Nullable Network network;
  private final Map<Integer, Doorway> doorways = new HashMap<>(2);

  Station(int vertex) {
    this.vertex = vertex;
  }

  @SuppressWarnings("ReferenceEquality") // Networks are replaced, never changed.
  Doorway doorway(Network present, int inLayer) {
    if (network != present) {
      network = present;
      doorways.clear();
    }
    return doorways.computeIfAbsent(
        inLayer, key -> new Doorway(present, present.roadmap().inLayer(key, vertex)));
  }
}
