package org.cplp.planner.window.internal.guide;

import static org.cplp.planner.window.internal.tuning.Tuning.EDGES_AHEAD;
import static org.cplp.planner.window.internal.tuning.Tuning.JAM_COST;
import static org.cplp.planner.window.internal.tuning.Tuning.JAM_MEMORY;
import static org.cplp.planner.window.internal.tuning.Tuning.STEPS_BETWEEN_LOOKS;
import static org.cplp.planner.window.internal.tuning.Tuning.WORTH_A_SEARCH;

import java.util.ArrayList;
import java.util.List;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.field.CostField;
import org.cplp.planner.window.internal.field.GuideGraph;

/**
 * Where agents have lately been held up. Flows do not show that: they count the routes that were
 * given, however slowly those are driven. On a large floor a jam would grow for as long as agents
 * follow guides that are older than it.
 */
final class Jams {

  private final GuideGraph graph;
  private final double moveSeconds;

  /** By vertex of the site, the share of the time for which an agent was held up there. */
  private final double[] shares;

  private double notedAt = Double.NaN;
  private int step;

  Jams(GuideGraph graph, double moveSeconds) {
    this.graph = graph;
    this.moveSeconds = moveSeconds;
    shares = new double[graph.roadmap.vertexCount() / graph.roadmap.layers().size()];
  }

  void continueFrom(Jams earlier) {
    System.arraycopy(earlier.shares, 0, shares, 0, shares.length);
    notedAt = earlier.notedAt;
  }

  void note(List<WindowAgent> agents, double now, double heldUpSteps) {
    double kept =
        Double.isNaN(notedAt) ? 1 : StrictMath.exp((notedAt - now) / (JAM_MEMORY * moveSeconds));

    double heldUp = heldUpSteps * (now - notedAt);
    notedAt = now;
    for (int vertex = 0; vertex < shares.length; vertex++) {
      shares[vertex] *= kept;
    }
    for (WindowAgent agent : agents) {
      if (agent.guide != null && agent.guide.stalledFor(now) > heldUp) {
        shares[graph.roadmap.siteVertex(agent.origin)] += 1 - kept;
      }
    }
  }

  /** Returns the seconds that jams add to the edge. */
  double costOf(int edge) {
    return JAM_COST * moveSeconds * shares[graph.roadmap.siteVertex(graph.roadmap.target(edge))];
  }

  /** Returns those of the agents whose turn it is to look, and that are heading into a jam. */
  List<WindowAgent> headingIn(List<WindowAgent> agents) {
    List<WindowAgent> found = new ArrayList<>();
    step = (step + 1) % STEPS_BETWEEN_LOOKS;
    for (int number = step; number < agents.size(); number += STEPS_BETWEEN_LOOKS) {
      WindowAgent agent = agents.get(number);
      if (agent.inService
          && agent.guide != null
          && costAhead(agent.guide.field, agent.state) > WORTH_A_SEARCH * moveSeconds) {
        found.add(agent);
      }
    }
    return found;
  }

  private double costAhead(CostField field, int state) {
    double cost = 0;
    int edge = field.bestEdge(state);
    for (int left = EDGES_AHEAD; edge >= 0 && left > 0; left--) {
      cost += costOf(edge);
      edge = field.bestEdge(graph.stateAfter(edge));
    }
    return cost;
  }
}
