package org.cplp.released;

import java.util.Random;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.ChargingPolicy;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.dispatch.PlanImprover;
import org.cplp.api.dispatch.Window;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Supports;
import org.osgi.service.component.annotations.Component;

@Component
@Named("released")
@Supports({Supports.CLOSURES, Supports.TYPES, Supports.BATTERIES})
public final class Advice implements Guidance, PlanImprover, ChargingPolicy {
  @Override
  public double[] edgeCosts(Network network, Flows flows) {
    Calls.note("guidance");
    return IntStream.range(0, network.roadmap().edgeCount())
        .mapToDouble(edge -> network.duration(edge) + flows.perSecond(edge))
        .toArray();
  }

  @Override
  public void improve(Window window, Budget budget, Random random) {
    Calls.note("improver");
    for (int agent : window.agents()) {
      window.replan(agent, 0, budget);
    }
  }

  @Override
  public double topUpBelow(RobotType type) {
    Calls.note("charging");
    return type.takesTimeToTurn() ? 0.4 : 0.3;
  }

  @Override
  public double chargeTo(RobotType type, double needed, double backlog) {
    return 1;
  }
}
