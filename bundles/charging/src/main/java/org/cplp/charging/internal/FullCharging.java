package org.cplp.charging.internal;

import org.cplp.api.dispatch.ChargingPolicy;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Named;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Robots charge seldom and then to the full, which suits batteries that wear with each cycle. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("full")
@ServiceRanking(-20)
public final class FullCharging implements ChargingPolicy {
  private static final double TOP_UP_BELOW = 0.3;

  @Override
  public double topUpBelow(RobotType type) {
    return TOP_UP_BELOW;
  }

  @Override
  public double chargeTo(RobotType type, double needed, double backlog) {
    return 1;
  }
}
