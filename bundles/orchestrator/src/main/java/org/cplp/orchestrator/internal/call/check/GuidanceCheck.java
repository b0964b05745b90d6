package org.cplp.orchestrator.internal.call.check;

import java.util.stream.IntStream;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.planning.Network;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.services.SelectedServices;

/** Asks the guidance service for edge costs, and checks its answer. */
public final class GuidanceCheck {
  /** Beyond this many times its duration, a cost would drown the others in rounding. */
  private static final double MAX_RATIO = 10_000;

  private GuidanceCheck() {}

  public static double[] edgeCosts(SelectedServices services, Network network, Flows flows) {
    double[] costs = new double[network.roadmap().edgeCount()];
    double[] asked =
        services.idOf(ServiceKind.GUIDANCE) < 0
            ? IntStream.range(0, costs.length).mapToDouble(network::duration).toArray()
            : services.call(
                ServiceKind.GUIDANCE,
                Guidance.class,
                guidance -> guidance.edgeCosts(network, flows));
    if (asked.length != costs.length) {
      throw new ProviderFault(
          ServiceKind.GUIDANCE,
          "priced " + asked.length + " edges, but the roadmap has " + costs.length,
          null);
    }
    for (int edge = 0; edge < costs.length; edge++) {
      double cost = asked[edge];
      double duration = network.duration(edge);
      if (!(cost >= duration && cost < Double.POSITIVE_INFINITY)) {
        throw new ProviderFault(
            ServiceKind.GUIDANCE,
            "priced edge "
                + edge
                + " at "
                + cost
                + ", but a cost must be finite and at least the duration, "
                + duration,
            null);
      }
      costs[edge] = Math.min(cost, MAX_RATIO * (1 + duration)) * network.roadmap().costFactor(edge);
    }
    return costs;
  }
}
