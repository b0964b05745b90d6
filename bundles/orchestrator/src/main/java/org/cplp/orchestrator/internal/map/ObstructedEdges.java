package org.cplp.orchestrator.internal.map;

import java.util.List;
import java.util.Set;

/**
 * The edges that stopped robots make unusable. Planners see them as closed, so that routes, travel
 * times and proofs all take them into account.
 *
 * @param causes each robot's name with why it stands there, for the reasons of blocked tasks
 */
public record ObstructedEdges(Set<Integer> edges, List<String> causes) {
  static final ObstructedEdges NONE = new ObstructedEdges(Set.of(), List.of());
}
