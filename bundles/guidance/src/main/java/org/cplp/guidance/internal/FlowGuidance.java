package org.cplp.guidance.internal;

import org.cplp.api.dispatch.Flows;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Makes an edge dear if robots come the other way on it, or if its end is crowded. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("flow")
@ServiceRanking(-10)
public final class FlowGuidance implements Guidance {
  // A load is the share of time for which passing robots take up an edge or a vertex. The delay
  // that it causes grows faster than the load. These coefficients fit warehouse, room and random
  // maps alike.
  private static final double ONCOMING = 3;
  private static final double ONCOMING_SQUARED = 20;
  private static final double CROWDING_SQUARED = 6;
  private static final double CROWDING_FOURTH = 4;
  private static final double CROSSING = 6;
  private static final double TURN_SHARE = 0.25;

  @Override
  public double[] edgeCosts(Network network, Flows flows) {
    Roadmap roadmap = network.roadmap();
    // The time for which a robot that turns a corner keeps others off a vertex.
    double passage = 2 * Math.sqrt(2) * network.fleet().radius() / network.fleet().speed();
    // Of two robots that meet head on, one must turn away and back.
    double meeting = passage + Math.min(passage, TURN_SHARE * network.fleet().halfTurnSeconds());
    double[] flow = new double[roadmap.edgeCount()];
    double[] inflow = new double[roadmap.vertexCount()];
    for (int edge = 0; edge < flow.length; edge++) {
      flow[edge] = flows.perSecond(edge);
      inflow[roadmap.target(edge)] += flow[edge];
    }
    double[] costs = new double[flow.length];
    for (int edge = 0; edge < flow.length; edge++) {
      int back = roadmap.reverseOf(edge);
      double duration = network.duration(edge);
      double oncoming = back < 0 ? 0 : flow[back] * meeting;
      double crowding = inflow[roadmap.target(edge)] * passage;
      double crossing = Math.max(0, crowding - flow[edge] * passage);
      double squared = crowding * crowding;
      costs[edge] =
          duration * (1 + oncoming * (ONCOMING + ONCOMING_SQUARED * oncoming))
              + Math.min(duration, passage)
                  * (squared * (CROWDING_SQUARED + CROWDING_FOURTH * squared)
                      + CROSSING * crossing * crowding);
    }
    return costs;
  }
}
