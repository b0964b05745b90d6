package org.cplp.guidance.internal;

import java.util.stream.IntStream;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Every edge costs its duration, so robots take their shortest routes. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("shortest")
@ServiceRanking(-20)
public final class NoGuidance implements Guidance {
  @Override
  public double[] edgeCosts(Network network, Flows flows) {
    return IntStream.range(0, network.roadmap().edgeCount())
        .mapToDouble(network::duration)
        .toArray();
  }
}
